import { expect, test } from "vitest";
import { indexPassages } from "../../mcp-server/src/passages/passage-index.ts";
import { addressOf, verdictsByPassage } from "../../mcp-server/src/verdicts/addresses.ts";
import { project } from "../support/project.js";
import { BAKERY, bakery, change, confirmRest, faultHeat, GUIDE, judge, listed } from "../support/reading.js";

const [HEAT, REST] = BAKERY[GUIDE].split(/(?=## )/);

/** Each passage with a verdict, as `file:line state`. */
async function judged(repo) {
  const { passages } = await listed(repo, { all: true });
  return passages.flatMap(({ file, line, state }) => (state === "unread" ? [] : `${file}:${line} ${state}`)).sort();
}

test("an edit to a passage makes it unread, and leaves the others", async () => {
  const repo = bakery();
  await faultHeat(repo);
  await confirmRest(repo);
  change(repo, GUIDE, "degrees.", "degrees.\nThen it cools.");
  expect(await judged(repo)).toEqual(["docs/guide.md:6 holds"]);
});

test("verdicts follow a doc that is moved, and a section that goes to another", async () => {
  const repo = bakery();
  await faultHeat(repo);
  await confirmRest(repo);
  repo.write({ [GUIDE]: null, "manual/oven.md": BAKERY[GUIDE] });
  expect(await judged(repo)).toEqual(["manual/oven.md:1 wrong", "manual/oven.md:5 holds"]);
  repo.write({ "manual/oven.md": HEAT, "manual/rest.md": `# Loaves\n\n${REST}` });
  expect(await judged(repo)).toEqual(["manual/oven.md:1 wrong", "manual/rest.md:3 holds"]);
  await judge(repo, "220");
  expect(await judged(repo)).toEqual(["manual/oven.md:1 holds", "manual/rest.md:3 holds"]);
});

test("a fault is not passed on to another doc that had the same words", async () => {
  const repo = bakery({ "stove/guide.md": HEAT });
  await faultHeat(repo);
  expect(await judged(repo)).toEqual(["docs/guide.md:1 wrong"]);
  repo.write({ [GUIDE]: null, "docs/oven.md": BAKERY[GUIDE] });
  expect(await judged(repo)).toEqual(["docs/oven.md:1 wrong"]);
  change(repo, "docs/oven.md", "220", "250");
  expect(await judged(repo)).toEqual([]);
});

test.each([
  ["other headings", `# Oven\n\n${HEAT}# Stove\n\n${HEAT}`],
  ["the same headings", `# Oven\n\n${HEAT}${HEAT}`],
])("nor to the same words in its own doc, under %s", async (_, text) => {
  const repo = bakery({ [GUIDE]: text });
  await faultHeat(repo, { line: 5 });
  expect(await judged(repo)).toEqual(["docs/guide.md:3 wrong"]);
  change(repo, GUIDE, "220", "250");
  expect(await judged(repo)).toEqual([]);
});

test("of two comments with the same words, a verdict stays with its declaration", async () => {
  const declared = (...names) => names.map((name) => `/** It is the most. */\nexport const ${name} = 1;\n`).join("");
  const repo = project({ "a.ts": declared("heat", "size") });
  await judge(repo, "the most");
  repo.write({ "a.ts": declared("size", "heat") });
  expect(await judged(repo)).toEqual(["a.ts:3 holds"]);
});

test("each of very many twins finds its own verdict", async () => {
  const index = await indexPassages(await project({ "a.md": "# Same\n".repeat(20_000) }).open());
  const verdicts = index.passages.map((passage) => addressOf(index, passage));
  const found = verdictsByPassage(index, verdicts);
  expect(index.passages.every((passage, at) => found.get(passage)[0] === verdicts[at])).toBe(true);
});
