import { expect, test } from "vitest";
import { codeFinder } from "../../mcp-server/src/passages/code/find-code.ts";
import { indexPassages } from "../../mcp-server/src/passages/passage-index.ts";
import { project } from "../support/project.js";

/** Enough other code that nothing is found merely because there is room. */
const OTHERS = Object.fromEntries(
  Array.from({ length: 30 }, (_, at) => [
    `src/other${at}.ts`,
    `export function tally${at}(items: number[]) {\n  return items.reduce((sum, item) => sum + item * ${at}, 0);\n}\n`,
  ]),
);

/** The code for the last passage of a file. */
async function codeFor(files, file = "docs/guide.md") {
  const repo = await project({ "package.json": '{ "name": "kiln" }', ...OTHERS, ...files }).open();
  const index = await indexPassages(repo);
  const parts = (await codeFinder(repo, index))(index.passagesIn(file).at(-1));
  return parts.map((part) => ({ ...part, text: index.textOf(part) }));
}
const textOf = (parts) => parts.map(({ text }) => text).join("\n");
const guide = (text) => ({ "docs/guide.md": `# Guide\n\n${text}\n` });

test("a doc comment comes with its whole declaration first, and the constant that it reads", async () => {
  const body = Array.from({ length: 40 }, (_, at) => `  heat += step${at} * RAMP;`).join("\n");
  const source = `const RAMP = 7;\n\nexport const lid = true;\n\n/** Fires the pots slowly. */\nexport function fire() {\n${body}\n}\n`;
  const parts = await codeFor({ "src/fire.ts": source }, "src/fire.ts");
  expect(parts[0]).toMatchObject({ line: 6, endLine: 47, why: "the passage documents fire" });
  expect(textOf(parts)).toContain("RAMP = 7");
});

test("a name comes with its definition, and not with the function beside it", async () => {
  const parts = await codeFor({
    ...guide("`glazePot` dips it twice."),
    "src/glaze.ts": "export function glazePot() {\n  return 3;\n}\n\nexport function sweepPot() {\n  return 1;\n}\n",
  });
  expect(parts).toMatchObject([{ file: "src/glaze.ts", line: 1, endLine: 3 }]);
});

test("prose that names nothing finds the code with its words", async () => {
  const parts = await codeFor({
    ...guide("Pots are cooled for two hours."),
    "src/rest.py": "COOLING_HOURS = 6\n",
  });
  expect(textOf(parts)).toBe("COOLING_HOURS = 6");
});

test.each([
  ["misspelt", "`KILN_TEMPERATUR`", "export const heat = process.env.KILN_TEMPERATURE;"],
  ["in another order", "`RackDrying`", "export class DryingRack {}"],
  ["wrong in one word", "`--top-heat-cap`", 'parser.option("--top-heat-limit");'],
  ["in another case", "`--maxheat`", 'parser.option("--max-heat");'],
])("a name that is %s finds the real one", async (_, written, code) => {
  expect(textOf(await codeFor({ ...guide(`Set ${written} first.`), "src/a.ts": `${code}\n` }))).toContain(code);
});

test("a path that is not there comes with the nearest file, and one that is there does not", async () => {
  const parts = await codeFor({
    ...guide("Edit [this](https://github.com/a/kiln/blob/main/etc/vents.yml), and then `tools/lid.sh`."),
    "conf/vents.yml": "# Opening times\n",
    "tools/lid.sh": "#!/bin/sh\n",
  });
  expect(parts.filter(({ why }) => why.includes("nearest"))).toMatchObject([{ file: "conf/vents.yml", line: 1 }]);
});

test("an example comes with the signature that it calls, however long the body", async () => {
  const body = Array.from({ length: 2000 }, (_, at) => `  total += ${at};`).join("\n");
  const parts = await codeFor({
    ...guide('```ts\nstackShelf("top");\n```'),
    "src/index.ts": `export function stackShelf(level: number) {\n${body}\n}\n`,
  });
  expect(parts[0]).toMatchObject({ line: 1, why: "the passage uses stackShelf" });
});

