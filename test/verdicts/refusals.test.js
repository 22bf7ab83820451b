import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { emptyFolder, inFolder } from "../support/project.js";
import { bakery, change, confirmRest, GUIDE, idOf, OVEN, record, stateOf, TOO_COLD } from "../support/reading.js";

const wrong = (fault) => ({ verdict: "wrong", faults: [{ ...TOO_COLD, ...fault }] });
const provenBy = (proof) => wrong({ proof: { ...TOO_COLD.proof, ...proof } });

describe("a verdict is refused with a reason, and stores nothing", () => {
  const repo = bakery({ ".gitignore": "heat.conf\n", "logo.png": Buffer.from([0x89, 0, 0, 1]) });
  const outside = inFolder(emptyFolder());
  for (const folder of [repo, outside]) folder.write({ "heat.conf": "MAX_HEAT = 250\n" });

  test.each([
    ["an unknown id", { id: "0123456789ab", verdict: "holds" }, "no passage has this id"],
    ["an id that is no text", { id: { toString: 1 }, verdict: "holds" }, "id: "],
    ["an unknown verdict", { verdict: "fine" }, "verdict: "],
    ["wrong without a fault", { verdict: "wrong" }, "needs a fault"],
    ["holds with a fault", { ...wrong(), verdict: "holds" }, "takes no faults"],
    ["a fault without a proof", wrong({ proof: undefined }), "faults.0.proof"],
    ["blank words", wrong({ text: " " }), "faults.0.text"],
    ["an endless message", wrong({ message: "a".repeat(501) }), "faults.0.message"],
    ["words that are not in the doc", wrong({ text: "230 degrees" }), "is not in the passage"],
    ["words of another passage", wrong({ text: "ten minutes", line: 7 }), "is not in the passage"],
    ["words on another line", wrong({ line: 1 }), "is not on line 1, but on line 3"],
    ["the end of a number", wrong({ text: "20 degrees" }), "is not in the passage"],
    ["a proof that is not in the code", provenBy({ text: "MAX_HEAT = 240" }), `is not in ${OVEN}`],
    ["a proof with the start of a number", provenBy({ text: "MAX_HEAT = 25" }), `is not in ${OVEN}`],
    ["a proof that is a pattern", provenBy({ text: "MAX_.* = 250" }), `is not in ${OVEN}`],
    ["a proof on another line", provenBy({ line: 4 }), "but on line 1"],
    ["a proof that stands twice, without a line", provenBy({ line: undefined, text: "return" }), "give the line"],
    ["a proof in a missing file", provenBy({ file: "src/stove.ts" }), "no text file of the repository"],
    ["a proof in a folder", provenBy({ file: "src" }), "no text file of the repository"],
    ["a proof in a binary file", provenBy({ file: "logo.png" }), "no text file of the repository"],
    ["a proof in an ignored file", provenBy({ file: "heat.conf" }), "no text file of the repository"],
    ["a proof outside the repository", provenBy({ file: outside.path("heat.conf") }), "no text file of the repository"],
    ["a second fault that is false", { verdict: "wrong", faults: [TOO_COLD, { ...TOO_COLD, text: "stove" }] }, "stove"],
    ["resting on a line past the end", { verdict: "holds", restsOn: [{ file: OVEN, line: 99 }] }, "has no line 99"],
    ["resting on a whole file", { verdict: "holds", restsOn: [{ file: OVEN }] }, "needs a line"],
  ])("for %s", async (_, verdict, reason) => {
    const result = await record(repo, { id: await idOf(repo, "220"), ...verdict });
    expect(result).toMatchObject({ recorded: [], refused: [{ reason: expect.stringContaining(reason) }] });
    expect(repo.git("status", "--porcelain")).toBe("");
  });

  test("for entries that are no verdicts", async () => {
    expect((await record(repo, null, 5, [])).refused).toHaveLength(3);
  });
});

