// Builds before a run: in dist/ or, if the install is read-only, in a folder of the user's.
const { REINSTALL, requireDependencies } = require("../mcp-server/bundling/dependencies.cjs");
const { DIST, ROOT } = require("../mcp-server/bundling/manifest.cjs");
const { contentStamp, prepareUserDist, userDists } = require("../mcp-server/bundling/user-dist.cjs");

const UNWRITABLE = /^E(?:ACCES|PERM|ROFS|NOSPC|DQUOT)$/;
/** How Node and esbuild speak of a package that an interrupted install left out. */
const MISSING_PACKAGE = /Cannot find (?:module|package)|Could not resolve "[^.]|node_modules[\\/]|"@esbuild\//;

/** Builds, and gives the path of the script to run. */
async function buildFirst() {
  requireDependencies();
  const refusals = [];
  for (const dist of [DIST, ...userDists()]) {
    try {
      return await buildIn(dist);
    } catch (error) {
      // On a read-only mount, Node's recursive mkdir fails with ENOENT.
      if (error.syscall !== "mkdir" && !UNWRITABLE.test(error.code)) throw new Error(explain(error));
      refusals.push(`${dist} (${error.message.split(",", 1)[0]})`);
    }
  }
  throw new Error(`could not build in ${refusals.join(" or ")}. Set CLAUDE_PLUGIN_DATA to a folder of your own`);
}

async function buildIn(dist) {
  const { bundle } = await import("../mcp-server/bundling/bundle.mjs");
  if (dist === DIST) return bundle();
  prepareUserDist(dist);
  return bundle(dist, contentStamp());
}

function explain({ message }) {
  const failure = `could not build in ${ROOT}: ${message}`;
  return MISSING_PACKAGE.test(message) ? `dependencies are not fully installed. ${REINSTALL}\n${failure}` : failure;
}

module.exports = { buildFirst };
