// `stored/` holds files as each format version wrote them. Add a folder for a new version, and never edit an old one.
import { cpSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { perform } from "../robustness/commands.js";
import { project } from "../support/project.js";

const STORED = new URL("stored/", import.meta.url);

/** The project in which the samples were written. */
function shop() {
  const repo = project();
  repo.now = Date.UTC(2026, 0, 1);
  const source = (size) => `/** Loads one user. */\nexport function getUser(id: string) {\n  return ${size};\n}\n`;
  repo.commit({
    "src/users.ts": source(0),
    "src/pay.ts": "export function pay() {}\n",
    "docs/users.md": "# Users\n\nCall `getUser()`. See [more](gone.md) and [less](allowed.md).\n",
  });
  for (const size of [1, 2, 3]) repo.commit({ "src/users.ts": source(size) });
  return repo;
}

/** The files that the sample verdicts are on. Between them they have each kind of passage and of anchor. */
const READ = {
  "docs/limits.md": [
    "# Limits\n\nA *user* gets `3` tries.\n\n1. Ask\n2. Wait\n\n| Key | Most |\n|---|---|\n| tries | 3 |\n",
    "## Usage\n\n```ts\nif (late)\n  wait();\n```\n",
    "## Ports\n\nIt listens on port 80.\n",
    "## Ports\n\nIt listens on port 80.\n",
  ].join("\n"),
  "src/limits.ts": "/** The most that a user may try. */\nexport const TRIES = 5;\n",
  "limits.py": "def wait():\n    return 1\n",
  "limits.go": "package shop\n\nfunc Wait() int { return 1 }\n",
  "limits.rs": "pub fn wait() -> u8 { 1 }\n",
  "compose.yml": "web:\n  port: 80\napi:\n  port: 80\n",
};

describe.each(readdirSync(STORED))("files of %s", (version) => {
  const repo = shop();
  cpSync(fileURLToPath(new URL(version, STORED)), repo.dir, { recursive: true });
  const resultOf = async (command, input) => {
    const { result, warnings } = await perform(repo, command, input);
    expect(warnings).toEqual([]);
    return result;
  };

  test("the configuration and the baseline hide their findings", async () => {
    expect((await resultOf("audit")).findings).toEqual([]);
    expect((await perform(shop(), "audit")).result.findings).toHaveLength(2);
  });

  test("a review clears its doc", async () => {
    expect((await resultOf("stale", { showFresh: true })).docs).toMatchObject([{ level: "fresh" }]);
    expect((await perform(shop(), "stale", { threshold: 2 })).result.docs).toMatchObject([{ level: "stale" }]);
  });

  test("topics and tracked branches are whole", async () => {
    expect((await resultOf("context list")).topics).toMatchObject([
      { slug: "pay", status: "stale", anchors: ["src/pay.ts"] },
      { slug: "users", status: "reviewed", note: "Ids are opaque.", docs: ["docs/users.md"] },
    ]);
    expect((await resultOf("branches list")).patterns).toEqual(["main"]);
  });

  test("snapshots become the trend", async () => {
    expect((await resultOf("report")).repositories[0].trend).toMatchObject([{ errors: 0 }]);
  });

  test("verdicts find their passages and their code", async () => {
    const read = shop();
    cpSync(fileURLToPath(new URL(version, STORED)), read.dir, { recursive: true });
    read.write(READ);
    const { passages } = (await perform(read, "passages", { all: true, paths: Object.keys(READ) })).result;
    expect(Object.fromEntries(passages.map(({ file, line, state }) => [`${file}:${line}`, state]))).toEqual({
      "docs/limits.md:1": "wrong",
      "docs/limits.md:12": "unsure",
      "docs/limits.md:19": "unread",
      "docs/limits.md:23": "holds",
      "src/limits.ts:1": "holds",
    });
    expect((await perform(read, "audit", { paths: ["docs/limits.md"] })).result.findings).toMatchObject([
      { rule: "contradicted", line: 10, replacement: "5", proof: { file: "src/limits.ts", line: 2 } },
    ]);
  });

  test("the writer gets the remembered style and the tuned prompts", async () => {
    const plan = JSON.stringify(await resultOf("plan"));
    for (const words of ["Start with a verb.", "Ids are strings.", "Say where each behaviour lives.", "simply"])
      expect(plan).toContain(words);
  });
});
