import { expect, test } from "vitest";
import { readerHolds } from "../../mcp-server/src/pull-requests/publish/reader-holds.ts";
import { emptyFolder, inFolder } from "../support/project.js";

const CLEAN = { faults: [], wrong: 0, finished: true, warnings: [] };
const proof = { file: "src/a.ts", line: 1, text: "PRIVATE = 5" };
const FAULTY = {
  ...CLEAN,
  wrong: 1,
  faults: [{ file: "a.md", line: 2, column: 1, text: "three", message: "PRIVATE is five.", proof }],
};

function holdsFor(reading, { verify = true, docs = "acme/shop" } = {}) {
  const generated = inFolder(emptyFolder());
  if (reading) generated.write({ "reading.json": JSON.stringify(reading) });
  return readerHolds({ verify, source: { repository: "acme/shop" }, docs: { repository: docs } }, generated.dir);
}

test.each([
  ["clean", CLEAN, []],
  ["absent", undefined, ["not all"]],
  ["damaged", { faults: 3 }, ["not all"]],
  ["unfinished", { ...CLEAN, finished: false }, ["not all"]],
  ["silenced", { ...CLEAN, wrong: 1 }, ["ignore comment"]],
  ["faulty", FAULTY, ["src/a.ts:1 `PRIVATE = 5`"]],
])("the holds of a reading that is %s", (_, reading, reasons) => {
  expect(holdsFor(reading).map(({ reason }) => reason)).toEqual(reasons.map((each) => expect.stringContaining(each)));
});

test("no reading is needed unless it was asked for", () => {
  expect(holdsFor(undefined, { verify: false })).toEqual([]);
});

test("another repository is told the line, and none of the reader's words or of the code", () => {
  const holds = holdsFor(FAULTY, { docs: "acme/handbook" });
  expect(holds).toMatchObject([{ file: "a.md", line: 2 }]);
  expect(JSON.stringify(holds)).not.toMatch(/PRIVATE|src/);
});
