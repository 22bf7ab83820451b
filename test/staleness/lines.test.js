import { describe, expect, test } from "vitest";
import { Cache } from "../../mcp-server/src/repo/cache.ts";
import { findStaleDocs } from "../../mcp-server/src/staleness/find-stale-docs.ts";
import { reviewDoc } from "../../mcp-server/src/staleness/review-doc.ts";
import { connect } from "../support/mcp-client.js";
import { project } from "../support/project.js";
import { bakery, change, confirmRest, faultHeat, GUIDE, judge, OVEN } from "../support/reading.js";
import { fence } from "../support/verdicts.js";

const report = async (repo, options, cache) => findStaleDocs(await repo.open(cache), { showFresh: true, ...options });
const rowOf = async (repo, options, cache) =>
  (await report(repo, options, cache)).docs.find(({ file }) => file === GUIDE);

/** Commits that each change the body of `restTime`. */
function churn(repo, times) {
  for (let turn = 0; turn < times; turn++) repo.commit({ [OVEN]: repo.read(OVEN).replace("loaves *", "loaves * 2 *") });
}

describe("what a file no longer has", () => {
  const settings = (...lines) => `services:\n  oven:\n${lines.map((line) => `    ${line}\n`).join("")}`;
  const STEPS = ["preheat_chamber --slowly --twice", "load_trays --from-the-bottom", "start_timer --minutes forty"];
  const LIGHT = "FAN_SPEED: 3";

  test.each([
    ["a value", "`OVEN_HEAT` is 220.", ["OVEN_HEAT: 220"], ["OVEN_HEAT: 250"], "stated 220"],
    [
      "a value, by the words of its name",
      "With `FAN_SPEED`, the oven heat is 220.",
      [LIGHT, "ovenHeat: 220"],
      [LIGHT, "ovenHeat: 250"],
      "stated 220",
    ],
    ["a value that the line has too", "`OVEN_HEAT` is 220 or 250.", ["OVEN_HEAT: 220"], ["OVEN_HEAT: 250"], ""],
    ["another setting's value", "`FAN_SPEED` is 220.", [LIGHT, "OVEN_HEAT: 220"], [LIGHT, "OVEN_HEAT: 250"], ""],
    [
      "a name",
      "Set `FAN_SPEED`, `top-heat` and `steam-level`.",
      [LIGHT, "top-heat: 2", "steam-level: 2"],
      [LIGHT, "top-heat: 2"],
      "stated steam-level",
    ],
    [
      "a name in a passage about something else",
      "Like `FAN_SPEED`, the hood has `steam-level`.",
      [LIGHT, "steam-level: 2"],
      [LIGHT],
      "",
    ],
    [
      "a name that was only used",
      "`FAN_SPEED` needs `their_tool`, `my_tool`.",
      [LIGHT, "run: my_tool their_tool"],
      [LIGHT],
      "",
    ],
    [
      "a copied line",
      fence("sh", STEPS.join("\n")),
      STEPS,
      [STEPS[0], `${STEPS[1].replace("bottom", "top")}`, STEPS[2]],
      "copy",
    ],
    [
      "a silenced line",
      "<!-- docwitness-ignore-next-line -->\n`OVEN_HEAT` is 220.",
      ["OVEN_HEAT: 220"],
      ["OVEN_HEAT: 250"],
      "",
    ],
  ])("%s", async (_name, doc, before, after, sign) => {
    const repo = project({ [GUIDE]: `# Baking\n\n${doc}\n`, "compose.yml": settings(...before) });
    repo.commit({ "compose.yml": settings(...after) });
    const signs = (await rowOf(repo)).passages.map((each) => `${each.sign} ${each.word ?? ""}`.trim());
    expect(signs.join()).toBe(sign);
  });

  test("a value that another file still gives is not lost, whatever was cached", async () => {
    const [heat, cache] = [settings("OVEN_HEAT: 220"), new Cache()];
    const repo = project({ [GUIDE]: "`OVEN_HEAT` is 220.\n", "compose.yml": heat, "deploy.yml": heat });
    repo.commit({ "compose.yml": settings("OVEN_HEAT: 250") });
    expect((await rowOf(repo, {}, cache)).passages).toEqual([]);
    repo.commit({ "deploy.yml": null });
    expect((await rowOf(repo, {}, cache)).passages).toMatchObject([{ line: 1, word: "220" }]);
  });
});

