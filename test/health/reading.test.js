import { expect, test } from "vitest";
import { GLAZE_DOC, glaze } from "../support/glaze-reader.js";
import { emptyFolder, inFolder, project } from "../support/project.js";
import { standInReader } from "../support/reader.js";

const NONE = { holds: 0, wrong: 0, unsure: 0, outdated: 0, unread: 0 };
const countsOf = (repo) => repo.json("report").repositories[0].summary.passages;
const read = (repo, reader, ...paths) => repo.run("verify", ...paths, "--model-command", reader.command);

test("the counts follow the verdicts and the code, and leave out ignored docs and records of the past", () => {
  const repo = project({
    ...glaze(5),
    ...GLAZE_DOC,
    ...Object.fromEntries(
      ["docs/a.md", "docs/b.md", "docs/c.md", "old/d.md", "CHANGELOG.md"].map((name) => [
        name,
        `Call \`glaze\` for ${name}.\n`,
      ]),
    ),
    ".docwitness.yml": "audit:\n  ignore: [old]\n",
  });
  expect(countsOf(repo)).toEqual({ ...NONE, unread: 4 });
  read(repo, standInReader(), "docs/glaze.md", "docs/a.md");
  read(
    repo,
    standInReader(({ ids }) => [{ id: ids[0], verdict: "unsure" }]),
    "docs/b.md",
  );
  expect(countsOf(repo)).toEqual({ holds: 1, wrong: 1, unsure: 1, outdated: 0, unread: 1 });
  expect(repo.run("report").stdout).toMatch(/Passages verified.*\n.* 1 of 4 \(25%\) +1 +1 +0 +1\n/s);
  repo.write(glaze(6));
  expect(countsOf(repo)).toEqual({ ...NONE, outdated: 3, unread: 1 });
});

test("the dashboard shows a proof as text, beside a report that has no counts", () => {
  const repo = project({
    "src/glaze.ts": glaze('5; export const TAG = "<img src=x>"')["src/glaze.ts"],
    ...GLAZE_DOC,
  });
  read(
    repo,
    standInReader(({ prompt, judge }) => judge(prompt).replace("GLAZE_COATS = 5", "<img src=x>")),
  );
  const report = repo.json("report");
  const old = structuredClone(report);
  old.repositories[0].name = "old";
  delete old.repositories[0].summary.passages;
  const folder = inFolder(emptyFolder());
  folder.write({ "new.json": JSON.stringify(report), "old.json": JSON.stringify(old) });
  const { stdout: page } = folder.run("report", "new.json", "old.json", "--format=html");
  expect(page).toMatch(/Proof: src\/glaze\.ts:1 <code>&\S+;img src=x/);
  expect(page).not.toContain("<img");
  expect(page).toMatch(/data-label="Verified" data-number="0">0%<p class="note">1 wrong</);
  expect(page).toContain("counted no passages");
});
