// Where an install that cannot be written to keeps its build: in a folder of the user's, one for each install.
const { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } = require("node:fs");
const { homedir } = require("node:os");
const { dirname, isAbsolute, join, relative } = require("node:path");
const { dependencyManifests } = require("./dependencies.cjs");
const { digest } = require("./digest.cjs");
const { builtEntry, inputs, KEEP_REPLACED_MS, ROOT, readManifest } = require("./manifest.cjs");

const WRITABLE_BY_ALL = 0o002;

/** The folders to try, best first. A relative path would lead into the scanned repository. */
function userDists() {
  return [process.env.CLAUDE_PLUGIN_DATA, cacheFolder()]
    .filter((base) => base && isAbsolute(base))
    .map((base) => join(base, "docwitness", `dist-${digest([ROOT])}`));
}

function cacheFolder() {
  const { LOCALAPPDATA, XDG_CACHE_HOME = "" } = process.env;
  if (process.platform === "win32") return LOCALAPPDATA;
  if (isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  try {
    return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
  } catch {
    // A container's user may have no home.
    return undefined;
  }
}

/** The build outlives an update in place, and images give every file one time, so only content can tell. */
function contentStamp() {
  const files = [...inputs(), ...dependencyManifests()];
  return digest(files.flatMap((file) => [relative(ROOT, file), readFileSync(file)]));
}

/** The script of a build that was made from this very install, or undefined. */
function currentUserEntry() {
  for (const dist of userDists().filter((dist) => existsSync(dist) && isPrivate(dist))) {
    const entry = builtEntry(dist, (stamp) => stamp === contentStamp());
    if (entry) return entry;
  }
  return undefined;
}

/** Makes one of `userDists`, and clears away the builds of installs that are long gone. */
function prepareUserDist(dist) {
  mkdirSync(dist, { recursive: true, mode: 0o700 });
  if (!isPrivate(dist)) throw Object.assign(new Error("another user could write there"), { code: "EACCES" });
  for (const other of readdirSync(dirname(dist)).map((name) => join(dirname(dist), name))) {
    if (isAbandoned(other)) rmSync(other, { recursive: true, force: true });
  }
}

// Each version of a plugin has a folder of its own. Containers that share a home do not see each other's installs.
function isAbandoned(dist) {
  const root = readManifest(dist)?.root;
  const changed = statSync(dist, { throwIfNoEntry: false })?.mtimeMs;
  return root && !existsSync(root) && Date.now() - changed > KEEP_REPLACED_MS;
}

/** What lies there is run, and a container's home is often /tmp. Windows has no such owners or modes. */
function isPrivate(dist) {
  const user = process.getuid?.();
  if (user === undefined) return true;
  const isOwn = ({ uid, mode }) => uid === user && !(mode & WRITABLE_BY_ALL);
  const base = statSync(dirname(dirname(dist)));
  return [user, 0].includes(base.uid) && isOwn(statSync(dirname(dist))) && isOwn(lstatSync(dist));
}

module.exports = { contentStamp, currentUserEntry, prepareUserDist, userDists };
