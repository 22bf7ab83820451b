// Runs docwitness beside its peers. Exits 1 if a target is missed, and 3 if it could not run.
//
// Each file in scenarios/ is a scenario, whose default export has:
//   cache   "cold" or "warm"
//   ours    the docwitness run
//   change  optional: given the clone, gives the function that changes it before each run
//   peer    optional: given the clone, gives `{ name, command, cwd?, exits?, cache? }`, or `{ skipped }` with the reason
//   target  optional: the highest ratio of our CPU time to the peer's
//   memoryTarget  optional: in MB, in place of the usual one
// or else only `run(clone)`, which measures by itself and gives `{ report, missed }`.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { withClone } from "./clone.js";
import { measure, summarize } from "./measure.js";
import { misses, table } from "./table.js";

const SCENARIOS = readdirSync(new URL("scenarios", import.meta.url)).map((file) => basename(file, ".js"));
const USAGE = `usage: npm run bench -- [--runs N] [--scenario ${SCENARIOS.join("|")}]... REPOSITORY...`;
const OPTIONS = {
  runs: { type: "string", default: "5" },
  scenario: { type: "string", multiple: true, default: SCENARIOS },
};

function runScenario(scenario, clone, runs) {
  const peer = scenario.peer?.(clone);
  const change = scenario.change?.(clone);
  // Not timed: it builds dist/ if need be, and fills the cache for a warm scenario.
  measure(scenario.ours, clone);
  // The two take turns, so that a change in the machine's load falls on both.
  const rounds = Array.from({ length: runs }, () => {
    if (scenario.cache === "cold") clone.dropCache();
    change?.();
    const ours = measure(scenario.ours, clone);
    if (peer?.cache === "cold") clone.dropCache();
    return { ours, peer: peer?.command && measure(peer, clone) };
  });
  return {
    target: scenario.target,
    memoryTarget: scenario.memoryTarget,
    ours: summarize(rounds.map((round) => round.ours)),
    peer: peer?.command && summarize(rounds.map((round) => round.peer)),
    peerName: peer?.skipped ? `no peer: ${peer.skipped}` : peer?.name,
  };
}

async function main() {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const runs = Number(values.runs);
  const known = values.scenario.every((name) => SCENARIOS.includes(name));
  if (positionals.length === 0 || !known || !Number.isInteger(runs) || runs < 1) throw new Error(USAGE);

  const results = [];
  let missed = false;
  // npm runs a script from the package's root, and says where the user was in INIT_CWD.
  for (const folder of positionals.map((path) => resolve(process.env.INIT_CWD ?? "", path))) {
    for (const name of values.scenario) {
      console.error(`${basename(folder)}: ${name}`);
      const { default: scenario } = await import(`./scenarios/${name}.js`);
      if (scenario.run) {
        const own = await withClone(folder, scenario.run);
        console.log(`${basename(folder)}: ${name}\n${own.report}\n`);
        missed ||= own.missed;
        continue;
      }
      const result = await withClone(folder, (clone) => runScenario(scenario, clone, runs));
      results.push({ repository: basename(folder), scenario: name, ...result });
    }
  }
  if (results.length > 0) console.log(`${table(results)}\n`);
  console.log(
    `${results.length > 0 ? `Medians of ${runs}. ` : ""}Node ${process.versions.node}, ${cpus().length} x ${cpus()[0]?.model}.`,
  );
  return missed || results.some((result) => misses(result).length > 0) ? 1 : 0;
}

process.exitCode = await main().catch((error) => {
  console.error(error.message);
  return 3;
});
