import fc from "fast-check";
import { expect, test } from "vitest";
import { changedLines } from "../../mcp-server/src/past/changed-lines.ts";

function surplus(lines, others) {
  const left = [...others];
  return lines.filter((line) => !left.includes(line) || !left.splice(left.indexOf(line), 1)).sort();
}

test("gives the lines that each side has more often, however the texts are cut up on the way", () => {
  const line = fc.nat(300).map((number) => (number % 7 === 0 ? "}" : `const value${number} = compute(${number});`));
  const edit = fc.tuple(fc.nat(400), fc.nat(5), fc.array(line, { maxLength: 5 }));
  const lines = fc.array(line, { minLength: 1, maxLength: 400, size: "max" });
  const written = (text) => text.split("\n").filter(Boolean).sort();
  const property = fc.property(lines, fc.array(edit, { maxLength: 6 }), (before, edits) => {
    const after = edits.reduce((now, [at, removed, added]) => now.toSpliced(at, removed, ...added), before);
    const { removed, added } = changedLines(before.join("\n"), after.join("\n"));
    expect([written(removed), written(added)]).toEqual([surplus(before, after), surplus(after, before)]);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
