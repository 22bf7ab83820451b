// The real launcher and build, around a tiny engine that each test writes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { version } from "../package.json";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const MAIN = "cli/main.ts";
const scratch = fs.mkdtempSync(join(tmpdir(), "launcher-"));
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

function write(home, sources) {
  for (const [name, content] of Object.entries(sources)) {
    const path = join(home, "mcp-server/src", name);
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, content);
  }
}

function install(sources, { checkout = true, dependencies = true, from } = {}) {
  const home = fs.mkdtempSync(join(scratch, "my plugin "));
  for (const name of ["bin", "package.json", "mcp-server/bundling"]) {
    fs.cpSync(join(ROOT, name), join(home, name), { recursive: true });
  }
  if (checkout) fs.mkdirSync(join(home, ".git"));
  if (dependencies) fs.symlinkSync(join(ROOT, "node_modules"), join(home, "node_modules"), "junction");
  if (from) fs.cpSync(join(from, "dist"), join(home, "dist"), { recursive: true, filter: isCompilerOrFolder });
  write(home, sources);
  return home;
}

const isCompilerOrFolder = (path) => path.endsWith("dist") || path.includes("typescript-");
const start = (home, ...args) => spawn(process.execPath, [join(home, "bin/docwitness"), ...args]);
const built = (home) => fs.readdirSync(join(home, "dist"));

async function finish(child) {
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
  return { code, stdout, stderr };
}

const run = (home, ...args) => finish(start(home, ...args));
const printed = (line) => ({ code: 0, stdout: `${line}\n`, stderr: "" });
const printing = (word) => ({ [MAIN]: `console.log("${word}");` });

// Minifying the compiler is most of a build, so the other tests take it from the first one.
let first;
let firstRuns;
beforeAll(async () => {
  first = install(printing("one"));
  firstRuns = await Promise.all([run(first), run(first)]);
});
const project = (sources, options) => install(sources, { from: first, ...options });

test("two first starts at once both build and run, and print nothing of it", () => {
  expect(firstRuns).toEqual([printed("one"), printed("one")]);
});

test("a start with unchanged sources does not build", async () => {
  const builtAt = () => fs.statSync(join(first, "dist/manifest.json")).mtimeMs;
  const before = builtAt();
  expect(await run(first)).toEqual(printed("one"));
  expect(builtAt()).toBe(before);
});

test.each([
  { kind: "a checkout", checkout: true, after: "two" },
  { kind: "an installed copy", checkout: false, after: "one" },
])("after an edit, $kind prints $after", async ({ checkout, after }) => {
  const home = project(printing("one"), { checkout });
  await run(home);
  write(home, printing("two"));
  expect(await run(home)).toEqual(printed(after));
});

test("an edit to the skill that verify judges by builds anew", async () => {
  const skill = "../../skills/verifying-passages/SKILL.md";
  const home = project({ [MAIN]: `import text from "../${skill}?raw"; console.log(text);`, [skill]: "one" });
  expect(await run(home)).toEqual(printed("one"));
  write(home, { [skill]: "three" });
  expect(await run(home)).toEqual(printed("three"));
});

test("the build's id follows the content of the sources", async () => {
  const sources = { [MAIN]: "console.log(BUILD_ID);" };
  const homes = [project(sources), project(sources), project({ ...sources, "other.ts": "" })];
  const [one, same, other] = await Promise.all(homes.map((home) => run(home)));
  expect(same).toEqual(one);
  expect(other.stdout).not.toBe(one.stdout);
});

test("a process from an older build still runs its own code", async () => {
  const home = project({
    [MAIN]: `process.stdin.on("end", () => import("./late.ts")).resume(); console.error("waiting");`,
    "cli/late.ts": `console.log("old");`,
  });
  const server = start(home);
  await once(server.stderr, "readable");
  write(home, { [MAIN]: `import("./late.ts");`, "cli/late.ts": `console.log("new");` });
  const fresh = await run(home);
  server.stdin.end();
  expect(await finish(server)).toMatchObject({ code: 0, stdout: "old\n" });
  expect(fresh).toEqual(printed("new"));
});

test("a build keeps the one that it replaces, and removes those replaced long ago", async () => {
  const home = project(printing("one"));
  await run(home);
  fs.writeFileSync(join(home, "dist/chunk-ancient.js"), "");
  const before = built(home).filter((name) => name.endsWith(".js"));
  for (const name of before) fs.utimesSync(join(home, "dist", name), 0, 0);
  write(home, printing("two"));
  await run(home);
  expect(before.filter((name) => !built(home).includes(name))).toEqual(["chunk-ancient.js"]);
});

