const { currentEntry } = require("../mcp-server/bundling/manifest.cjs");

const OLDEST_NODE = 20;

/** The path of the bundle to run, built first if need be. Throws with the reason if this install cannot run. */
async function entryToRun() {
  if (Number.parseInt(process.versions.node, 10) < OLDEST_NODE) {
    throw new Error(`needs Node ${OLDEST_NODE} or later, but this is Node ${process.versions.node}`);
  }
  return (
    currentEntry() ??
    require("../mcp-server/bundling/user-dist.cjs").currentUserEntry() ??
    require("./build-first.js").buildFirst()
  );
}

module.exports = { entryToRun };
