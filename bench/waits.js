// Waits that are too short for GNU time, each as `{ value, ms }`.
import { execFileSync } from "node:child_process";

/** Node reads extra certificates as it starts, which would flatter us. */
const BARE_ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export const WAIT_HEADINGS = ["| Wait | Count | Median | 95th percentile | Longest |", "|---|---|---|---|---|"];

export async function timed(work) {
  const start = performance.now();
  return { value: await work(), ms: performance.now() - start };
}

/** The wait for Node with nothing to do. */
export const startOfNode = () => timed(() => execFileSync(process.execPath, ["-e", "0"], { env: BARE_ENV }));

/** The milliseconds within which this share of the waits ended. */
export const percentile = (waits, share) =>
  waits.map(({ ms }) => ms).sort((a, b) => a - b)[Math.ceil(waits.length * share) - 1];

/** A row under `WAIT_HEADINGS`. */
export function waitRow(name, waits) {
  const figures = [0.5, 0.95, 1].map((share) => (waits.length > 0 ? `${percentile(waits, share).toFixed(1)} ms` : "-"));
  return `| ${[name, waits.length, ...figures].join(" | ")} |`;
}