describe("rows", () => {
  const hot = () => {
    const repo = bakery({ [GUIDE]: "## Heat\n\n`MAX_HEAT` is 250.\n\n## Care\n\nWipe the oven after each use.\n" });
    change(repo, OVEN, "250", "280");
    repo.commit({}, "Bake hotter");
    return repo;
  };

  test("a fix elsewhere makes a doc fresh, and its line is still told", () => {
    const repo = hot();
    change(repo, GUIDE, "Wipe", "Clean");
    repo.commit();
    expect(repo.json("stale")).toMatchObject({
      exit: 0,
      docs: [],
      summary: { fresh: 1, freshWithChanges: 1 },
      freshLines: [{ file: GUIDE, line: 3 }],
    });
    expect(repo.run("stale").stdout).toMatch(/docs\/guide.md:3\n.*250.*280[\s\S]*Bake hotter[\s\S]*1 fresh doc has/);
  });

  test("a line that needs a look outranks a worse level", async () => {
    const repo = hot();
    repo.commit({ "docs/auth.md": "# Auth\n" });
    for (const turn of [1, 2, 3]) repo.commit({ "src/auth.ts": `export const turn = ${turn};\n` });
    const { docs } = await report(repo, { threshold: 1 });
    expect(docs.map(({ file, level }) => `${file} ${level}`)).toEqual([`${GUIDE} aging`, "docs/auth.md critical"]);
    expect(docs[0].reasons[0]).toMatch(/^line 3 has `250`, which the code lost/);
  });

  test("a review clears the lines, until the code changes again", async () => {
    const repo = hot();
    await reviewDoc(await repo.open(), GUIDE);
    expect((await rowOf(repo)).passages).toEqual([]);
    change(repo, OVEN, "280", "300");
    expect((await rowOf(repo)).passages[0].changes[0].before).toContain("280");
  });

  test("the tool's row holds only the first passages", async () => {
    const each = (make) => Array.from({ length: 9 }, (_, at) => make(at)).join("\n");
    const code = (value) => each((at) => `export const LIMIT_${at} = ${value};`);
    const repo = project({ [GUIDE]: each((at) => `- \`LIMIT_${at}\` is 50.`), [OVEN]: code(50) });
    repo.commit({ [OVEN]: code(60) });
    const reply = await (await connect(repo.dir)).callTool({ name: "find_stale_docs", arguments: { showFresh: true } });
    expect(JSON.parse(reply.content[0].text).docs).toMatchObject([{ passages: [{}, {}], passagesOmitted: 7 }]);
  });

  test("a path may be bare or a flag", () => {
    const repo = bakery({ "README.md": "# Bakery\n", "lib/tray.ts": "export function load() {}\n" });
    for (const path of [["docs"], ["--path", "docs"], [GUIDE]])
      expect(repo.json("stale", ...path).summary.total).toBe(1);
    expect(repo.json("coverage", "lib").items).toEqual(repo.json("coverage", "--path", "lib").items);
  });
});

describe("verdicts", () => {
  const confirmHeat = (repo) => judge(repo, "220 degrees", { restsOn: [{ file: OVEN, line: 1 }] });

  test("a doc whose passages all hold is fresh, until one is outdated", async () => {
    const [repo, cache] = [bakery(), new Cache()];
    const row = () => rowOf(repo, { threshold: 2 }, cache);
    churn(repo, 3);
    await judge(repo, "ten minutes", { restsOn: [{ file: OVEN, line: 4 }] });
    expect(await row()).toMatchObject({ level: "stale", passages: [] });
    await confirmHeat(repo);
    expect((await row()).level).toBe("fresh");
    churn(repo, 1);
    expect(await row()).toMatchObject({ level: "stale", passages: [{ line: 5, sign: "outdated" }] });
  });

  test("an audit error keeps it aging", async () => {
    const repo = bakery();
    change(repo, GUIDE, "each loaf.", "each [loaf](#bread).");
    await confirmHeat(repo);
    await confirmRest(repo);
    expect((await rowOf(repo)).level).toBe("aging");
  });

  test("a fault leads its row", async () => {
    const repo = bakery();
    await faultHeat(repo);
    const { level, reasons } = await rowOf(repo);
    expect([level, reasons[0]]).toEqual([
      "aging",
      `line 3 was found wrong in "220 degrees": It stops at 250 (${OVEN}:1)`,
    ]);
  });

  test("what a verdict rests on maps its doc, and the stored verdict is no related code", async () => {
    const repo = bakery({ [GUIDE]: "It stops at 220 degrees.\n", "AGENTS.md": "Commit `.docwitness/verdicts/`.\n" });
    expect((await rowOf(repo)).level).toBe("unmapped");
    await confirmHeat(repo);
    repo.commit({
      ".docwitness.yml": "stale-docs:\n  mappings:\n    - doc: AGENTS.md\n      code: ['**/*.jsonl', src/**]\n",
    });
    expect((await report(repo)).docs.map(({ related }) => related)).toEqual([[OVEN], [OVEN]]);
  });
});

