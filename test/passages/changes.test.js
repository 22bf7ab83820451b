import { describe, expect, test } from "vitest";
import { changedSubjects } from "../../mcp-server/src/passages/changes.ts";
import { indexPassages } from "../../mcp-server/src/passages/passage-index.ts";
import { seenVersions } from "../../mcp-server/src/passages/written.ts";
import { Past } from "../../mcp-server/src/past/steps.ts";
import { Cache } from "../../mcp-server/src/repo/cache.ts";
import { historyOf } from "../../mcp-server/src/repo/history.ts";
import { emptyFolder, inFolder, project } from "../support/project.js";
import { BAKERY, bakery, change, GUIDE, listed, OVEN, passageWith } from "../support/reading.js";
import { fence } from "../support/verdicts.js";

async function leadsIn(repo, cache) {
  const opened = await repo.open(cache);
  const [index, past] = [await indexPassages(opened), new Past(opened, await historyOf(opened))];
  return changedSubjects(past, index, index.passages, await seenVersions(past, index, index.passages));
}

const signsIn = async (repo) => (await leadsIn(repo)).map(({ sign, word }) => `${sign} ${word ?? ""}`.trim());
const restChanges = async (repo) => (await passageWith(repo, "restTime")).changes;

function slowDown(repo, subject = "Rest longer") {
  change(repo, OVEN, "* 10", "* 15");
  return repo.commit({}, subject);
}

describe("what a change means for a passage", () => {
  const python = (params, body = "return 0") => `def bake(${params}):\n    ${body}\n`;
  const call = (args) => fence("python", `from oven import bake\n\nbake(${args})`);
  const options = (...fields) => `export interface BakeOptions {\n${fields.map((each) => `  ${each};\n`).join("")}}\n`;
  const FIELDS = ["maxHeat: number", "restTime: number", "fanSpeed: number"];
  const LIST = "`BakeOptions` has `maxHeat`, `restTime` and `fanSpeed`.";

  test.each([
    ["a default that it gives", "`bake` has a `heat` of 220.", python("heat=220"), python("heat=250"), "stated 220"],
    ["a default that it does not give", "Call `bake`.", python("heat=220"), python("heat=250"), "signature"],
    ["a keyword that an example passes", call("fan=True"), python("fan=False"), python(""), "stated fan"],
    ["a keyword of another call", `${call("")}\nSet \`fan=True\` on the hood.`, python("fan=False"), python(""), ""],
    ["a new required parameter", call("1"), python("loaves"), python("loaves, heat"), "call"],
    ["a new optional parameter of what is only used", call("1"), python("loaves"), python("loaves, heat=1"), ""],
    ["the insides of what is only used", call("1"), python("loaves"), python("loaves", "return 1"), ""],
    ["the insides of what is named", "Call `bake()`.", python("loaves"), python("loaves", "return 1"), "body"],
    ["a comment", "Call `bake()`.", python("loaves"), python("loaves", "return 0  # none"), ""],
    ["a respelt type", "Call `bake()`.", python("n: typing.Optional[List[int]]"), python("n: list[int] | None"), ""],
    ["a first annotation", "Call `bake()`.", python("loaves"), python("loaves: int"), ""],
    ["a neighbour", "Call `bake()`.", python(""), `${python("")}\n\ndef cool():\n    pass\n`, ""],
  ])("Python: %s", async (_name, doc, before, after, sign) => {
    const repo = project({ [GUIDE]: `# Oven\n\n${doc}\n`, "oven/__init__.py": before });
    repo.commit({ "oven/__init__.py": after });
    expect((await signsIn(repo)).join()).toBe(sign);
  });

  test.each([
    ["a constant", "`MAX_HEAT` is 25.", "export const MAX_HEAT = 25\n", "export const MAX_HEAT = 250\n", "stated 25"],
    ["a member that is gone", LIST, options(...FIELDS), options(...FIELDS.slice(1)), "stated maxHeat"],
    ["a member that a list lacks", LIST, options(...FIELDS), options(...FIELDS, "steam: boolean"), "list steam"],
    ["a hidden member", LIST, options(...FIELDS), options(...FIELDS, "/** @internal */\n  steam: boolean"), "body"],
    [
      "a type that is copied out",
      `\`BakeOptions\` is:\n\n${fence("ts", "{\n  mode: 'top' | 'fan'\n}")}`,
      options("mode: 'top' | 'fan'"),
      options("mode: 'top' | 'fan' | 'grill'"),
      "call mode",
    ],
  ])("TypeScript: %s", async (_name, doc, before, after, sign) => {
    const repo = project({ [GUIDE]: `# Oven\n\n${doc}\n`, [OVEN]: before });
    repo.commit({ [OVEN]: after });
    expect((await signsIn(repo)).join()).toBe(sign);
  });

  test("a package's doc follows its own declaration, not a neighbour's of that name", async () => {
    const packageOf = (name) => ({
      [`packages/${name}/package.json`]: JSON.stringify({ name, main: "index.ts" }),
      [`packages/${name}/index.ts`]: "export const MAX_HEAT = 220;\n",
      [`packages/${name}/README.md`]: "`MAX_HEAT` is 220.\n",
    });
    const repo = project({ ...packageOf("rye"), ...packageOf("wheat") });
    repo.commit({ "packages/rye/index.ts": "export const MAX_HEAT = 250;\n" });
    expect((await leadsIn(repo)).map(({ passage }) => passage.file)).toEqual(["packages/rye/README.md"]);
  });

  test("a doc comment follows its own declaration", async () => {
    const source = (tries) =>
      `/** Tries 12 times to light the oven. */\nexport function light() {\n  return ${tries};\n}\n`;
    const repo = project({ [OVEN]: source(12) });
    repo.commit({ [OVEN]: source(20) });
    expect(await signsIn(repo)).toEqual(["stated 12"]);
  });
});

