import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { project } from "../support/project.js";
import {
  BAKERY,
  bakery,
  change,
  confirmRest,
  faultHeat,
  GUIDE,
  judge,
  OVEN,
  passageWith,
  stateOf,
} from "../support/reading.js";

const CLAIM = "A loaf rests for ten minutes.";

/**
 * Each case is a file, the quote that a verdict rests on, edits that must leave it standing, and edits that must outdate it.
 * An edit is `[from, to]`.
 */
const CASES = [
  {
    name: "a method in TypeScript",
    file: "src/oven.ts",
    text: "export class Oven {\n  rest(n: number) {\n    log('rest');\n    return n * 10;\n  }\n\n  heat() {\n    return 250;\n  }\n}\n",
    quote: "log(",
    harmless: [
      ["250", "260"],
      ["export class", "const a = 1;\n\nexport class"],
      ["    return n * 10;", "    // Each.\n\treturn n*10"],
      ["log('rest')", 'log(\n      "rest",\n    )'],
      ["  rest(", "  /** Rests. */\n  rest("],
    ],
    outdating: [
      ["* 10", "* 12"],
      ["n: number", "n = 1"],
      ["rest(n", "pause(n"],
    ],
  },
  {
    name: "a method in Python",
    file: "oven.py",
    text: "class Oven:\n    def rest(self, n):\n        if n:\n            log('rest')\n            return n * 10\n\n    def heat(self):\n        return 250\n",
    quote: "n * 10",
    harmless: [
      ["250", "260"],
      ["class Oven", "import os\n\n\nclass Oven"],
      ["        if n:", '        """Rests."""\n        if n:  # Each.'],
      ["log('rest')", 'log(\n                "rest",\n            )'],
    ],
    outdating: [
      ["* 10", "* 12"],
      ["            return n", "        return n"],
      ["    def rest", "    @cache\n    def rest"],
    ],
  },
  {
    name: "a method in Go",
    file: "oven.go",
    text: "package oven\n\ntype Oven struct{}\n\nfunc (o Oven) Rest(n int) int {\n\treturn n * 10\n}\n\nfunc (o Oven) Heat() int { return 250 }\n",
    quote: "n * 10",
    harmless: [
      ["250", "260"],
      ["struct{}", "struct {\n\tDoor bool\n}"],
      ["\treturn n * 10", "\t// Each.\n\treturn n*10"],
    ],
    outdating: [["* 10", "* 12"]],
  },
  {
    name: "a method in Rust",
    file: "src/oven.rs",
    text: "pub struct Oven;\n\nimpl Oven {\n    pub fn rest(n: u8) -> u8 {\n        n * 10\n    }\n    pub fn heat() -> u8 { 250 }\n}\n",
    quote: "n * 10",
    harmless: [
      ["250", "240"],
      ["    pub fn rest(n: u8)", "    /// Rests.\n    pub fn rest(\n        n: u8,\n    )"],
      ["n * 10", "n * /* each */ 10"],
    ],
    outdating: [["* 10", "* 12"]],
  },
  {
    name: "a statement outside any declaration",
    file: "src/server.js",
    text: "app.get('/rest', (req, res) => {\n  check(req);\n  res.send(10);\n});\napp.listen(80);\n",
    quote: "res.send(10)",
    harmless: [
      ["80", "81"],
      ["app.get('/rest',", '// Rests.\napp.use(log);\napp.get(\n  "/rest",'],
    ],
    outdating: [
      ["10", "12"],
      ["  check(req);\n", ""],
    ],
  },
  {
    name: "a key in JSON",
    file: "oven.json",
    text: '{\n  "heat": 250,\n  "rest": 10\n}\n',
    quote: '"rest"',
    harmless: [
      ["250", "260"],
      ["10\n", '10,\n  "door": true\n'],
      ['{\n  "heat": 250,\n  "rest": 10\n}', '{"rest":10,"heat":250}'],
    ],
    outdating: [
      ["10", "100"],
      ["10", "10.5"],
    ],
  },
  {
    name: "a list in YAML",
    file: "oven.yml",
    text: "rests:\n- 10\n- 20\nheat: 250\n",
    quote: "rests",
    harmless: [
      ["250", "260"],
      ["- 10\n- 20", "  - 10 # First.\n  #- 15\n  - 20"],
    ],
    outdating: [
      ["10", "12"],
      ["- 20\n", "- 20\n- 30\n"],
    ],
  },
  {
    name: "one of two like keys in YAML",
    file: "compose.yml",
    text: "rye:\n  rest: 10\nwheat:\n  rest: 10\n",
    line: 2,
    harmless: [["wheat:\n  rest: 10", "wheat:\n  rest: 12"]],
    outdating: [["10", "12"]],
  },
  {
    name: "one of two like keys in TOML",
    file: "oven.toml",
    text: "[rye]\nrest = 10\n\n[wheat]\nheat = 250\nrest = 10\n",
    line: 6,
    harmless: [
      ["10", "12"],
      ["250\nrest = 10", "260\nrest=10 # Minutes."],
    ],
    outdating: [["250\nrest = 10", "250\nrest = 10 * 2"]],
  },
  {
    name: "a string of punctuation in a declaration",
    file: "oven.py",
    text: "def label(names):\n    return ', '.join(names)\n",
    quote: "join",
    harmless: [
      ["', '", '", "'],
      ["    return", '    """Say "a, b"."""\n    return'],
    ],
    outdating: [
      ["', '", "','"],
      ["', '", "',; '"],
    ],
  },
  {
    name: "a declaration with lifetimes",
    file: "src/oven.rs",
    text: "pub fn split<'a, 'b>(a: &'a str, b: &'b str) {\n    a.split(' ');\n}\n",
    quote: "a.split",
    harmless: [["<'a, 'b>(a: &'a str, b", "<'a,'b>(\n    a: &'a str,\n    b"]],
    outdating: [["' '", "';'"]],
  },
  {
    name: "strings in YAML",
    file: "oven.yml",
    text: 'label:\n  delimiter: ","\n  colour: "dark #a50"\n  flour: "rye"\n',
    line: 1,
    harmless: [['","', "',' # Or a tab."]],
    outdating: [
      ['","', '";"'],
      ["#a50", "#fff"],
      ['"rye"', '"rye,wheat"'],
      ["  flour", "flour"],
    ],
  },
  {
    name: "a nested key in YAML",
    file: "ovens.yml",
    text: "rye:\n  - name: Dark\n    rest: 10\nwheat:\n  - name: Light\n    rest: 20\n",
    line: 3,
    harmless: [["Dark", "Black"]],
    outdating: [["10\nwheat:\n  - name: Light\n    rest: 20", "20\nwheat:\n  - name: Light\n    rest: 10"]],
  },
  {
    name: "a nested key in JSON",
    file: "oven.json",
    text: '{\n  "rye": {\n    "rest": 10\n  }\n}\n',
    line: 3,
    harmless: [['{\n    "rest": 10\n  }', '{ "rest": 10 }']],
    outdating: [
      ["rye", "wheat"],
      ['"rest"', '"no:rest"'],
    ],
  },
  {
    name: "a line of SQL",
    file: "oven.sql",
    text: "CREATE TABLE oven (\n  rest int DEFAULT 10,\n  heat int\n);\n",
    line: 2,
    harmless: [["heat int", "heat real"]],
    outdating: [["rest", "-- rest"]],
  },
  {
    name: "the head of a method in C#",
    file: "Oven.cs",
    text: "class Oven\n{\n  int Rest()\n  {\n    return 10;\n  }\n  int Heat() => 250;\n}\n",
    line: 3,
    harmless: [
      ["250", "260"],
      ["Rest()\n  {", "Rest() {"],
      ["    return", "    /* In\n    minutes. */\n    //Each.\n    return"],
    ],
    outdating: [["10", "12"]],
  },
  {
    name: "the head of a branch in a script",
    file: "oven.sh",
    text: "if is_rye; then\n  rest 20\nelse\n  rest 10\nfi\nheat 250\n",
    line: 1,
    harmless: [["250", "260"]],
    outdating: [["10", "12"]],
  },
  {
    name: "a line of another doc",
    file: "RULES.md",
    text: "Each loaf gets 10\nminutes of rest.\n",
    line: 1,
    harmless: [["10\nminutes", "10 minutes"]],
    outdating: [["10", "12"]],
  },
];

