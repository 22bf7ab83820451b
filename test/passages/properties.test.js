import fc from "fast-check";
import { expect, test } from "vitest";
import { readDoc } from "../../mcp-server/src/docs/read-doc.ts";
import { cutDoc } from "../../mcp-server/src/passages/cut.ts";

const RUNS = { seed: 1, numRuns: 150 };
/** Forty, and ten more to keep an example with its words. */
const MOST_LINES = 50;
const WORDS = ["the", "oven", "rests", "for", "minutes", "`bake()`", "250", "**hot**", "temperature", "a", "loaf."];

const sentence = (most) => fc.array(fc.constantFrom(...WORDS), { minLength: 2, maxLength: most, size: "max" });
const some = (item, maxLength) => fc.array(item, { minLength: 1, maxLength, size: "max" });
const block = fc.oneof(
  { weight: 1, arbitrary: fc.record({ heading: sentence(4), depth: fc.integer({ min: 1, max: 4 }) }) },
  { weight: 6, arbitrary: fc.record({ paragraph: sentence(90) }) },
  { weight: 1, arbitrary: fc.record({ items: some(sentence(25), 30) }) },
  { weight: 1, arbitrary: fc.record({ rows: some(sentence(6), 50) }) },
  { weight: 1, arbitrary: fc.record({ code: some(fc.constantFrom("# A comment", "", "- a", "  bake()"), 70) }) },
);
const blocks = some(block, 25);

function wrapped(words, width, indent = "") {
  const lines = [words[0]];
  for (const word of words.slice(1)) {
    if (lines.at(-1).length + word.length < width) lines.push(`${lines.pop()} ${word}`);
    else lines.push(indent + word);
  }
  return lines;
}

function linesOf({ heading, depth, paragraph, items, rows, code }, { width, bullet, padding }) {
  if (heading) return [`${"#".repeat(depth)} ${heading.join(" ")}`];
  if (paragraph) return wrapped(paragraph, width);
  if (items) return items.flatMap((item) => wrapped([`${bullet} ${item[0]}`, ...item.slice(1)], width, "  "));
  if (rows) return ["| a | b |", "|---|---|", ...rows.map((row) => `| ${row.join(" ")}${padding}| b |`)];
  return ["```", ...code, "```"];
}

/** The doc's lines, its cuts, and the lines of each block. */
function written(all, style = { width: 80, bullet: "-", padding: " " }) {
  const lines = [];
  const placed = all.map((each) => {
    const line = lines.length + 1;
    return { ...each, line, endLine: lines.push(...linesOf(each, style), "") - 1 };
  });
  const text = lines.join("\n");
  return { lines, placed, cuts: cutDoc(text, readDoc("a.md", text)) };
}

const holds = (outer, line) => outer.line <= line && line <= outer.endLine;

test("the passages of any text cover each line with text once", () => {
  const MARKS = ["", " ", "Text", "# A", "===", "---", "```", "    a", "> # B", "- a", "| a |", "<h2>C</h2>", "<!--"];
  const line = fc.constantFrom(...MARKS, "-->", "a::", ".. code-block:: py", ">>> a", "<pre>", "</pre>", "+++", "\t");
  const property = fc.property(fc.constantFrom("a.md", "a.mdx", "a.rst"), some(line, 150), (file, lines) => {
    const cuts = cutDoc(lines.join("\n"), readDoc(file, lines.join("\n")));
    const times = lines.map((text, at) => (text.trim() ? cuts.filter((cut) => holds(cut, at + 1)).length : 1));
    expect(new Set(times)).toEqual(new Set([1]));
  });
  fc.assert(property, { ...RUNS, numRuns: 600 });
});

test("no passage spans a heading or cuts an example, and only an example makes one long", () => {
  const property = fc.property(blocks, (all) => {
    const { placed, cuts } = written(all);
    for (const { heading, code, line, endLine } of placed) {
      const own = cuts.find((cut) => holds(cut, line));
      if (heading) expect(own.line).toBe(line);
      if (code) expect(own.endLine).toBeGreaterThanOrEqual(endLine);
    }
    for (const { line, endLine } of cuts.filter((cut) => cut.endLine - cut.line >= MOST_LINES))
      expect(placed).toContainEqual(expect.objectContaining({ code: expect.anything(), line, endLine }));
  });
  fc.assert(property, RUNS);
});

test("wrapping, bullets and padding change no passage of prose, lists and tables", () => {
  const style = fc.record({
    width: fc.constantFrom(100, 120, Number.POSITIVE_INFINITY),
    bullet: fc.constantFrom("*", "+"),
    padding: fc.constantFrom("", "     "),
  });
  const property = fc.property(blocks, style, (all, other) => {
    const prose = all.filter(({ code }) => !code);
    const [before, after] = [undefined, other].map((each) => written(prose, each).cuts.map(({ words }) => words));
    expect(after).toEqual(before);
  });
  fc.assert(property, RUNS);
});

test("a new section changes no passage of the others", () => {
  const property = fc.property(blocks, blocks, (added, all) => {
    const own = [{ heading: ["Ours"], depth: 2 }, ...all];
    const before = written(own).cuts.map(({ words }) => words);
    const after = written([...added, ...own]).cuts.map(({ words }) => words);
    expect(after.slice(-before.length)).toEqual(before);
  });
  fc.assert(property, { ...RUNS, numRuns: 40 });
});
