import { expect, test } from "vitest";
import { perform } from "../robustness/commands.js";
import { BAKERY, bakery, change, confirmRest, faultHeat, GUIDE, impactIn, judge, OVEN } from "../support/reading.js";

const REST = { file: GUIDE, line: 5, endLine: 7 };
const placesIn = async (repo, range) =>
  (await impactIn(repo, range)).passages.map(({ file, line }) => `${file}:${line}`);
const restFor = (repo, minutes) => repo.write({ [OVEN]: repo.read(OVEN).replace(/\* \d+/, `* ${minutes}`) });

async function verified(files) {
  const repo = bakery(files);
  await confirmRest(repo);
  repo.commit();
  return repo;
}

test("a changed body lists its passage with the before and after, and does not fail", async () => {
  const repo = await verified();
  restFor(repo, 12);
  const changes = [
    { name: "restTime", before: expect.stringContaining("* 10"), after: expect.stringContaining("* 12") },
  ];
  expect(repo.json("impact")).toMatchObject({ exit: 0, findings: [], passages: [{ ...REST, changes }] });
  expect(repo.run("impact").stdout).toMatch(/docs\/guide\.md:5-7.*\* 10.*\* 12/s);
});

test("the work tree, the index and a range of commits each answer for their own change", async () => {
  const repo = await verified();
  const answers = async () =>
    (await Promise.all([{}, { staged: true }, { since: "HEAD~1" }].map((range) => placesIn(repo, range)))).map(String);
  restFor(repo, 12);
  expect(await answers()).toEqual(["docs/guide.md:5", "", ""]);
  repo.git("add", "--all");
  expect(await answers()).toEqual(["docs/guide.md:5", "docs/guide.md:5", ""]);
  repo.commit();
  expect(await answers()).toEqual(["", "", "docs/guide.md:5"]);
});

test.each([
  ["a neighbour", (repo) => change(repo, OVEN, "trim", "trimEnd")],
  ["a comment", (repo) => change(repo, OVEN, "  return loaves", "  // Each.\n  return loaves")],
  ["a move", (repo) => repo.write({ [OVEN]: null, "src/stove.ts": BAKERY[OVEN] })],
  ["a file that does not parse yet", (repo) => change(repo, OVEN, "loaves * 10;", "loaves * (;")],
])("%s lists none", async (_, edit) => {
  const repo = await verified();
  edit(repo);
  expect(await placesIn(repo)).toEqual([]);
});

test("a passage that was read again is not listed", async () => {
  const repo = await verified();
  restFor(repo, 12);
  await judge(repo, "ten minutes", { restsOn: [{ file: OVEN, line: 4 }] });
  expect(await placesIn(repo)).toEqual([]);
  repo.git("add", "--all");
  restFor(repo, 14);
  await judge(repo, "ten minutes", { restsOn: [{ file: OVEN, line: 4 }] });
  expect(await placesIn(repo, { staged: true })).toEqual([]);
});

test.each([
  ["committed", {}],
  ["ignored by git", { ".gitignore": ".docwitness\n" }],
])("a verdict that is %s and was outdated before is no news when a neighbour changes", async (_, files) => {
  const repo = await verified(files);
  restFor(repo, 12);
  repo.commit();
  change(repo, OVEN, "trim", "trimEnd");
  expect(await placesIn(repo)).toEqual([]);
});

test.each([
  ["a declaration of the product", OVEN, BAKERY[OVEN]],
  ["a declaration of an example", "examples/oven.ts", "export const rest = (loaves) => loaves * 10;\n"],
  ["a key", "config/oven.yml", "rest: loaves * 10\n"],
])("%s is still watched after its file has moved", async (_, file, text) => {
  const repo = bakery({ [OVEN]: "", [file]: text });
  await judge(repo, "ten minutes", { restsOn: [{ file, text: "loaves * 10" }] });
  const moved = file.replace("/", "/new/");
  repo.commit({ [file]: null, [moved]: text });
  change(repo, moved, "* 10", "* 12");
  expect((await impactIn(repo)).passages).toMatchObject([{ changes: [{ after: expect.stringContaining("* 12") }] }]);
});

test("recording a fault is no change, and stops no other edit to its doc", async () => {
  const repo = bakery();
  await faultHeat(repo);
  expect(await impactIn(repo)).toMatchObject({ changes: [], findings: [], passages: [] });
  change(repo, GUIDE, "for each", "for every");
  expect((await impactIn(repo)).findings).toEqual([]);
  const items = [{ file: GUIDE, heading: "Labels", text: "`label` trims the name that it is given." }];
  await perform(repo, "write", { items, write: true });
  expect(repo.read(GUIDE)).toContain("trims the name");
});
