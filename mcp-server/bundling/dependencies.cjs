// Whether the packages that a build needs are installed.
const { existsSync } = require("node:fs");
const { join } = require("node:path");
const { dependencies } = require("../../package.json");
const { ROOT } = require("./manifest.cjs");

/** What to do about a missing package. */
const REINSTALL = `Run "npm ci" in ${ROOT}`;

// Looks for the folder, since `require.resolve` refuses a package that has no CommonJS entry.
const manifestOf = (name) => module.paths.map((folder) => join(folder, name, "package.json")).find(existsSync);

/** The package.json of each dependency that is installed. */
function dependencyManifests() {
  return Object.keys(dependencies).flatMap((name) => manifestOf(name) ?? []);
}

/** Throws if a dependency is not installed. */
function requireDependencies() {
  const absent = Object.keys(dependencies).find((name) => !manifestOf(name));
  if (absent) throw new Error(`dependencies are not installed (such as ${absent}). ${REINSTALL}`);
}

module.exports = { dependencyManifests, REINSTALL, requireDependencies };
