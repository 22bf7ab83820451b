// Cold audits of applications, whose docs have far more wrong lines than a library's. Exits 1 if a target is missed.
//
// usage: node bench/applications.js [LIBRARY APPLICATION...]
// With clones, each application is compared with the library. Without, a generated one is compared with itself, grown.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { withClone } from "./clone.js";
import { generateApplication } from "./generated/application.js";
import { measure, summarize } from "./measure.js";
import { docwitness, reportOf } from "./programs.js";

const [RUNS, LIBRARY_TARGET] = [3, 3];
const [COMMITS, FACTOR, GROWTH_TARGET] = [400, 5, 6];

function coldAudit(clone) {
  // Not timed: it builds dist/ if need be.
  const { findings } = reportOf(clone, "audit");
  const runs = Array.from({ length: RUNS }, () => {
    clone.dropCache();
    return measure(docwitness("audit"), clone);
  });
  const routes = findings.filter(({ rule, evidence }) => rule === "missing-endpoint" && evidence).length;
  return { ...summarize(runs), findings: findings.length, routes };
}

async function ofGenerated(commits) {
  const folder = mkdtempSync(join(tmpdir(), "docwitness-application-"));
  try {
    await generateApplication(folder, commits);
    return { name: `${commits} commits`, ...(await withClone(folder, coldAudit)) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const clones = process.argv.slice(2);
const results = [];
for (const folder of clones) results.push({ name: basename(folder), ...(await withClone(folder, coldAudit)) });
if (clones.length === 0) results.push(await ofGenerated(COMMITS), await ofGenerated(FACTOR * COMMITS));

const target = clones.length > 0 ? LIBRARY_TARGET : GROWTH_TARGET;
for (const { name, cpu, wall, memory, findings, routes } of results) {
  const ratio = cpu / results[0].cpu;
  const figures = `${cpu.toFixed(1)} s CPU, ${wall.toFixed(1)} s wall, ${memory.toFixed(0)} MB`;
  const found = `${findings} findings, ${routes} of them routes with the commit that removed them`;
  console.log(`${name}: ${figures}; ${found}; CPU x${ratio.toFixed(2)}: ${ratio > target ? "MISSED" : "met"}`);
  if (ratio > target) process.exitCode = 1;
}