describe.each(CASES)("a verdict that rests on $name", ({ file, text, quote, line, harmless, outdating }) => {
  const repo = project({ [file]: text, "README.md": `${CLAIM}\n` });
  const readThen = async (edit) => {
    repo.write({ [file]: text });
    await judge(repo, CLAIM, { restsOn: [{ file, line, text: quote }] });
    edit();
    return passageWith(repo, CLAIM);
  };

  test.each(harmless)("stands when %j becomes %j", async (from, to) => {
    expect((await readThen(() => change(repo, file, from, to))).state).toBe("holds");
  });

  test.each(outdating)("is outdated when %j becomes %j", async (from, to) => {
    const { state, changes } = await readThen(() => change(repo, file, from, to));
    expect([state, changes.length]).toEqual(["outdated", 1]);
    expect(changes[0].after).not.toBe(changes[0].before);
  });

  test("stands when its file is moved and gets other line ends, and is outdated when that goes", async () => {
    const moved = `lib/new-${file.split("/").at(-1)}`;
    const { state } = await readThen(() => repo.write({ [file]: null, [moved]: text.replaceAll("\n", "\r\n") }));
    repo.write({ [moved]: null });
    expect([state, await passageWith(repo, CLAIM)]).toMatchObject([
      "holds",
      { state: "outdated", changes: [{ after: "" }] },
    ]);
  });
});

