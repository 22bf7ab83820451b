// Mistakes that `claude plugin validate` lets through.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { agents, commands, components, listOf, ROOT, read, readJson, skills } from "./components.js";

const PLUGIN_PATH = /\$\{CLAUDE_PLUGIN_ROOT\}\/([\w./-]*\w)/g;
const SHELL_TEXT = /!`[^`]*`|```![^`]*```/g;
const ARGUMENT = /\$(ARGUMENTS|\d)/;

const namesOf = (list) => list.map(({ frontMatter }) => frontMatter.name);

describe.each(components)("$file", ({ expectedName, frontMatter, body }) => {
  test("has its file's name, and a description", () => {
    expect(frontMatter).toMatchObject({ name: expectedName, description: expect.stringMatching(/\w/) });
  });

  test("pastes no argument into a shell line", () => {
    expect((body.match(SHELL_TEXT) ?? []).filter((line) => ARGUMENT.test(line))).toEqual([]);
  });
});

test("no command shares its name with a skill", () => {
  expect(namesOf(commands).filter((name) => namesOf(skills).includes(name))).toEqual([]);
});

test.each(agents)("$file preloads only skills that exist", ({ frontMatter }) => {
  expect(namesOf(skills)).toEqual(expect.arrayContaining(listOf(frontMatter.skills)));
});

test("every path under the plugin's root that a file names is there", () => {
  const files = [".claude-plugin/plugin.json", "hooks/hooks.json", ...components.map(({ file }) => file)];
  const paths = files.flatMap((file) => [...read(file).matchAll(PLUGIN_PATH)].map((match) => match[1]));
  expect(paths).toContain("bin/docwitness");
  expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test("the package, its lockfile, the plugin and the marketplace agree on name and version", () => {
  const { name, version } = readJson("package.json");
  expect(readJson("package-lock.json")).toMatchObject({ name, version, packages: { "": { name, version } } });
  expect(readJson(".claude-plugin/plugin.json")).toMatchObject({ name, version });
  const [listed] = readJson(".claude-plugin/marketplace.json").plugins;
  expect({ version, ...listed }).toMatchObject({ name, version, source: "./" });
});

test.each(["CLAUDE.md", ".mcp.json"])("the root has no %s, which Claude Code would misread", (name) => {
  expect(readdirSync(ROOT)).not.toContain(name);
});