describe("since when", () => {
  test("a change comes with the commit that made it, and puts its passage first", async () => {
    const repo = bakery();
    repo.commit({ [OVEN]: `${BAKERY[OVEN]}// before\n` });
    const commit = slowDown(repo);
    for (const turn of [1, 2, 3]) repo.commit({ [OVEN]: `${repo.read(OVEN)}// ${turn}\n` });
    const [{ changes }] = (await listed(repo)).passages;
    expect(changes).toMatchObject([{ name: "restTime", commit, subject: "Rest longer" }]);
    expect([changes[0].before, changes[0].after]).toEqual([expect.stringMatching(/10/), expect.stringMatching(/15/)]);
  });

  test("which is not a later one that respelt its type", async () => {
    const bake = (more) => ({ "oven.py": `def bake_loaves(\n    loaves,\n${more}):\n    pass\n` });
    const repo = project({ [GUIDE]: "Call `bake_loaves()`.\n", ...bake("") });
    repo.commit(bake("    heat: Optional[int] = None,\n"), "Take a heat");
    repo.commit(bake("    heat: int | None = None,\n"), "Respell the types");
    expect(await leadsIn(repo)).toMatchObject([{ change: { subject: "Take a heat" } }]);
  });

  test("one that is not committed has none", async () => {
    const repo = bakery();
    change(repo, OVEN, "* 10", "* 15");
    expect(Object.keys((await restChanges(repo))[0])).toEqual(["name", "before", "after"]);
  });

  test("an edit elsewhere, new layout and a move hide nothing, but new words do", async () => {
    const repo = bakery();
    slowDown(repo);
    change(repo, GUIDE, "220", "250");
    repo.commit();
    change(repo, GUIDE, "ten minutes for", "*ten*\nminutes  for");
    repo.commit();
    repo.git("mv", GUIDE, "docs/baking.md");
    repo.git("mv", OVEN, "src/stove.ts");
    expect(await restChanges(repo)).toHaveLength(1);
    repo.commit();
    expect(await restChanges(repo)).toHaveLength(1);
    change(repo, "docs/baking.md", "*ten*", "fifteen");
    expect(await restChanges(repo)).toEqual([]);
    repo.commit();
    expect(await restChanges(repo)).toEqual([]);
  });

  test("a change that was taken back is none", async () => {
    const repo = bakery();
    slowDown(repo);
    repo.commit(BAKERY);
    expect(await restChanges(repo)).toEqual([]);
  });

  test("a passage that was written on a branch has seen that branch's code", async () => {
    const repo = bakery();
    repo.git("switch", "--create", "slow");
    change(repo, GUIDE, "ten", "fifteen");
    slowDown(repo);
    repo.git("switch", "main");
    change(repo, OVEN, "250", "260");
    repo.commit();
    repo.git("merge", "--no-edit", "slow");
    expect(await restChanges(repo)).toEqual([]);
  });

  test("the cache changes no result", async () => {
    const [repo, cache] = [bakery(), new Cache()];
    for (const step of [() => slowDown(repo), () => change(repo, OVEN, "* 15", "* 20"), () => repo.commit()]) {
      step();
      await leadsIn(repo, cache);
      expect(await leadsIn(repo, cache)).toEqual(await leadsIn(repo));
    }
  });
});

describe("with little history", () => {
  test.each([["--depth=1"], ["--filter=blob:none"]])("a clone with %s tells of uncommitted changes", async (flag) => {
    const origin = bakery();
    origin.git("config", "uploadpack.allowFilter", "true");
    change(origin, GUIDE, "ten", "fifteen");
    slowDown(origin);
    const repo = origin.clone(flag);
    expect(await restChanges(repo)).toEqual([]);
    change(repo, OVEN, "* 15", "* 20");
    expect(await restChanges(repo)).toHaveLength(1);
  });

  test("outside git there are none, and no warning", () => {
    const repo = inFolder(emptyFolder());
    repo.write(BAKERY);
    expect(repo.json("passages")).toMatchObject({ warnings: [], passages: [{ changes: [] }, { changes: [] }] });
  });
});