describe("a verdict rests on the passage's code", () => {
  test.each([
    ["without restsOn", undefined],
    ["if restsOn has only a blank line", [{ file: OVEN, line: 2 }]],
  ])("%s", async (_, restsOn) => {
    const repo = bakery();
    await judge(repo, "ten minutes", { verdict: "unsure", restsOn });
    change(repo, OVEN, "  return loaves", "  // Each.\n    return loaves");
    repo.write({ "src/door.ts": "export const isOpen = true;\n" });
    expect(await stateOf(repo, "ten minutes")).toBe("unsure");
    change(repo, OVEN, "* 10", "* 12");
    expect(await stateOf(repo, "ten minutes")).toBe("outdated");
  });

  test("where new code between two statements changes neither", async () => {
    const text = "oven.restMinutes(10);\noven.restLoaf();\n";
    const repo = project({ "src/main.js": text, "README.md": `${CLAIM}\n` });
    await judge(repo, CLAIM);
    change(repo, "src/main.js", "\n", "\nfunction other() {}\n");
    expect(await stateOf(repo, CLAIM)).toBe("holds");
    change(repo, "src/main.js", "10", "12");
    expect(await stateOf(repo, CLAIM)).toBe("outdated");
  });

  test("which for a doc comment is its declaration", async () => {
    const repo = project({ "oven.py": `def rest(n):\n    """${CLAIM}"""\n    return n * 10\n` });
    await judge(repo, CLAIM);
    change(repo, "oven.py", "* 10", "* 12");
    expect(await stateOf(repo, CLAIM)).toBe("outdated");
  });
});

test("an outdated passage has the before, the after and, once there is one, the commit", async () => {
  const repo = bakery();
  await confirmRest(repo);
  change(repo, OVEN, "* 10", "* 12");
  const sides = { name: "restTime", before: expect.stringContaining("* 10"), after: expect.stringContaining("* 12") };
  expect((await passageWith(repo, "ten minutes")).changes).toEqual([sides]);
  const commit = repo.commit({}, "Rest longer");
  change(repo, OVEN, "trim", "trimEnd");
  repo.commit();
  expect((await passageWith(repo, "ten minutes")).changes).toEqual([{ ...sides, commit, subject: "Rest longer" }]);
  change(repo, OVEN, "* 12", "* 10");
  expect(await stateOf(repo, "ten minutes")).toBe("holds");
});

