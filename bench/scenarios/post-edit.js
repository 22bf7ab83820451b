// The hook after each hunk of the latest commits, as a real MCP client waits for it, beside the start of Node.
import { replay, rewind } from "../hunks.js";
import { afterEdit, hookTimeoutsIn, withServer } from "../server.js";
import { percentile, startOfNode, timed, WAIT_HEADINGS, waitRow } from "../waits.js";

const COMMITS = Number(process.env.BENCH_COMMITS ?? 60);
const MAX_ALERT_CHARACTERS = 1500;
const MEMORY_SAMPLE_EDITS = 200;
const DOC = /\.(?:mdx?|rst)$/;

async function measureEdits(folder, commits, { call, hook, residentMb }) {
  const [edits, starts, memory] = [[], [], []];
  // Not timed: it fills the cache.
  await call("audit_docs");
  await hook({ event: "PreToolUse" });
  for (const hunk of replay(folder, commits)) {
    edits.push({ file: hunk.file, ...(await timed(() => hook(afterEdit(hunk)))) });
    // The two take turns, so that a change in the machine's load falls on both.
    starts.push(await startOfNode());
    if (edits.length % MEMORY_SAMPLE_EDITS === 0) memory.push(residentMb());
  }
  return { edits, starts, memory, timeouts: hookTimeoutsIn(folder) };
}

function judge({ edits, starts, memory, timeouts }) {
  const alerts = edits.filter(({ value }) => value);
  const longest = Math.max(0, ...alerts.map(({ value }) => value.length));
  const missed = percentile(edits, 0.95) >= percentile(starts, 0.5) || longest >= MAX_ALERT_CHARACTERS;
  const lines = [
    ...WAIT_HEADINGS,
    waitRow("Every edit", edits),
    waitRow(
      "Edits to docs",
      edits.filter(({ file }) => DOC.test(file)),
    ),
    waitRow("Edits that raise an alert", alerts),
    waitRow("`node -e 0`", starts),
    `Checks that gave up at the time limit: ${timeouts}.`,
    `Longest alert: ${longest} characters. Memory after each ${MEMORY_SAMPLE_EDITS} edits: ${memory.join(", ")} MB.`,
    `95th percentile under Node's median, alerts under ${MAX_ALERT_CHARACTERS} characters: ${missed ? "MISSED" : "met"}`,
  ];
  return { report: lines.join("\n"), missed };
}

function run({ folder }) {
  const commits = rewind(folder, COMMITS);
  return withServer(folder, async (server) => judge(await measureEdits(folder, commits, server)));
}

export default { run };
