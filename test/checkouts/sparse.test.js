import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { declaring, OVEN, wordsOf } from "../support/oven.js";
import { project } from "../support/project.js";

const FILES = {
  ...OVEN,
  "README.md": `${OVEN["README.md"]}\nSee [timers](guide/timers.md#setting).\n\n\`\`\`ts\nimport { warmOven } from "oven";\n\`\`\`\n`,
  "guide/timers.md": "# Timers\n\n## Setting\n\nCall `setTimer()`.\n",
  "app/timer.ts": declaring("setTimer"),
};
const RENAME = { "app/timer.ts": declaring("startTimer") };

function sparse(repo, ...flags) {
  repo.git("sparse-checkout", "set", ...flags, "app");
  expect(existsSync(repo.path("src"))).toBe(false);
  return repo;
}

test.each(["--cone", "--sparse-index", "--no-cone"])("with %s, the reports are those of a full checkout", (flag) => {
  const repo = project({ ...FILES, ".docwitness.yml": "audit:\n  ignore: [old]\n", "old/a.md": "[a](lost.md)\n" });
  repo.commit(RENAME);
  const reports = () => ["audit", "coverage", "impact"].map((command) => repo.json(command, "--no-cache"));
  const whole = reports();
  sparse(repo, flag);
  expect(reports()).toEqual(whole);
  expect(wordsOf(repo, "audit", "guide")).toEqual(["setTimer"]);
});

test("a change inside it is held against the docs outside", () => {
  const repo = sparse(project(FILES));
  repo.write(RENAME);
  expect(wordsOf(repo, "impact")).toEqual(["setTimer"]);
});

test("stored files outside it are read, and no file outside it is replaced", () => {
  const repo = project(FILES);
  repo.commit({ ...RENAME, "guide/CHANGELOG.md": "# Changelog\n" });
  repo.run("audit", "--update-baseline");
  repo.run("context", "add", "timers", "--anchor", "app/**");
  repo.commit({ "guide/more.md": "See [this](Timers.md).\n" });
  sparse(repo);
  expect(wordsOf(repo, "audit")).toEqual(["Timers.md"]);
  expect(repo.json("context", "list").topics).toMatchObject([{ slug: "timers" }]);
  const writers = [
    "fix --write",
    "audit --update-baseline",
    "changelog --write --out guide/CHANGELOG.md",
    "context remove timers",
  ];
  for (const command of writers) {
    const { stdout, stderr } = repo.run(...command.split(" "));
    expect(stdout + stderr).toContain("outside the sparse checkout");
  }
  expect([existsSync(repo.path("guide")), repo.git("status", "--short")]).toEqual([false, ""]);
});

test("where the files outside it were never fetched, an audit warns and a gate does not pass", () => {
  const origin = project(FILES);
  origin.git("config", "uploadpack.allowFilter", "true");
  const repo = origin.clone("--filter=blob:none", "--sparse");
  sparse(repo);
  const audit = repo.json("audit");
  expect(audit).toMatchObject({ exit: 0, findings: [] });
  expect(audit.warnings).toContainEqual(expect.stringMatching(/^src\/index\.ts: skipped/));
  repo.write(RENAME);
  expect(repo.run("impact")).toMatchObject({ status: 3, stderr: expect.stringMatching(/guide\/timers\.md.*--filter/) });
  repo.git("show", "HEAD:guide/timers.md", "HEAD:src/index.ts");
  expect(wordsOf(repo, "impact")).toEqual(["setTimer"]);
});

test("there, stored files are skipped with a warning, and nothing is generated or passed from a part of the code", () => {
  const origin = project(FILES);
  origin.run("review", "guide/timers.md");
  origin.run("context", "add", "timers", "--anchor", "app/**");
  origin.run("generate", "--write", "--out", "API.md");
  origin.commit();
  origin.git("config", "uploadpack.allowFilter", "true");
  const repo = sparse(origin.clone("--filter=blob:none", "--sparse"));
  expect(repo.json("stale").warnings).toContainEqual(expect.stringMatching(/^\.docwitness.*skipped/));
  for (const command of ["generate --write", "coverage --min-coverage 0"])
    expect(repo.run(...command.split(" "))).toMatchObject({
      status: 3,
      stderr: expect.stringContaining("src/index.ts"),
    });
  expect(repo.git("status", "--short")).toBe("");
});