test("the before of a long declaration comes from the history, through a move", async () => {
  const repo = bakery();
  change(repo, OVEN, "  return loaves", `${"  knead(loaves);\n".repeat(100)}  return loaves`);
  await confirmRest(repo);
  repo.commit();
  repo.commit({ [OVEN]: null, "src/stove.ts": repo.read(OVEN) });
  change(repo, "src/stove.ts", "* 10", "* 12");
  const commit = repo.commit();
  expect((await passageWith(repo, "ten minutes")).changes).toMatchObject([
    { before: expect.stringContaining("* 10"), after: expect.stringContaining("* 12"), commit },
  ]);
});

test("an unchanged copy elsewhere does not keep a verdict standing", async () => {
  const repo = bakery({ "src/copy.ts": BAKERY[OVEN] });
  await confirmRest(repo);
  change(repo, OVEN, "* 10", "* 12");
  expect(await stateOf(repo, "ten minutes")).toBe("outdated");
});

test.each([
  ["a declaration", "oven.ts", "export const REST = 10;\n"],
  ["a key", "oven.yml", "rest: 10\n"],
])("%s that is gone has not moved to a package that always had a copy", async (_, name, text) => {
  const repo = project({ [`rye/${name}`]: text, [`wheat/${name}`]: text, "README.md": `${CLAIM}\n` });
  await judge(repo, CLAIM, { restsOn: [{ file: `rye/${name}`, line: 1 }] });
  repo.write({ [`rye/${name}`]: null });
  expect(await passageWith(repo, CLAIM)).toMatchObject({ state: "outdated", changes: [{ after: "" }] });
  repo.write({ [`rye/lib/${name}`]: text });
  expect(await stateOf(repo, CLAIM)).toBe("holds");
});

test("verdicts survive any formatting and order of the doc's sections and the code's declarations", async () => {
  const repo = bakery();
  await faultHeat(repo);
  await confirmRest(repo);
  const [sections, declarations] = [BAKERY[GUIDE].split(/(?=## )/), BAKERY[OVEN].split("\n\n")];
  const shuffled = (parts) => fc.shuffledSubarray(parts, { minLength: parts.length });
  const gaps = (...choices) => fc.infiniteStream(fc.constantFrom(...choices));
  const spaced = (text, gap, stream) => text.replace(gap, () => stream.next().value);
  const property = fc.asyncProperty(
    shuffled([...sections, "## New\n\nIt has a door.\n"]),
    gaps(" ", "  ", "\n"),
    shuffled([...declarations, "export const door = 1;", "// A remark."]),
    gaps(" ", "\t", "\n  ", " /* so */ "),
    async (doc, docGaps, code, codeGaps) => {
      repo.write({
        [GUIDE]: spaced(doc.join("\n\n"), /(?<!#) /g, docGaps),
        [OVEN]: spaced(code.join("\n"), /(?<=[={*:]) /g, codeGaps),
      });
      const [heat, rest] = [await passageWith(repo, "220"), await passageWith(repo, "restTime")];
      expect([heat.state, rest.state]).toEqual(["wrong", "holds"]);
      const [{ line, proof }] = heat.faults;
      expect(repo.read(GUIDE).split("\n")[line - 1]).toContain("220");
      expect(repo.read(OVEN).split("\n")[proof.line - 1]).toContain("MAX_HEAT");
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

test.each([
  ["file", "trays.md", { "docs/trays.md": "# Trays\n" }],
  ["heading", "racks.md#trays", { "docs/racks.md": "# Racks\n\n## Trays\n" }],
])("a fault on a link to a missing %s ends when that appears", async (_, target, files) => {
  const repo = bakery({ "docs/use.md": `Load [the trays](${target}) first.\n`, "docs/racks.md": "# Racks\n" });
  const fault = { text: target, message: "It leads nowhere.", proof: { file: "docs/use.md", text: target } };
  await judge(repo, "the trays", { verdict: "wrong", faults: [fault] });
  repo.write({ "docs/other.md": "# Other\n" });
  expect(await stateOf(repo, "the trays")).toBe("wrong");
  repo.write(files);
  expect(await stateOf(repo, "the trays")).toBe("outdated");
});
