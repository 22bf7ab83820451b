import { describe, expect, test } from "vitest";
import { SAVED_AS } from "../support/encodings.js";
import { project } from "../support/project.js";
import { cutsOf } from "../support/reading.js";

const outline = async (files) =>
  (await cutsOf(project(files))).map(({ line, endLine, context }) => `${line}-${endLine} ${context}`.trim());

describe("each doc comment is a passage, and no other comment is", () => {
  test.each([
    [
      "src/a.ts",
      "// A remark.\n\n/**\n * Bakes one loaf.\n */\nexport class Oven {\n  /** How hot it is. */\n  heat = 1;\n}\n",
      ["3-5 Oven", "7-7 Oven.heat"],
    ],
    [
      "a.py",
      '"""All about ovens."""\n\n# A remark.\ndef bake():\n    """Bakes one loaf.\n\n    It takes an hour.\n    """\n',
      ["1-1", "5-8 bake"],
    ],
    [
      "a.go",
      "// Package a bakes.\npackage a\n\n// Bake bakes\n// one loaf.\nfunc Bake() {\n\t// A remark.\n}\n",
      ["1-1", "4-5 Bake"],
    ],
    [
      "src/lib.rs",
      "//! All about ovens.\n\n// A remark.\n\n/// Bakes\n/// one loaf.\n#[inline]\npub fn bake() {}\n",
      ["1-1", "5-6 bake"],
    ],
  ])("in %s", async (file, text, expected) => expect(await outline({ [file]: text })).toEqual(expected));

  test("a very long one is cut, but not in its example", async () => {
    const many = (line) => Array.from({ length: 60 }, (_, at) => `/// ${line(at)}\n///\n`).join("");
    const [prose, steps] = [many((at) => `Loaf ${at} rests.`), many((at) => `step(${at});`)];
    const cuts = await cutsOf(project({ "src/lib.rs": `${prose}/// \`\`\`\n${steps}/// \`\`\`\npub fn bake() {}\n` }));
    expect(cuts.filter(({ text }) => text.includes("rests")).length).toBeGreaterThan(2);
    expect(cuts.filter(({ text }) => text.includes("step("))).toMatchObject([{ line: 121, endLine: 242 }]);
  });

  test("its id does not follow its markers or its wrapping", async () => {
    const [short] = await cutsOf(project({ "a.ts": "/** Bakes one loaf. */\nexport function bake() {}\n" }));
    const [tall] = await cutsOf(project({ "a.ts": "\n/**\n * Bakes\n * one loaf.\n */\nexport function bake() {}\n" }));
    expect(tall.id).toBe(short.id);
  });
});

test("agent files are cut, and tests are not", async () => {
  const comment = "/** Bakes one loaf. */\nexport function bake() {}\n";
  const cuts = await cutsOf(project({ "CLAUDE.md": "Run the tests.\n", "test/a.test.ts": comment }));
  expect(cuts.map(({ file }) => file)).toEqual(["CLAUDE.md"]);
});

test("a doc has the same passages however it is saved", async () => {
  const text = "---\ntitle: Café\n---\n\nCafé\n====\n\nIt opens at 8.\n\n```sh\n# open\n```\n";
  const files = Object.values(SAVED_AS).map((save, at) => [`docs/${at}.md`, save(text)]);
  const cuts = await cutsOf(project(Object.fromEntries(files)));
  const shapes = cuts.map(({ words, line, endLine, idle }) => [words, line, endLine, idle].join());
  expect([cuts.length, new Set(shapes).size]).toEqual([2 * files.length, 2]);
});

test("passages with the same words have ids of their own, which moved lines do not change", async () => {
  const section = "## Limits\n\nIt takes ten loaves.\n\n";
  const repo = project({ "a.md": section + section, "b.md": section });
  const ids = (await cutsOf(repo)).map(({ id }) => id);
  expect(new Set(ids).size).toBe(3);
  repo.write({ "a.md": `# Oven\n\n${section}${section}` });
  expect((await cutsOf(repo)).slice(1).map(({ id }) => id)).toEqual(ids);
});