test("each row of a table gets its own code", async () => {
  const keys = ["soak_time", "vent_gap", "cone_size", "ramp_rate", "peak_heat", "lid_delay"];
  const parts = await codeFor({
    ...guide(`| Key | Default |\n|---|---|\n${keys.map((key) => `| \`${key}\` | 1 |`).join("\n")}`),
    ...Object.fromEntries(keys.map((key, at) => [`config/part${at}.yaml`, `${key}: ${at + 10}\n`])),
  });
  expect(parts.map(({ text }) => text).sort()).toEqual(keys.map((key, at) => `${key}: ${at + 10}`).sort());
});

test("a stated version comes with the manifest and the versions that are tested", async () => {
  const parts = await codeFor({
    ...guide("You need Go 1.18 or later."),
    "go.mod": "module example.com/kiln\n\ngo 1.22\n",
    ".github/workflows/ci.yml": "jobs:\n  test:\n    strategy:\n      matrix:\n        go-version: [1.22, 1.23]\n",
  });
  expect(parts.slice(0, 2).map(({ file }) => file)).toEqual(["go.mod", ".github/workflows/ci.yml"]);
});

test("a version of the project itself comes with the places that set it", async () => {
  const parts = await codeFor({
    ...guide("It prints `kiln 2.4.0`."),
    "package.json": '{\n  "name": "kiln",\n  "version": "2.6.0"\n}\n',
    "src/about.ts": 'export const VERSION = "2.6.0";\n',
  });
  expect(parts.map(({ file }) => file)).toEqual(["package.json", "src/about.ts"]);
});

test("code that the search finds comes with the constant that it reads", async () => {
  const parts = await codeFor({
    ...guide("A cracked pot is discarded at once."),
    "src/sort.ts": "export function discardCracked() {\n  return GRACE_DAYS;\n}\n",
    "src/limits.ts": "export const GRACE_DAYS = 3;\n",
  });
  expect(parts.at(-1)).toMatchObject({ file: "src/limits.ts", why: "that code reads GRACE_DAYS" });
});

test("of two namesakes, the one in the package of the doc comes first", async () => {
  const parts = await codeFor(
    {
      "packages/web/README.md": "# Web\n\nThe retry limit is three.\n",
      "packages/api/limits.js": "const retryLimit = 5;\n",
      "packages/web/limits.js": "const retryLimit = 4;\n",
    },
    "packages/web/README.md",
  );
  expect(parts[0].file).toBe("packages/web/limits.js");
});

test("secrets and tests are never shown", async () => {
  const parts = await codeFor({
    ...guide("Set `KILN_TOKEN`."),
    ".env": "KILN_TOKEN=secret\n",
    ".env.example": "KILN_TOKEN=\n",
    "test/token.test.ts": 'const KILN_TOKEN = "t";\n',
    "src/lib.rs": '#[cfg(test)]\nmod tests {\n    const KILN_TOKEN: &str = "t";\n}\n',
  });
  expect(parts.map(({ file }) => file)).toEqual([".env.example"]);
});

test("the code has at most 8,000 characters, and no line twice", async () => {
  const names = Array.from({ length: 60 }, (_, at) => `bakeBatch${String.fromCharCode(65 + (at % 26))}${at}`);
  const source = names.map((name) => `export function ${name}() {\n${"  bake(batch);\n".repeat(30)}}\n`).join("\n");
  const parts = await codeFor({ ...guide(names.map((name) => `\`${name}\``).join(" ")), "src/index.ts": source });
  const size = parts.reduce((sum, { text }) => sum + text.length, 0);
  expect(size).toBeGreaterThan(6000);
  expect(size).toBeLessThanOrEqual(8000);
  const lines = parts.flatMap(({ file, line, endLine }) =>
    Array.from({ length: endLine - line + 1 }, (_, at) => `${file}:${line + at}`),
  );
  expect(new Set(lines).size).toBe(lines.length);
});
