import { expect, test } from "vitest";
import { codeChange } from "../../mcp-server/src/passages/code-change.ts";

test("a change shows the lines that differ, with one around them", () => {
  expect(codeChange("f", "a\nb\nc\nd\ne", "a\nb\nC\nd\ne")).toEqual({ name: "f", before: "b\nc\nd", after: "b\nC\nd" });
});

test("the difference comes early, even at the end of a long line", () => {
  const { before, after } = codeChange("f", `${"a, ".repeat(400)}five`, `${"a, ".repeat(400)}nine`);
  expect([before, after]).toEqual([expect.stringMatching(/^….{60}five$/), expect.stringMatching(/^….{60}nine$/)]);
});

test("a statement that left its block is a difference", () => {
  const code = (indent) => `def f():\n  if a:\n    b()\n${indent}c()\n  d()\n  e()\n  g()`;
  expect(codeChange("f", code("    "), code("  "))).toMatchObject({
    before: "  b()\n  c()\nd()",
    after: "  b()\nc()\nd()",
  });
});
