// Whether the packages that a build needs are installed.
const { existsSync } = require("node:fs");
const { join } = require("node:path");
const { dependencies } = require("../../package.json");
const { ROOT } = require("./manifest.cjs");

/** What to do about a missing package. */
const REINSTALL = `Run "npm ci" in ${ROOT}`;

/** Read when a file is parsed, so a build would not miss them. */
const PARSER_FILES = [
  "web-tree-sitter/web-tree-sitter.wasm",
  ...["python", "go", "rust"].map((name) => `@vscode/tree-sitter-wasm/wasm/tree-sitter-${name}.wasm`),
];

// Looks in the folders, since `require.resolve` refuses a file that its package does not export.
const installed = (file) => module.paths.map((folder) => join(folder, file)).find(existsSync);
const manifestOf = (name) => installed(`${name}/package.json`);

/** The package.json of each dependency that is installed. */
function dependencyManifests() {
  return Object.keys(dependencies).flatMap((name) => manifestOf(name) ?? []);
}

/** Throws if a dependency is not installed. */
function requireDependencies() {
  const absent =
    Object.keys(dependencies).find((name) => !manifestOf(name)) ?? PARSER_FILES.find((file) => !installed(file));
  if (absent) throw new Error(`dependencies are not installed (such as ${absent}). ${REINSTALL}`);
}

module.exports = { dependencyManifests, REINSTALL, requireDependencies };
