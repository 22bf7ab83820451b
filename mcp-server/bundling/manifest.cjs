// Says which bundle in dist/ is current. It is read on every start, so it is CommonJS and loads almost nothing.
const { existsSync, readdirSync, readFileSync, statSync } = require("node:fs");
const { join, sep } = require("node:path");

const ROOT = join(__dirname, "..", "..");
const DIST = join(ROOT, "dist");
const MANIFEST = "manifest.json";
/** How long a replaced build is kept: an MCP server can stay up for days. */
const KEEP_REPLACED_MS = 7 * 24 * 60 * 60 * 1000;

/** The inputs that lie outside mcp-server/. `verify` judges by the rules of the skill. */
const INPUTS_OUTSIDE = ["package.json", "package-lock.json", "skills/verifying-passages/SKILL.md"];

/** Every file that the bundle is made from, in a stable order. An npm install has no lockfile. */
function inputs() {
  const outside = INPUTS_OUTSIDE.map((name) => join(ROOT, name)).filter(existsSync);
  return [...outside, ...filesUnder(join(ROOT, "mcp-server")).sort()];
}

function filesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !entry.name.startsWith("."))
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(folder + sep + entry.name) : folder + sep + entry.name));
}

/** A value that changes whenever an input is edited, added or removed, at the cost of one `stat` each. */
function inputStamp() {
  return inputs()
    .map((file) => statSync(file))
    .map(({ size, mtimeMs }) => `${size}@${mtimeMs}`)
    .join();
}

/** The `{ entry, files, root, stamp }` of the last build in `dist`, or undefined if there is none that can be read. */
function readManifest(dist) {
  try {
    const manifest = JSON.parse(readFileSync(join(dist, MANIFEST), "utf8"));
    return Array.isArray(manifest.files) ? manifest : undefined;
  } catch {
    return undefined;
  }
}

/** The script of the last build in `dist`, if that is whole and its stamp `isCurrent`. */
function builtEntry(dist, isCurrent) {
  const manifest = readManifest(dist);
  const isWhole = manifest?.files.every((name) => existsSync(join(dist, name)));
  return isWhole && isCurrent(manifest.stamp) ? join(dist, manifest.entry) : undefined;
}

/** The path of the script in dist/ to run, or undefined if a build must come first. */
function currentEntry() {
  // Installers reset file times, and nobody edits an installed copy.
  return builtEntry(DIST, (stamp) => !existsSync(join(ROOT, ".git")) || stamp === inputStamp());
}

module.exports = { builtEntry, currentEntry, DIST, inputStamp, inputs, KEEP_REPLACED_MS, MANIFEST, ROOT, readManifest };
