import { describe, expect, test } from "vitest";
import { BAKERY, bakery, change, confirmRest, faultHeat, GUIDE, listed, OVEN } from "../support/reading.js";

const placesIn = async (repo, query) => (await listed(repo, query)).passages.map(({ file, line }) => `${file}:${line}`);

test("the command gives each passage with whole lines of its code, counts what is left, and writes nothing", () => {
  const repo = bakery();
  const { exit, summary, passages } = repo.json("passages");
  const parts = passages.flatMap((passage) => [passage, ...passage.code]);
  for (const { file, line, endLine, text } of parts)
    expect(text).toBe(
      repo
        .read(file)
        .split("\n")
        .slice(line - 1, endLine)
        .join("\n"),
    );
  const characters = parts.reduce((sum, { text }) => sum + text.length, 0);
  expect(summary).toEqual({ unread: 2, outdated: 0, holds: 0, wrong: 0, unsure: 0, characters });
  expect([exit, repo.git("status", "--porcelain")]).toEqual([0, ""]);
  expect(repo.run("passages").stdout).toMatch(/docs\/guide\.md:5-7.*Left to read: 2 passages/s);
});

test("what is read leaves the list, but not the counts", async () => {
  const repo = bakery();
  await faultHeat(repo);
  await confirmRest(repo);
  expect(await listed(repo)).toMatchObject({ passages: [], summary: { unread: 0, holds: 1, wrong: 1, characters: 0 } });
});

test("outdated passages come first, then agent files, READMEs and other docs", async () => {
  const repo = bakery({ "README.md": "It bakes any bread.\n", "CLAUDE.md": "Keep the door shut.\n" });
  await confirmRest(repo);
  change(repo, OVEN, "* 10", "* 12");
  expect(await placesIn(repo)).toEqual(["docs/guide.md:5", "CLAUDE.md:1", "README.md:1", "docs/guide.md:1"]);
});

test("only --all lists what is read, records of the past, and what claims nothing", async () => {
  const repo = bakery({ "CHANGELOG.md": "## 1.0.0\n\nIt stopped at 200 degrees.\n", "docs/index.md": "# Contents\n" });
  await confirmRest(repo);
  expect(await placesIn(repo)).toEqual(["docs/guide.md:1"]);
  expect(await placesIn(repo, { all: true })).toHaveLength(4);
});

test("paths narrow the list, and one with nothing to read is a warning", () => {
  const repo = bakery({ "README.md": "It bakes any bread.\n" });
  expect(repo.json("passages", "README.md", "src")).toMatchObject({
    passages: [{ file: "README.md" }],
    warnings: [expect.stringContaining("src: has no docs")],
  });
});

test("naming a record of the past says how to read it", () => {
  const repo = bakery({ "CHANGELOG.md": "## 1.0.0\n\nIt stopped at 200 degrees.\n" });
  expect(repo.json("passages", "CHANGELOG.md").warnings).toEqual([expect.stringContaining("--all reads it")]);
});

test("a passage comes with what the audit already says of it", async () => {
  const repo = bakery({ "README.md": "It bakes [any bread](gone.md) in an hour.\n" });
  expect((await listed(repo, { paths: ["README.md"] })).passages[0].findings).toMatchObject([{ text: "gone.md" }]);
});

describe("--since keeps", () => {
  const FILES = {
    "src/door.py": "def swing_door():\n    return 90\n",
    "README.md": "`swing_door` opens wide enough.\n",
  };
  const HEAT = BAKERY[GUIDE].split("\n\n## ")[0];

  test.each([
    ["a passage that was edited", (repo) => change(repo, GUIDE, "220", "230"), ["docs/guide.md:1"]],
    ["one whose code changed", (repo) => change(repo, "src/door.py", "90", "45"), ["README.md:1"]],
    ["one whose code is gone", (repo) => repo.write({ "src/door.py": null }), ["README.md:1"]],
    ["a copy", (repo) => repo.write({ "docs/copy.md": HEAT, [GUIDE]: `${BAKERY[GUIDE]}\n` }), ["docs/copy.md:1"]],
    ["none for a moved doc", (repo) => repo.write({ [GUIDE]: null, "docs/oven.md": BAKERY[GUIDE] }), []],
    ["none for wrapping", (repo) => change(repo, GUIDE, "stops at", "stops\nat"), []],
    ["none for a comment", (repo) => change(repo, "src/door.py", "90", "90  # Degrees."), []],
  ])("%s, committed or not", async (_, edit, expected) => {
    const repo = bakery(FILES);
    edit(repo);
    expect(await placesIn(repo, { since: "HEAD" })).toEqual(expected);
    repo.commit();
    expect(await placesIn(repo, { since: "HEAD~1" })).toEqual(expected);
  });

  test("one whose code is gone, though another file has always had that name", async () => {
    const repo = bakery({ ...FILES, "lib/hatch.py": FILES["src/door.py"] });
    repo.write({ "src/door.py": null });
    expect(await placesIn(repo, { since: "HEAD" })).toEqual(["README.md:1"]);
  });

  test("none for what the other branch did in the meantime", async () => {
    const repo = bakery();
    repo.git("branch", "ours");
    change(repo, GUIDE, "220", "230");
    repo.commit();
    repo.git("switch", "ours");
    expect(await placesIn(repo, { since: "main" })).toEqual([]);
    await expect(listed(repo, { since: "nowhere" })).rejects.toThrow("nowhere");
  });
});

test("--since keeps a passage for a changed setting only if it speaks of that one", async () => {
  const repo = bakery({
    "oven.yml": "fan_speed: 3\ndoor_delay: 5\n",
    "README.md": "# Fan\n\nThe fan speed is three.\n\n# Door\n\nThe door delay is five.\n",
  });
  change(repo, "oven.yml", "delay: 5", "delay: 8");
  expect(await placesIn(repo, { since: "HEAD" })).toEqual(["README.md:5"]);
});
