// Claude Code installs every dependency with the plugin, so each must earn its place.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fastGlob from "fast-glob";
import { expect, test } from "vitest";
import { ROOT } from "./modules.js";

/** An import, or the path of a file in the package, as that of a grammar is. */
const PACKAGE_USE = /(?:\bfrom |\b(?:import|require|resolve)\()["`]((?:@[\w-]+\/)?[\w-]+)["`/]/g;

const read = (path) => readFileSync(new URL(path, ROOT), "utf8");

test("the product uses each of its dependencies", () => {
  const files = fastGlob.sync("{bin,mcp-server}/**/*.{ts,js,mjs,cjs}", { cwd: fileURLToPath(ROOT) });
  const used = new Set(files.flatMap((file) => [...read(file).matchAll(PACKAGE_USE)].map(([, name]) => name)));
  const { dependencies } = JSON.parse(read("package.json"));
  expect(Object.keys(dependencies).filter((name) => !used.has(name))).toEqual([]);
});

test("the root package has no development tools", () => {
  expect(JSON.parse(read("package.json"))).not.toHaveProperty("devDependencies");
});

test.each(["", "test/", "test/e2e/", "bench/"])("%spackage-lock.json names no registry", (folder) => {
  const { packages } = JSON.parse(read(`${folder}package-lock.json`));
  expect(Object.keys(packages).filter((path) => packages[path].resolved)).toEqual([]);
});
