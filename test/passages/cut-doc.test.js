import { describe, expect, test } from "vitest";
import { readDoc } from "../../mcp-server/src/docs/read-doc.ts";
import { cutDoc } from "../../mcp-server/src/passages/cut.ts";
import { fence } from "../support/verdicts.js";

const cut = (text, file = "a.md") => cutDoc(text, readDoc(file, text));
const bounds = (text, file) => cut(text, file).map(({ line, endLine }) => `${line}-${endLine}`);
const lines = (count, lineAt) => Array.from({ length: count }, (_, at) => lineAt(at)).join("\n");
const tallest = (cuts) => Math.max(...cuts.map(({ line, endLine }) => endLine - line + 1));

describe("each heading starts a passage", () => {
  test.each([
    ["with hashes", "a.md", "Lead.\n\n# One\n\nText.\n\n\n## Two\nText.\n", ["1-1", "3-5", "8-9"]],
    ["underlined", "a.md", "One\n===\n\nText.\n\nTwo\n---\n\nText.\n", ["1-4", "6-9"]],
    ["in HTML", "a.md", '<h1 align="center">One</h1>\n\nText.\n\n<h2>Two</h2>\n\nText.\n', ["1-3", "5-7"]],
    [
      "in a component",
      "a.mdx",
      'import A from "a"\n\n# One\n\n<A>\n\n## Two\n\nText.\n\n</A>\n',
      ["1-1", "3-5", "7-11"],
    ],
    ["of reStructuredText", "a.rst", "===\nOne\n===\n\nText.\n\nTwo\n---\n\nText.\n", ["1-5", "7-10"]],
    ["but no comment in an example", "a.md", `# One\n\n${fence("sh", "# Install\nmake")}`, ["1-6"]],
    ["nor one in front matter", "a.md", "---\n# Draft\ntitle: A\n---\n\n# One\n\nText.\n", ["1-4", "6-8"]],
  ])("%s", (_, file, text, expected) => expect(bounds(text, file)).toEqual(expected));
});

test("a doc without text has no passage", () => expect(["", "\n \n"].flatMap((text) => cut(text))).toEqual([]));

test("a passage knows the headings above it", () => {
  expect(cut("# A\n## B\n### C\n## D\n").map(({ context }) => context.join())).toEqual(["A", "A,B", "A,B,C", "A,D"]);
});

test("a long table is cut between rows, and its later parts know its head", () => {
  const cuts = cut(`# Keys\n\n| Key  | Default |\n|---|---|\n${lines(120, (at) => `| key${at} | ${at} |`)}\n`);
  expect(tallest(cuts)).toBeLessThanOrEqual(40);
  expect(cuts[0].endLine).toBeGreaterThan(4);
  expect(new Set(cuts.slice(1).map(({ context }) => context.join()))).toEqual(new Set(["Keys,| Key | Default |"]));
});

test("a long list is cut between its outer items", () => {
  const text = lines(50, (at) => `- Step ${at} takes a while,\n  and then ends.\n  - It has part ${at}.`);
  const cuts = cut(text);
  expect(tallest(cuts)).toBeLessThanOrEqual(40);
  expect(cuts.filter(({ line }) => !text.split("\n")[line - 1].startsWith("- Step"))).toEqual([]);
});

describe("an example is never cut", () => {
  const steps = (indent) => lines(50, (at) => `${indent}step(${at})\n`);
  test.each([
    ["fenced", "a.md", fence("js", steps(""))],
    ["in a fence that is not closed", "a.md", `~~~\n${steps("")}`],
    ["indented", "a.md", steps("    ")],
    ["in a list", "a.md", `- Then:\n\n  \`\`\`js\n${steps("  ")}  \`\`\`\n`],
    ["in HTML", "a.md", `<pre>\n${steps("")}</pre>\n`],
    ["after two colons", "a.rst", `Like so::\n\n${steps("    ")}`],
    ["in a directive", "a.rst", `.. code-block:: python\n\n${steps("   ")}`],
  ])("%s", (_, file, example) => {
    const text = `Run each step.\n\n${example}`;
    const texts = cut(text, file).map(({ line, endLine }) => text.split("\n").slice(line - 1, endLine));
    expect(texts.map((own) => own.filter((line) => line.includes("step(")).length).filter(Boolean)).toEqual([50]);
  });

  test("and keeps the words that introduce it, if they nearly fit", () => {
    const code = lines(40, (at) => `step(${at})`);
    expect(bounds(`Run these:\n\n${fence("js", code)}`)).toEqual(["1-44"]);
  });
});

