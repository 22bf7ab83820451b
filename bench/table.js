/** docwitness's peak memory must stay under this in a scenario that sets no target of its own. */
const MEMORY_TARGET_MB = 400;
const HEADINGS = ["Repository", "Scenario", "Program", "CPU", "Wall", "Peak memory", "CPU ratio", "Target"];

const figures = ({ cpu, wall, memory }) => [`${cpu.toFixed(2)} s`, `${wall.toFixed(2)} s`, `${memory.toFixed(0)} MB`];

/** The targets that a result misses, by name. */
export function misses({ ours, peer, target, memoryTarget = MEMORY_TARGET_MB }) {
  return [peer && ours.cpu / peer.cpu > target && "CPU", ours.memory >= memoryTarget && "memory"].filter(Boolean);
}

function rowsOf(result) {
  const { repository, scenario, ours, peer, peerName, target, memoryTarget = MEMORY_TARGET_MB } = result;
  const missed = misses(result);
  const goals = [peer && target && `ratio ${target.toFixed(2)}`, `${memoryTarget} MB`].filter(Boolean).join(", ");
  const verdict = `${goals}: ${missed.length > 0 ? `MISSED ${missed.join(", ")}` : "met"}`;
  const ratio = peer ? (ours.cpu / peer.cpu).toFixed(2) : "";
  return [
    [repository, scenario, "docwitness", ...figures(ours), ratio, verdict],
    ...(peerName ? [["", "", peerName, ...(peer ? figures(peer) : [])]] : []),
  ];
}

/** The results as a Markdown table, padded so that it also reads well in a terminal. */
export function table(results) {
  const rows = [HEADINGS, ...results.flatMap(rowsOf)];
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return rows
    .toSpliced(
      1,
      0,
      widths.map((width) => "-".repeat(width)),
    )
    .map((row) => `| ${widths.map((width, column) => (row[column] ?? "").padEnd(width)).join(" | ")} |`)
    .join("\n");
}
