import { execFile, spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { auditDocs } from "../../mcp-server/src/audit/audit-docs.ts";
import { indexPassages } from "../../mcp-server/src/passages/passage-index.ts";
import { recordVerdicts } from "../../mcp-server/src/verdicts/record-verdicts.ts";
import { emptyFolder, inFolder, isolatedEnv, LAUNCHER } from "../support/project.js";
import {
  BAKERY,
  bakery,
  change,
  confirmRest,
  cutsOf,
  faultHeat,
  GUIDE,
  idOf,
  judge,
  listed,
  OVEN,
  passageWith,
  record,
  stateOf,
} from "../support/reading.js";

const FOLDER = ".docwitness/verdicts";
const logOf = (repo) => `${FOLDER}/${readdirSync(repo.path(FOLDER)).find((name) => name.startsWith("docs_guide"))}`;
const statesOf = async (repo) => [await stateOf(repo, "220"), await stateOf(repo, "ten minutes")];

async function readBakery() {
  const repo = bakery();
  await faultHeat(repo);
  await confirmRest(repo);
  return repo;
}

test("a new verdict takes the place of the old, and those on words that are gone are dropped", async () => {
  const repo = await readBakery();
  const stored = repo.read(logOf(repo));
  await confirmRest(repo);
  expect(repo.read(logOf(repo))).toBe(stored);
  change(repo, GUIDE, "220", "250");
  await judge(repo, "ten minutes", { verdict: "unsure" });
  expect(JSON.parse(repo.read(logOf(repo)))).toMatchObject({ version: 1, verdict: "unsure" });
});

describe("verdicts need no history", () => {
  test.each([
    ["outside git", () => {}],
    ["before the first commit", (repo) => repo.git("init")],
  ])("%s", async (_, prepare) => {
    const repo = inFolder(emptyFolder());
    prepare(repo);
    repo.write(BAKERY);
    await faultHeat(repo);
    await confirmRest(repo);
    change(repo, OVEN, "* 10", "* 12");
    expect(await statesOf(repo)).toEqual(["wrong", "outdated"]);
    expect((await passageWith(repo, "ten minutes")).changes[0].before).toContain("* 10");
  });

  test("after a squash, in a shallow clone with other line ends", async () => {
    const repo = bakery();
    repo.git("switch", "--create", "read");
    await faultHeat(repo);
    repo.commit();
    await confirmRest(repo);
    repo.commit();
    repo.git("switch", "main");
    repo.git("merge", "--squash", "read");
    repo.commit();
    const clone = repo.clone("--depth=1", "--config", "core.autocrlf=true");
    expect(await statesOf(clone)).toEqual(["wrong", "holds"]);
    await judge(clone, "220", { verdict: "unsure" });
    expect(await statesOf(clone)).toEqual(["unsure", "holds"]);
  });
});

test("a sparse clone reads the verdicts and the code that it leaves out, and says how to record", async () => {
  const repo = await readBakery();
  repo.commit();
  const clone = repo.clone("--sparse");
  clone.git("sparse-checkout", "add", "docs");
  expect(await statesOf(clone)).toEqual(["wrong", "holds"]);
  await expect(judge(clone, "220")).rejects.toThrow("git sparse-checkout add");
  expect(clone.git("status", "--porcelain")).toBe("");
});

describe("two branches merge cleanly", () => {
  async function merged(ours, theirs) {
    const repo = bakery({ "README.md": "It bakes any loaf.\n" });
    repo.git("branch", "theirs");
    for (const [branch, read] of Object.entries({ theirs, main: ours })) {
      repo.git("switch", branch);
      await read(repo);
      repo.commit();
    }
    repo.git("merge", "--no-edit", "theirs");
    return repo;
  }

  test("if they read different docs", async () => {
    const repo = await merged(faultHeat, (other) => judge(other, "any loaf"));
    expect([await stateOf(repo, "220"), await stateOf(repo, "any loaf")]).toEqual(["wrong", "holds"]);
  });

  test("if they read different passages of one doc", async () => {
    expect(await statesOf(await merged(faultHeat, confirmRest))).toEqual(["wrong", "holds"]);
  });

  test("if they disagree on a passage, where the fault stands until it is read again", async () => {
    const repo = await merged((own) => judge(own, "220"), faultHeat);
    expect(await stateOf(repo, "220")).toBe("wrong");
    await judge(repo, "220");
    expect(await stateOf(repo, "220")).toBe("holds");
  });
});

test("readers that record on one doc at once lose nothing", async () => {
  const sections = Array.from({ length: 5 }, (_, at) => `## Shelf ${at}\n\nIt holds ${at} loaves.\n`);
  const repo = bakery({ [GUIDE]: sections.join("\n") });
  const recording = ({ id }) => {
    const run = promisify(execFile)(process.execPath, [LAUNCHER, "verdicts", "-"], { cwd: repo.dir, env: isolatedEnv });
    run.child.stdin.end(JSON.stringify({ verdicts: [{ id, verdict: "holds", restsOn: [{ file: OVEN, line: 1 }] }] }));
    return run;
  };
  await Promise.all((await cutsOf(repo)).map(recording));
  expect((await listed(repo)).summary).toMatchObject({ holds: 5, unread: 0 });
});

test("a reader that saw the doc before an edit keeps the verdict on the new words", async () => {
  const repo = bakery();
  const [early, id] = [await repo.open(), await idOf(repo, "ten minutes")];
  const index = await indexPassages(early);
  change(repo, GUIDE, "220", "250");
  await judge(repo, "250");
  await recordVerdicts(early, [{ id, verdict: "holds" }], index);
  expect((await listed(repo)).summary).toMatchObject({ holds: 2, unread: 0 });
});

const DIES_IN_MID_WRITE = `
  const fs = require("fs");
  const write = fs.writeFileSync;
  fs.writeFileSync = (file, bytes, ...rest) => {
    if (!String(file).includes(".jsonl")) return write(file, bytes, ...rest);
    write(file, bytes.slice(0, bytes.length >> 1), ...rest);
    process.kill(process.pid, "SIGKILL");
  };`;

test("a kill in mid-write loses no verdict, and holds up no later reader", async () => {
  const repo = bakery();
  await faultHeat(repo);
  repo.write({ ".git/dies.cjs": DIES_IN_MID_WRITE });
  const input = JSON.stringify({ verdicts: [{ id: await idOf(repo, "ten minutes"), verdict: "holds" }] });
  const args = ["--require", repo.path(".git/dies.cjs"), LAUNCHER, "verdicts", "-"];
  expect(spawnSync(process.execPath, args, { cwd: repo.dir, env: isolatedEnv, input }).status).not.toBe(0);
  expect(await statesOf(repo)).toEqual(["wrong", "unread"]);
  await confirmRest(repo);
  expect(await statesOf(repo)).toEqual(["wrong", "holds"]);
});

describe("a file of verdicts that cannot be read is named, and never overwritten", () => {
  test.each([
    ["cut short", (text) => text.slice(0, -20), /\.jsonl:2: damaged/],
    ["with conflict marks", (text) => `<<<<<<< ours\n${text}`, /\.jsonl:1: damaged/],
    ["of a newer release", (text) => text.replace('"version":1', '"version":2'), /\.jsonl:1: .*update docwitness/],
    ["with an endless message", (text) => text.replace("It stops", "a".repeat(600)), /damaged \(faults\.0\.message/],
  ])("%s", async (_, damage, message) => {
    const repo = await readBakery();
    const damaged = damage(repo.read(logOf(repo)));
    repo.write({ [logOf(repo)]: damaged });
    await expect(listed(repo)).rejects.toThrow(message);
    await expect(auditDocs(await repo.open())).rejects.toThrow(message);
    await expect(record(repo, { id: await idOf(repo, "220"), verdict: "holds" })).rejects.toThrow(message);
    expect(repo.read(logOf(repo))).toBe(damaged);
  });
});

describe("a forged fault is no finding", () => {
  test.each([
    ["with words that the passage lacks", (fault) => ({ ...fault, text: "900 degrees" })],
    ["with a proof that the code lacks", (fault) => ({ ...fault, proof: { file: OVEN, text: "MAX_HEAT = 900" } })],
    ["with a blank proof", (fault) => ({ ...fault, proof: { file: OVEN, text: " " } })],
    ["with a proof outside", (fault) => ({ ...fault, proof: { file: "../.gitconfig", text: "user" } })],
    ["that is its own proof", (fault, file) => ({ ...fault, proof: { file, text: "wrong" } })],
  ])("%s", async (_, forge) => {
    const repo = bakery();
    await faultHeat(repo);
    const verdict = JSON.parse(repo.read(logOf(repo)));
    repo.write({ [logOf(repo)]: JSON.stringify({ ...verdict, faults: [forge(verdict.faults[0], logOf(repo))] }) });
    expect([(await auditDocs(await repo.open())).findings, await stateOf(repo, "220")]).toEqual([[], "outdated"]);
  });
});