describe("nobody need read", () => {
  const region = (text) => `<!-- docwitness:begin api -->\n${text}\n<!-- docwitness:end -->\n`;
  const idle = (text) => cut(text).map((each) => each.idle === true);

  test.each([
    ["a bare heading", "# The whole user guide\n"],
    ["badges", "[![Build status of main](a.svg)](b) [![The latest version](c.svg)](d)\n"],
    ["a table of contents", "## Contents\n\n- [How to install it](#a)\n- [How to run it](#b)\n"],
    ["front matter", "---\ntitle: How to bake bread\n---\n"],
    ["a generated page", "<!-- This file is generated. DO NOT EDIT. -->\n\nThe oven stops at 250.\n"],
    ["our own reference", region("The oven stops at 250.")],
  ])("%s", (_, text) => expect(idle(text)).toEqual([true]));

  test.each([
    ["a short claim", "## Port\n\nDefault: 80\n"],
    ["a heading with a signature", "## `bake(loaf, minutes)`\n"],
    ["a sentence without spaces", "烤箱在二百五十度时停止。\n"],
    ["what a person wrote below our reference", `${region("`bake()`")}\nThe oven stops at 250.\n`],
    ["the marks of a reference in an example", fence("md", region("Text"))],
  ])("but for %s", (_, text) => expect(idle(text)).toEqual([false]));
});

describe("the words of a passage", () => {
  const wordsOf = (text) => cut(text).map(({ words }) => words);

  test.each([
    ["wrapping", "It rests for ten\nminutes.", "It rests\nfor  ten minutes.  "],
    ["a number at the start of a line", "It stops at 30. Then it rests.", "It stops at\n30. Then it rests."],
    ["wrapping in a quote", "> It rests for ten\n> minutes.", "> It rests\n> for ten minutes."],
    ["bullets", "* one\n* two", "- one\n\n- two"],
    ["the numbers of items", "1. one\n1. two\n1. three", "1. one\n2. two\n3. three"],
    ["marks of emphasis", "It is *hot* at __`250`__.", "It is _hot_ at **`250`**."],
    ["the style of a heading", "Heat\n----\n\nIt is hot.", "## Heat\n\nIt is hot."],
    ["the padding of a table", "|a|b|\n|-|-|\n|1|2|", "| a   | b   |\n| :-- | --- |\n| 1   | 2   |"],
    ["the marks and indent of an example", "~~~py\nif a:\n  b()\n~~~", "```py\nif a:\n    b()\n```"],
  ])("stay with %s", (_, before, after) => expect(wordsOf(after)).toEqual(wordsOf(before)));

  test.each([
    ["a number at the start of a line", "It stops at\n30. Then it rests.", "It stops at\n50. Then it rests."],
    ["a star in code", "Pass `*args`.", "Pass `args`."],
    ["a minus", "It gives -1.", "It gives 1."],
    ["the nesting of an example", fence("py", "if a:\n  b()\n  c()"), fence("py", "if a:\n  b()\nc()")],
  ])("change with %s", (_, before, after) => expect(wordsOf(after)).not.toEqual(wordsOf(before)));
});

// Quadratic work would take minutes on each of these.
describe("a huge doc is cut", () => {
  const plainCut = (text) => cutDoc(text, { headings: [], fences: [], claims: [] });
  test.each([
    ["a table", `| a | b |\n|---|---|\n${lines(100_000, (at) => `| ${at} | b |`)}`],
    ["one line over and over", lines(100_000, () => "- the same")],
    ["backticks", `a ${"`".repeat(900_000)}`],
    ["brackets", "[".repeat(900_000)],
    ["quote marks", `${"> ".repeat(400_000)}a`],
    ["comments that never end", "<!-- a ".repeat(130_000)],
    ["references that never end", lines(30_000, () => "<!-- docwitness:begin a -->")],
  ])("of %s", (_, text) => {
    const cuts = plainCut(text);
    expect(cuts.at(-1).endLine).toBe(text.split("\n").length);
    expect(tallest(cuts)).toBeLessThanOrEqual(40);
  });
});
