import { describe, expect, test } from "vitest";
import { toMarkdown } from "../../../mcp-server/src/report/markdown.ts";
import { perform } from "../../robustness/commands.js";
import { BAKERY, bakery, change, confirmRest, faultHeat, GUIDE, judge, OVEN } from "../../support/reading.js";

const findingsIn = async (repo, input) => (await perform(repo, "audit", input)).result.findings;

async function faulted(files, fault) {
  const repo = bakery(files);
  await faultHeat(repo, fault);
  return repo;
}

test("a recorded fault is a warning with its proof, though the audit was cached, and fails only --strict", async () => {
  const repo = bakery();
  expect(repo.json("audit").findings).toEqual([]);
  await faultHeat(repo);
  const { exit, findings } = repo.json("audit");
  expect([exit, repo.run("audit", "--strict").status]).toEqual([0, 1]);
  expect(findings).toEqual([
    {
      ...{ rule: "contradicted", severity: "warning", file: GUIDE, line: 3, column: 19, text: "220 degrees" },
      ...{ message: "It stops at 250.", replacement: "250 degrees" },
      proof: { file: OVEN, line: 1, text: "MAX_HEAT = 250" },
    },
  ]);
  await judge(repo, "220", { verdict: "unsure" });
  expect(repo.json("audit").findings).toEqual([]);
});

test("it follows its words and its proof to their new lines and files", async () => {
  const repo = await faulted();
  repo.write({
    [GUIDE]: `# Oven\n\n${BAKERY[GUIDE]}`,
    [OVEN]: null,
    "src/stove.ts": `// MAX_HEAT = 250\n${BAKERY[OVEN]}`,
  });
  expect(await findingsIn(repo)).toMatchObject([{ line: 5, proof: { file: "src/stove.ts", line: 2 } }]);
});

test("it is on the occurrence that the reader meant", async () => {
  const repo = await faulted({ [GUIDE]: "Bread needs 220 degrees.\n\nThe oven stops at 220 degrees.\n" });
  expect(await findingsIn(repo)).toMatchObject([{ line: 3 }]);
});

test("it is reported in a doc comment too, and only for the paths that are audited", async () => {
  const source = "/**\n * Stops at 220 degrees.\n */\nexport const MAX_HEAT = 250;\n";
  const proof = { file: OVEN, text: "MAX_HEAT = 250" };
  const repo = await faulted({ [GUIDE]: "# Guide\n", [OVEN]: source }, { line: 2, proof });
  expect(await findingsIn(repo)).toMatchObject([{ file: OVEN, line: 2, column: 13, proof: { line: 4 } }]);
  expect(await findingsIn(repo, { paths: ["docs"] })).toEqual([]);
});

test.each([
  ["the passage is mended", GUIDE, "220", "250"],
  ["the code is mended", OVEN, "250", "220"],
  ["the quoted code goes on", OVEN, "250", "250 - 30"],
])("it goes when %s", async (_, ...edit) => {
  const repo = await faulted();
  change(repo, ...edit);
  expect(await findingsIn(repo)).toEqual([]);
});

test("fix leaves it", async () => {
  const repo = await faulted();
  await perform(repo, "fix", { write: true });
  expect(repo.read(GUIDE)).toBe(BAKERY[GUIDE]);
});

test("no setting makes it an error", async () => {
  const repo = await faulted();
  repo.write({ ".docwitness.yml": "audit:\n  rules:\n    contradicted: error\n" });
  await expect(findingsIn(repo)).rejects.toThrow("contradicted");
});

describe("it is silenced", () => {
  test("by the configuration", async () => {
    expect(await findingsIn(await faulted({ ".docwitness.yml": "audit: { rules: { contradicted: off } }" }))).toEqual(
      [],
    );
  });

  test("by an ignore comment", async () => {
    const guide = "## Heat\n<!-- docwitness-ignore-next-line contradicted -->\nThe oven stops at 220 degrees.\n";
    expect(await findingsIn(await faulted({ [GUIDE]: guide }))).toEqual([]);
  });

  test("by the baseline", async () => {
    const repo = await faulted();
    await perform(repo, "audit", { updateBaseline: true });
    expect((await perform(repo, "audit")).result).toMatchObject({ findings: [], summary: { baselined: 1 } });
  });
});

test("the code that a verdict keeps does not hide a rename, nor take the blame for it", async () => {
  const repo = bakery();
  await confirmRest(repo);
  repo.commit();
  change(repo, OVEN, "restTime", "waitTime");
  const commit = repo.commit();
  const renamed = { rule: "missing-symbol", severity: "error", replacement: "waitTime", evidence: { commit } };
  expect(await findingsIn(repo)).toMatchObject([renamed]);
  repo.commit({ ".docwitness": null });
  expect(await findingsIn(repo)).toMatchObject([renamed]);
});

test("a reader's words stay text in Markdown and in annotations", async () => {
  const words = "a\n::error::b\n# Title <img src=x> [link](http://x.example) `` @team";
  const repo = await faulted({}, { message: words, replacement: words });
  for (const [command, given] of [["audit"], ["passages", { all: true }]]) {
    const { operation, result, input } = await perform(repo, command, given);
    const markdown = toMarkdown(operation.render(result, input));
    expect(markdown).toContain("Title");
    expect(markdown.replace(/(`+).*?(?<!`)\1(?!`)/g, "")).not.toMatch(/^\s*(?:# Title|::)|(?<!\\)(?:<img|\[link\])/m);
  }
  for (const format of ["github", "text"])
    expect(repo.run("audit", "--format", format).stdout).not.toMatch(/^\s*::error::/m);
});
