import { expect, test } from "vitest";
import { findStaleDocs } from "../../mcp-server/src/staleness/find-stale-docs.ts";
import { project } from "../support/project.js";

const manifest = (fields = {}) =>
  JSON.stringify({ name: "shop", version: "1.0.0", exports: "./src/index.ts", ...fields });
const rows = async (repo, options) => (await findStaleDocs(await repo.open(), { showFresh: true, ...options })).docs;
const files = (...paths) => Object.fromEntries(paths.map((path) => [path, "\n"]));

test.each([
  [
    "a README: its folder",
    "src/api/README.md",
    "",
    files("src/api/a.ts", "src/api/a.test.ts", "src/b.ts"),
    ["src/api/a.ts"],
  ],
  [
    "a README: its package",
    "README.md",
    "",
    { "package.json": manifest(), ...files("src/index.ts", "src/b.ts") },
    ["package.json", "src/index.ts"],
  ],
  [
    "a name",
    "docs/auth.md",
    "",
    files("lib/auth.py", "src/auth/a.go", "test/auth.ts", "src/author.ts"),
    ["lib/auth.py", "src/auth/a.go"],
  ],
  ["a name in capitals", "API.md", "", files("src/api/a.ts"), ["src/api/a.ts"]],
  [
    "a name spelled as code",
    "docs/shell-completions.md",
    "",
    files("src/_shell_completion.py"),
    ["src/_shell_completion.py"],
  ],
  [
    "a component",
    "ui/Button.md",
    "",
    files("ui/Button.tsx", "ui/Button.css", "ui/Card.tsx"),
    ["ui/Button.css", "ui/Button.tsx"],
  ],
  ["a role", "AGENTS.md", "", files("Makefile", "scripts/x.sh", "src/a.ts", "yarn.lock"), ["Makefile", "scripts/x.sh"]],
  [
    "a link, even to a test",
    "docs/a.md",
    "[t](../test/b.js) ![i](i.png)",
    files("test/b.js", "docs/i.png"),
    ["test/b.js"],
  ],
  [
    "a path, but not the reader's",
    "docs/a.md",
    "`src/b.ts`, `tsconfig.json`",
    files("src/b.ts", "tsconfig.json"),
    ["src/b.ts"],
  ],
  ["a symbol", "docs/a.md", "Call `payNow()`.", { "src/b.ts": "export function payNow() {}" }, ["src/b.ts"]],
  [
    "an import",
    "docs/a.md",
    "```python\nfrom shop import pay\n```",
    { "shop/__init__.py": "def pay(): pass" },
    ["shop/__init__.py"],
  ],
  ["nothing for an index page", "docs/index.md", "", files("src/index.ts"), []],
  ["nothing for a security policy", "SECURITY.md", "", files("src/security.ts"), []],
  ["nothing for a template", "app/templates/recipe.md", "", files("src/recipe.ts"), []],
  ["nothing for a blog post", "docs/blog/auth.md", "", files("src/auth.ts"), []],
])("related code: %s", async (_name, doc, text, code, related) => {
  const [row] = await rows(project({ [doc]: `# Title\n\n${text}\n`, ...code }));
  expect(row.related).toEqual(related);
  expect(row.level).toBe(related.length > 0 ? "fresh" : "unmapped");
});

test("a configured mapping replaces the signals, and .doc-guardian.yml is read too", async () => {
  const mapping = 'stale-docs:\n  mappings:\n    - doc: docs/auth.md\n      code: [Dockerfile, "deploy/**"]\n';
  const repo = project({
    ".doc-guardian.yml": mapping,
    ...files("docs/auth.md", "src/auth.ts", "Dockerfile", "deploy/a.yml"),
  });
  repo.commit({ "deploy/a.yml": null });
  repo.commit({ "src/auth.ts": "// new\n" });
  expect(await rows(repo)).toMatchObject([{ related: ["Dockerfile"], commitsBehind: 1 }]);
});

test("only commits that change a named symbol count, through a move of its file", async () => {
  const cart = (pay, other) => `export function payNow(${pay}) {}\nexport function other() { return ${other}; }\n`;
  const repo = project({ "docs/a.md": "Call `payNow()`.\n", "src/cart.ts": cart("", 1) });
  repo.commit({ "src/cart.ts": cart("", 2) });
  repo.commit({ "src/cart.ts": cart("sum", 2) });
  repo.commit({ "src/cart.ts": cart("\n  sum, // in cents\n", 2) });
  repo.git("mv", "src/cart.ts", "src/basket.ts");
  repo.commit();
  const [row] = await rows(repo);
  expect(row).toMatchObject({ commitsBehind: 1, changedSymbols: ["payNow"] });
  expect(row.reasons).toContain("it names symbols whose signature changed: `payNow`");
});

test("a bump of a version or a dependency does not count, but a new script does", async () => {
  const index = (version) => `export const VERSION = "${version}";\n`;
  const repo = project({ "README.md": "# Shop\n", "package.json": manifest(), "src/index.ts": index("1.0.0") });
  repo.commit({ "package.json": manifest({ version: "1.1.0-rc.1" }), "src/index.ts": index("1.1.0-rc.1") });
  repo.commit({ "package.json": manifest({ dependencies: { left: "2" } }) });
  expect((await rows(repo))[0].commitsBehind).toBe(0);
  repo.commit({ "package.json": manifest({ scripts: { go: "x" } }) });
  expect((await rows(repo))[0].commitsBehind).toBe(1);
});

test("within a level, a doc whose named symbol changed comes first", async () => {
  const repo = project({
    "docs/a.md": "# A\n",
    "docs/b.md": "Call `payNow()`.\n",
    "a.ts": "",
    "b.ts": "export function payNow() {}",
  });
  repo.commit({ "a.ts": "// new", "b.ts": "export function payNow(sum) {}" });
  expect((await rows(repo)).map((row) => row.file)).toEqual(["docs/b.md", "docs/a.md"]);
});

test("flags choose the docs", () => {
  const repo = project(files("a.md", "docs/b.rst", "docs/c.mdx", "docs/d.txt", "README", "CHANGELOG.md", "LICENSE.md"));
  const chosen = (...flags) => repo.json("stale", ...flags).docs.map((doc) => doc.file);
  expect(chosen()).toEqual(["README", "a.md", "docs/b.rst", "docs/c.mdx"]);
  expect(chosen("--path", "docs", "--ignore", "*.mdx")).toEqual(["docs/b.rst"]);
  expect(chosen("--doc-pattern", "**/*.{txt,rst},a.md")).toEqual(["a.md", "docs/b.rst", "docs/d.txt"]);
});