test.skipIf(process.platform === "win32")("a proof is not read through a link", async () => {
  const [repo, outside] = [bakery(), inFolder(emptyFolder())];
  outside.write({ "a.ts": "MAX_HEAT = 250\n" });
  symlinkSync(outside.path("a.ts"), repo.path("src/linked.ts"));
  const verdict = { id: await idOf(repo, "220"), ...provenBy({ file: "src/linked.ts" }) };
  expect((await record(repo, verdict)).recorded).toEqual([]);
});

test("a stored verdict is no proof", async () => {
  const repo = bakery();
  const { files } = await record(repo, { id: await idOf(repo, "ten minutes"), verdict: "holds" });
  const verdict = { id: await idOf(repo, "220"), ...provenBy({ file: files[0], text: "holds" }) };
  expect((await record(repo, verdict)).recorded).toEqual([]);
});

test("an id is refused once its words are edited, and a refusal leaves the earlier verdict", async () => {
  const repo = bakery();
  const [heat, rest] = [await idOf(repo, "220"), await idOf(repo, "ten minutes")];
  await confirmRest(repo);
  change(repo, GUIDE, "stops", "ends");
  const { refused } = await record(repo, { id: heat, verdict: "holds" }, { id: rest, verdict: "wrong" });
  expect([refused.map(({ id }) => id), await stateOf(repo, "ten minutes")]).toEqual([[heat, rest], "holds"]);
});

test("lines are found for a reader, through wrapping and padding", async () => {
  const repo = bakery({
    [GUIDE]: "The oven stops at 220\ndegrees.\n\n| Key    | Most |\n|---|---|\n| heat   | 230  |\n",
  });
  const proof = { file: `./${OVEN}`, text: "MAX_HEAT = 250; export function" };
  const faults = ["220 degrees", "| heat | 230 |"].map((text) => ({ text, message: "It is 250.", proof }));
  expect((await record(repo, { id: await idOf(repo, "220"), verdict: "wrong", faults })).faults).toMatchObject([
    { line: 1, column: 19, text: "220", proof: { file: OVEN, line: 1 } },
    { line: 6, column: 1, text: "| heat   | 230  |" },
  ]);
});

describe("the command", () => {
  test("stores the good verdicts of a file beside a refused one, and exits 1", async () => {
    const [repo, folder] = [bakery(), inFolder(emptyFolder())];
    const id = await idOf(repo, "220");
    const verdicts = [
      { id, ...wrong() },
      { id: "gone", verdict: "holds" },
    ];
    folder.write({ "v.json": `\uFEFF${JSON.stringify({ verdicts })}` });
    expect(repo.json("verdicts", folder.path("v.json"))).toMatchObject({
      exit: 1,
      recorded: [id],
      refused: [{ id: "gone" }],
    });
    expect(await stateOf(repo, "220")).toBe("wrong");
  });

  test("reads standard input, and leads with the fault and its proof", async () => {
    const repo = bakery();
    const input = JSON.stringify({ verdicts: [{ id: await idOf(repo, "220"), ...wrong() }] });
    const { status, stdout } = repo.runWith({}, ["verdicts", "-"], input);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^docs\/guide\.md:3\b.*src\/oven\.ts:1\b/s)]);
  });

  test.each([
    ["-", "{ verdicts", "standard input: cannot be read as JSON"],
    ["-", "null", 'a list "verdicts"'],
    ["gone.json", "", "gone.json"],
  ])("exits 3 for %s with %j", (file, input, message) => {
    const run = bakery().runWith({}, ["verdicts", file], input);
    expect(run).toMatchObject({ status: 3, stdout: "", stderr: expect.stringContaining(message) });
  });
});

test("a proof whose words stand twice keeps the line that was cited", async () => {
  const repo = bakery({ "heat.yml": "- 250\n- 180\n- 250\n" });
  const proof = { file: "heat.yml", line: 3, text: "- 250" };
  const { faults } = await record(repo, { id: await idOf(repo, "220"), ...provenBy(proof) });
  expect(faults[0].proof).toEqual(proof);
});
