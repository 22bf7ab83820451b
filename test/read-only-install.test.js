// An install whose dist/ cannot be made. A file of that name stands in the way, since root may write in any folder.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { emptyFolder, inFolder, isolatedEnv, project } from "./support/project.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const MAIN = "mcp-server/src/cli/main.ts";
const printing = (word) => ({ [MAIN]: `console.log("${word}", __dirname);` });

/** A copy of the product, or of its launcher around `sources`. */
function readOnlyInstall(sources) {
  const install = inFolder(emptyFolder());
  for (const name of ["bin", "package.json", "skills", sources ? "mcp-server/bundling" : "mcp-server"]) {
    fs.cpSync(join(ROOT, name), install.path(name), { recursive: true });
  }
  fs.symlinkSync(join(ROOT, "node_modules"), install.path("node_modules"), "junction");
  install.write({ dist: "", ...sources });
  const run = (variables, args = [], cwd = emptyFolder()) => {
    const env = { ...isolatedEnv, ...variables };
    return spawnSync(process.execPath, [install.path("bin/docwitness"), ...args], { cwd, env, encoding: "utf8" });
  };
  return { ...install, run };
}

const homeAt = (folder) => ({ HOME: folder, LOCALAPPDATA: folder });
const distOf = ({ stdout }) => stdout.trim().replace(/^\w+ /, "");

test("it audits TypeScript and Python, and runs their examples", () => {
  const repo = project({
    "package.json": '{ "name": "sums", "main": "src/index.ts" }',
    "src/index.ts": "export const add = (a: number, b: number) => a + b;\nexport function addTwice() {}\n",
    "pyproject.toml": '[project]\nname = "sums"\n',
    "sums/__init__.py": "def add_all():\n    pass\n",
    "README.md": [
      "Call `addTwice()` or `add_all()`.",
      '```ts\nimport { add } from "sums";\nadd(1, 2); // => 4\n```',
      "```python\n1 + 2  # => 5\n```\n",
    ].join("\n\n"),
  });
  repo.commit({ "src/index.ts": "export const add = (a: number, b: number) => a + b;\n", "sums/__init__.py": "" });
  const variables = { CLAUDE_PLUGIN_DATA: emptyFolder() };
  const { stdout, stderr } = readOnlyInstall().run(variables, ["audit", "--run-examples", "--format=json"], repo.dir);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout).findings.map(({ text }) => text)).toEqual(["addTwice", "add_all", "4", "5"]);
});

test("it builds once, and again for an update that keeps each file's size and time", () => {
  const install = readOnlyInstall(printing("one"));
  const variables = { CLAUDE_PLUGIN_DATA: emptyFolder() };
  fs.utimesSync(install.path(MAIN), 1, 1);
  const first = install.run(variables);
  expect(first.stdout).toContain(`one ${variables.CLAUDE_PLUGIN_DATA}`);

  const manifest = join(distOf(first), "manifest.json");
  fs.utimesSync(manifest, 1, 1);
  expect(install.run(variables).stdout).toBe(first.stdout);
  expect(fs.statSync(manifest).mtimeMs).toBe(1000);

  install.write(printing("two"));
  fs.utimesSync(install.path(MAIN), 1, 1);
  expect(install.run(variables).stdout).toMatch(/^two /);
});

test("each install has its own build, which is removed some time after the install", () => {
  const variables = { CLAUDE_PLUGIN_DATA: emptyFolder() };
  const installs = ["gone", "kept"].map((word) => readOnlyInstall(printing(word)));
  const runs = installs.map((install) => install.run(variables));
  expect(runs.map(({ stdout }) => stdout.slice(0, 4))).toEqual(["gone", "kept"]);
  for (const run of runs) fs.utimesSync(distOf(run), 1, 1);
  fs.renameSync(installs[0].dir, `${installs[0].dir} moved`);
  readOnlyInstall(printing("new")).run(variables);
  expect(runs.map((run) => fs.existsSync(distOf(run)))).toEqual([false, true]);
});

test.skipIf(process.platform === "win32")("it starts when dist/ fails with ENOENT, as on a read-only mount", () => {
  const install = readOnlyInstall(printing("one"));
  install.write({ dist: null });
  fs.symlinkSync(install.path("absent/dist"), install.path("dist"));
  expect(() => fs.mkdirSync(install.path("dist"), { recursive: true })).toThrow("ENOENT");
  expect(install.run({ CLAUDE_PLUGIN_DATA: emptyFolder() }).stdout).toMatch(/^one /);
});

test("a relative path is passed over for the user's cache folder", () => {
  const [home, cwd] = [emptyFolder(), emptyFolder()];
  const variables = { ...homeAt(home), CLAUDE_PLUGIN_DATA: "data", XDG_CACHE_HOME: "cache" };
  expect(readOnlyInstall(printing("one")).run(variables, [], cwd).stdout).toContain(`one ${home}`);
  expect(fs.readdirSync(cwd)).toEqual([]);
});

test.skipIf(process.platform === "win32")("a build that others could have changed is not run", () => {
  const install = readOnlyInstall(printing("one"));
  const variables = { CLAUDE_PLUGIN_DATA: emptyFolder(), XDG_CACHE_HOME: emptyFolder() };
  fs.chmodSync(distOf(install.run(variables)), 0o777);
  const next = install.run(variables);
  expect(next.stdout).toContain(`one ${variables.XDG_CACHE_HOME}`);

  fs.chmodSync(dirname(distOf(next)), 0o777);
  const stderr = expect.stringMatching(/another user could write there.*Set CLAUDE_PLUGIN_DATA/);
  expect(install.run(variables)).toMatchObject({ status: 3, stdout: "", stderr });
});
