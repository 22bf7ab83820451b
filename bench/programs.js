import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const STARTS = 20;

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** A run of this checkout's docwitness. Findings are no failure. */
export const docwitness = (...args) => ({
  command: [process.execPath, pathOf("../bin/docwitness"), ...args],
  exits: [0, 1, 2],
});

/** A start of the MCP server, and the first page of `get_passages`. */
export const firstPage = { command: [process.execPath, pathOf("first-page.js")] };

/** The JSON report of a docwitness command in the clone, for a scenario that gives a peer the same inputs. */
export function reportOf(clone, ...args) {
  const { command, exits } = docwitness(...args, "--format", "json");
  const options = { cwd: clone.folder, encoding: "utf8", maxBuffer: Number.POSITIVE_INFINITY };
  const { status, stdout, stderr } = spawnSync(command[0], command.slice(1), options);
  if (!exits.includes(status)) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** The path of a peer's command. */
export const peerCommand = (name) => pathOf(`node_modules/.bin/${name}`);

/** The path of a peer's main module, for a peer that is a plugin. */
export const peerModule = (name) => pathOf(`node_modules/${name}/index.js`);

/** A run that is made many times over, since GNU time counts only hundredths of a second. */
export const repeated = ({ command }) => ({
  // Node would spend longer on reading extra certificates than on starting.
  command: [
    "sh",
    "-c",
    `unset NODE_EXTRA_CA_CERTS; for _ in $(seq ${STARTS}); do "$@" || exit; done`,
    "sh",
    ...command,
  ],
});

/** Node with nothing to do, as a peer. */
export const bareNode = () => ({
  name: `node -e 0, ${STARTS} starts of each`,
  ...repeated({ command: [process.execPath, "-e", "0"] }),
});
