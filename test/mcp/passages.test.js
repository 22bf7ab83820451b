import { describe, expect, test } from "vitest";
import { connect } from "../support/mcp-client.js";
import { bakery, change, GUIDE, judge, OVEN, TOO_COLD } from "../support/reading.js";

const MAX_REPLY = 45_000;
const SHELVES = 12;
const shelves = (count, more = "") =>
  Array.from({ length: count }, (_, at) => `## Shelf ${at}\n\nIt holds ${at} loaves.${more}\n`).join("\n");
const holds = ({ id }) => ({ id, verdict: "holds", restsOn: [{ file: OVEN, line: 1 }] });
const idsOf = (passages) => passages.map(({ id }) => id);

/** The two tools of a new server. */
async function readerIn(repo) {
  const client = await connect(repo.dir);
  const call = async (name, args) => {
    const { isError, content, structuredContent } = await client.callTool({ name, arguments: args });
    if (isError) throw new Error(content[0].text);
    expect(content[0].text.length).toBeLessThan(MAX_REPLY);
    return structuredContent;
  };
  return {
    get: (args = {}) => call("get_passages", args),
    record: (verdicts) => call("record_verdicts", { verdicts }),
  };
}

/** The passages of all pages. `between` gets those of each page, and may give the reader for the next. */
async function readOn(first, args, between) {
  const all = [];
  for (let [reader, offset] = [first, args.offset ?? 0]; offset !== null; ) {
    const { passages, page } = await reader.get({ ...args, offset });
    all.push(...passages);
    reader = (await between?.(passages, reader)) ?? reader;
    offset = page.nextOffset;
  }
  return all;
}

test("long passages come in bounded pages that add up to the command's list, as do the batches", async () => {
  const repo = bakery({ [GUIDE]: shelves(150, " It is made of steel.".repeat(60)) });
  const [reader, whole] = [await readerIn(repo), repo.json("passages")];
  const { summary, batches, page } = await reader.get({ limit: 1 });
  expect([summary, page.total, batches.length > 1]).toEqual([whole.summary, 150, true]);
  expect(await readOn(reader, {})).toEqual(whole.passages);
  const shares = await Promise.all(batches.map(({ offset, end }) => readOn(reader, { offset, end })));
  expect(shares.map(({ length }) => length)).toEqual(batches.map(({ passages }) => passages));
  expect(idsOf(shares.flat())).toEqual(idsOf(whole.passages));
});

test("an endless example is cut short in the reply, which says so", async () => {
  const reader = await readerIn(bakery({ [GUIDE]: `~~~text\n${"knead the dough\n".repeat(9000)}~~~\n` }));
  expect((await reader.get()).passages).toMatchObject([{ endLine: 9002, textOmitted: expect.any(Number) }]);
});

describe("recording moves no page", () => {
  /** Two late passages are outdated, and so come first. */
  async function shelved() {
    const repo = bakery({ [GUIDE]: shelves(SHELVES) });
    for (const words of ["9 loaves", "10 loaves"]) await judge(repo, words, { restsOn: [{ file: OVEN, line: 4 }] });
    change(repo, OVEN, "* 10", "* 12");
    return repo;
  }

  test.each([
    ["in one server", {}, false],
    ["with all", { all: true }, false],
    ["with a new server for each page", {}, true],
  ])("%s", async (_, args, restarts) => {
    const repo = await shelved();
    const expected = idsOf(repo.json("passages").passages);
    const read = await readOn(await readerIn(repo), { ...args, limit: 5 }, async (passages, reader) => {
      // The first of each page stays unread, as after a refusal.
      await reader.record(passages.slice(1).map(holds));
      return restarts ? readerIn(repo) : reader;
    });
    expect(idsOf(read)).toEqual(expected);
    expect(repo.json("passages").summary).toMatchObject({ outdated: 1, unread: 2, holds: SHELVES - 3 });
  });
});

test("a later page leaves out what another reader has recorded, and shows an edit", async () => {
  const repo = bakery({ [GUIDE]: shelves(4) });
  const reader = await readerIn(repo);
  const { page } = await reader.get({ limit: 2 });
  await judge(repo, "2 loaves");
  const later = () => reader.get({ offset: page.nextOffset });
  expect(await later()).toMatchObject({ summary: { holds: 1 }, passages: [{ context: ["Shelf 3"] }] });
  change(repo, GUIDE, "holds 3", "takes\n3");
  expect((await later()).passages).toMatchObject([{ endLine: 16, text: expect.stringContaining("takes") }]);
});

test("verdicts are held against the files as they are, not as they were listed", async () => {
  const repo = bakery();
  const reader = await readerIn(repo);
  const { id } = (await reader.get()).passages.find(({ text }) => text.includes("220"));
  const provenBy = (proof) => reader.record([{ id, verdict: "wrong", faults: [{ ...TOO_COLD, proof }] }]);
  repo.write({ "oven.yml": "heat: 250\n" });
  expect((await provenBy({ file: "oven.yml", text: "250" })).recorded).toEqual([id]);
  await reader.get();
  change(repo, OVEN, "250", "260");
  expect((await provenBy(TOO_COLD.proof)).recorded).toEqual([]);
});

test("a false or malformed verdict is refused alone, and a fault comes back with its lines", async () => {
  const reader = await readerIn(bakery());
  const { passages } = await reader.get();
  const [heat, rest] = ["220", "ten"].map((words) => passages.find(({ text }) => text.includes(words)).id);
  const fault = { text: TOO_COLD.text, message: TOO_COLD.message, proof: { file: OVEN, text: "= 250" } };
  const verdicts = [
    { id: heat, verdict: "wrong", faults: [fault] },
    { id: rest, verdict: "wrong", faults: [fault] },
    { id: rest, verdict: "fine" },
  ];
  expect(await reader.record(verdicts)).toMatchObject({
    recorded: [heat],
    refused: [{ reason: expect.stringContaining("not in the passage") }, { reason: expect.stringMatching(/^verdict/) }],
    faults: [{ file: GUIDE, line: 3, proof: { line: 1 } }],
  });
});

test("the schema tells a model the shape of a verdict, and only a list in batches takes an end", async () => {
  const { tools } = await (await connect(bakery().dir)).listTools();
  const { items } = tools.find(({ name }) => name === "record_verdicts").inputSchema.properties.verdicts;
  expect(items.required).toEqual(["id", "verdict"]);
  expect(tools.filter(({ inputSchema }) => inputSchema.properties.end).map(({ name }) => name)).toEqual([
    "get_passages",
  ]);
});