describe("mapping by passages", () => {
  const code = (tries, other) => `const GLAZE_COATS = ${tries};\n\nexport const other = ${other};\n`;

  test.each([
    ["the words of a name", "A glaze needs several coats.", ["src/net.ts"], 1],
    ["a name in an example", fence("sh", "echo $GLAZE_COATS"), ["src/net.ts"], 1],
    ["not a chance hit", "You can glaze a pot at any time.", [], 0],
  ])("%s", async (_name, doc, related, commitsBehind) => {
    const repo = project({ [GUIDE]: `# Pots\n\n${doc}\n`, "src/net.ts": code(3, 1) });
    repo.commit({ "src/net.ts": code(3, 2) });
    repo.commit({ "src/net.ts": code(5, 2) });
    expect(await rowOf(repo)).toMatchObject({ related, commitsBehind });
  });
});

describe("what is no change", () => {
  test("white space in a doc, committed or not", async () => {
    const repo = bakery();
    churn(repo, 2);
    repo.write({ [GUIDE]: repo.read(GUIDE).replaceAll("\n", "  \r\n") });
    expect((await rowOf(repo)).commitsBehind).toBe(2);
    repo.commit();
    expect((await rowOf(repo)).commitsBehind).toBe(2);
  });

  test("a respelt type in a file that is related as a whole", async () => {
    const repo = project({
      [GUIDE]: "# Guide\n\nSee `lib/oven.py`.\n",
      "lib/oven.py": "from typing import List\n\nTRAYS: List[int] = []\n",
    });
    repo.commit({ "lib/oven.py": "TRAYS: list[int] = []\n" });
    repo.commit({ "lib/oven.py": "TRAYS: list[int] = [1]\n" });
    expect((await rowOf(repo)).commitsBehind).toBe(1);
  });

  test.each([
    ["a file that is related as a whole", "See `lib/oven.py`."],
    ["a function that the doc names", "Call `bake_loaves()`."],
  ])("the width of an indent in %s, unlike a line that leaves its block", async (_, text) => {
    const bake = (indent, last) => ({
      "lib/oven.py": `def bake_loaves():\n${indent}if hot:\n${indent.repeat(2)}load()\n${indent.repeat(last)}wait()\n`,
    });
    const repo = project({ [GUIDE]: `# Guide\n\n${text}\n`, ...bake("    ", 2) });
    repo.commit(bake("  ", 2));
    repo.commit(bake("  ", 1));
    expect((await rowOf(repo)).commitsBehind).toBe(1);
  });

  test("the quotes of a string, unlike the punctuation in it", async () => {
    const repo = project({ [GUIDE]: "# Guide\n\nSee `lib/oven.py`.\n", "lib/oven.py": "GAP = '; '\n" });
    repo.commit({ "lib/oven.py": 'GAP = "; "\n' });
    repo.commit({ "lib/oven.py": 'GAP = " "\n' });
    expect((await rowOf(repo)).commitsBehind).toBe(1);
  });

  test("for an example, anything but a break of its call", async () => {
    const bake = (params, body) => ({ "oven/__init__.py": `def bake(${params}):\n    return ${body}\n` });
    const repo = project({ [GUIDE]: fence("python", "from oven import bake\n\nbake(*order)"), ...bake("loaves", 0) });
    repo.commit(bake("loaves", 1));
    repo.commit(bake("loaves, heat=220", 1));
    repo.commit(bake("loaves, heat", 1));
    expect((await rowOf(repo)).commitsBehind).toBe(1);
  });

  test.each([
    ["CLAUDE.md", "# Rules\n\n@AGENTS.md\n"],
    ["docs/oven.rst", "Oven\n====\n\nAll of it:\n\n.. automodule:: oven\n   :members:\n"],
  ])("anything, for %s, which only imports others", async (doc, text) => {
    const repo = project({ [doc]: text, Makefile: "a:\n", "oven.py": "" });
    repo.commit({ Makefile: "b:\n", "oven.py": "HEAT = 1\n" });
    expect((await report(repo)).docs).toMatchObject([
      { level: "unmapped", reasons: [expect.stringMatching(/imports/)] },
    ]);
  });
});

test("the report puts a line of a fresh doc before a doc that is only behind by commits", () => {
  const repo = project({
    "docs/heat.md": "`MAX_HEAT` is 250.\n",
    "docs/vent.md": "# Vent\n",
    "src/index.ts": "export const MAX_HEAT = 250;\n",
    "src/vent.ts": "",
  });
  repo.commit({ "src/index.ts": "export const MAX_HEAT = 280;\n" });
  for (const gap of [1, 2, 3, 4, 5, 6]) repo.commit({ "src/vent.ts": `export const gap = ${gap};\n` });
  expect(repo.run("stale").stdout).toMatch(/docs\/heat.md:1\n[\s\S]*no line known[\s\S]*docs\/vent.md/);
});

test("a bare path beside --path is an error, since one would be ignored", () => {
  const { status, stderr } = project({ [GUIDE]: "# Guide\n" }).run("stale", "docs", "--path", GUIDE);
  expect([status, stderr]).toEqual([3, expect.stringContaining("not both")]);
});