test("a build that has lost a file is made again", async () => {
  const home = project(printing("one"), { checkout: false });
  await run(home);
  const entry = built(home).find((name) => /^main-\w+\.js$/.test(name));
  fs.rmSync(join(home, "dist", entry));
  expect(await run(home)).toEqual(printed("one"));
});

test("the engine and the compiler run with no code caches, with them, and with damaged ones", async () => {
  const home = project({
    "code/javascript/typescript.ts": `export { ts } from "ts-morph";`,
    [MAIN]: `import { ts } from "../code/javascript/typescript.ts";
      console.log(ts.createSourceFile("a.ts", "function café() {}", 99).statements[0].name.text);`,
  });
  expect(await run(home)).toEqual(printed("café"));
  expect(await run(home)).toEqual(printed("café"));
  const caches = built(home).filter((name) => name.endsWith(".v8"));
  expect(caches).toHaveLength(2);
  for (const name of caches) fs.writeFileSync(join(home, "dist", name), "damaged");
  expect(await run(home)).toEqual(printed("café"));
});

test("a grammar loads in the bundle", async () => {
  const home = project({
    "code/tree-sitter.ts": fs.readFileSync(join(ROOT, "mcp-server/src/code/tree-sitter.ts")),
    [MAIN]: `import { loadGrammar } from "../code/tree-sitter.ts";
      loadGrammar("go").then((withTree) => console.log(withTree("package a", (root) => root.firstChild.type)));`,
  });
  expect(await run(home)).toEqual(printed("package_clause"));
});

test("the help is kept for as long as its build", async () => {
  const home = project({ [MAIN]: "console.log(process.pid);" });
  const help = await run(home, "--help");
  expect(await run(home, "--help")).toEqual(help);
  write(home, printing("two"));
  expect(await run(home, "--help")).toEqual(printed("two"));
});

test("a source that does not build is exit 3, with its name", async () => {
  const result = await run(project({ [MAIN]: "const = ;" }));
  expect(result).toEqual({ code: 3, stdout: "", stderr: expect.stringContaining("main.ts") });
});

test("without dependencies it says what to run, but gives its version and lets a hook pass", async () => {
  const home = install(printing("one"), { dependencies: false });
  const advice = expect.stringContaining('Run "npm ci" in');
  expect(await run(home, "stale")).toEqual({ code: 3, stdout: "", stderr: advice });
  expect(await run(home, "hook")).toEqual({ code: 0, stdout: "", stderr: advice });
  expect(await run(home, "--version")).toEqual(printed(version));
});

test.each(["esbuild", "@ts-morph", "@nodelib", "tree-sitter-rust.wasm"])(
  "an install that lacks %s says what to run",
  async (lost) => {
    const home = install({ [MAIN]: 'import "fast-glob";' }, { dependencies: false });
    const [from, to] = [ROOT, home].map((folder) => join(folder, "node_modules"));
    const filter = (path) => !path.endsWith(lost);
    fs.mkdirSync(to);
    for (const name of fs.readdirSync(from).filter((name) => name !== lost && !name.startsWith("."))) {
      // A package finds others from its real place, so those that must miss something are copied.
      const isCopied = ["ts-morph", "fast-glob", "@vscode"].includes(name);
      if (isCopied) fs.cpSync(join(from, name), join(to, name), { recursive: true, filter });
      else fs.symlinkSync(join(from, name), join(to, name), "junction");
    }
    const stderr = expect.stringMatching(/^docwitness: dependencies are not .*Run "npm ci" in/);
    expect(await run(home, "stale")).toEqual({ code: 3, stdout: "", stderr });
  },
);

test("the check of an install is silent, or fails with the reason", async () => {
  const check = (home) => finish(spawn(process.execPath, [join(home, "bin/check-install.js")]));
  expect(await check(first)).toEqual({ code: 0, stdout: "", stderr: "" });
  const stderr = expect.stringContaining('Run "npm ci" in');
  expect(await check(install(printing("one"), { dependencies: false }))).toEqual({ code: 1, stdout: "", stderr });
});

test("the engine's exit code is kept, except for a hook", async () => {
  const home = project({ [MAIN]: "process.exit(2);" });
  expect((await run(home, "stale")).code).toBe(2);
  expect((await run(home, "hook")).code).toBe(0);
});
