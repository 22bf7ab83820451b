// The plugin's SessionStart hook. Of a server that cannot start, Claude Code says only "not connected", but it shows a
// hook's error, and names `node` if that is missing. Standard output would reach the model, so success is silent.
require("./entry.js")
  .entryToRun()
  .catch((error) => {
    process.stderr.write(`docwitness: ${error.message}\n`);
    process.exitCode = 1;
  });
