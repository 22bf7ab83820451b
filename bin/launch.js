// Runs the bundle, and builds it first if need be. Nothing but the command may write to stdout.
const { dirname } = require("node:path");
const { pathToFileURL } = require("node:url");
const { entryToRun } = require("./entry.js");

const COULD_NOT_RUN = 3;
const HELP_WIDTH = 80;

async function launch() {
  const entry = await entryToRun();
  if (command === "--help" && (process.stdout.columns ?? HELP_WIDTH) >= HELP_WIDTH) return printHelp(entry);
  const { boundLargeHeap, boundServerHeap, optimiseLess } = require("./v8-flags.js");
  if (command === "mcp") boundServerHeap();
  optimiseLess();
  boundLargeHeap();
  run(entry);
}

// Each command has its own code cache, which its first sound run writes.
function run(entry) {
  const { loadScript } = require("../mcp-server/bundling/cached-script.cjs");
  const { start, saveCache } = loadScript(entry, "utf8", /^[a-z-]{1,20}$/.test(command ?? "") ? command : "other");
  if (saveCache) process.on("exit", (code) => code !== COULD_NOT_RUN && saveCache());
  // The bundle may lie outside the install, so it finds its grammars and esbuild from here.
  start(require, entry, dirname(entry), pathToFileURL(__filename).href);
}

// Declaring every command takes longer than starting Node, so the text is kept from the first time.
function printHelp(entry) {
  const { keep, readKept } = require("../mcp-server/bundling/kept-files.cjs");
  const file = `${entry}.help`;
  let help = readKept(file);
  if (!help) {
    help = require("node:child_process").execFileSync(process.execPath, [__filename, "-h"], { stdio: "pipe" });
    keep(file, () => help);
  }
  // A reader that stops early is no failure.
  process.stdout.on("error", () => {}).write(help);
}

const [command] = process.argv.slice(2);

// A failing hook would interrupt the user's work.
if (command === "hook") {
  process.on("exit", () => {
    process.exitCode = 0;
  });
}

if (command === "--version") {
  process.stdout.write(`${require("../package.json").version}\n`);
} else {
  launch().catch((error) => {
    process.stderr.write(`docwitness: ${error.message}\n`);
    process.exitCode = COULD_NOT_RUN;
  });
}
