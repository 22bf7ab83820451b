// The hooks after each hunk of the latest commits, in a clone with 5,000 verdicts on other code and in one with none.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withClone } from "../clone.js";
import { replay, rewind } from "../hunks.js";
import { reportOf } from "../programs.js";
import { afterEdit, hookTimeoutsIn, withServer } from "../server.js";
import { percentile, timed, WAIT_HEADINGS, waitRow } from "../waits.js";

const COMMITS = Number(process.env.BENCH_COMMITS ?? 60);
const [DOCS, PASSAGES_IN_DOC] = [250, 20];
const FOLDER = "verified";
const EDITS_IN_TURN = 5;
/** Two runs of the same work differ by about this much. */
const NOISE = 1.1;

/** Docs and code that none of the commits touches. */
function addVerifiedCode({ folder }) {
  mkdirSync(join(folder, FOLDER));
  for (let doc = 0; doc < DOCS; doc++) {
    const names = Array.from({ length: PASSAGES_IN_DOC }, (_, at) => `shelfSize${doc}x${at}`);
    const write = (name, textOf) => writeFileSync(join(folder, FOLDER, name), names.map(textOf).join(""));
    write(`${doc}.ts`, (name, at) => `export const ${name} = ${at};\n`);
    write(`${doc}.md`, (name, at) => `## Shelf ${at}\n\n\`${name}\` holds ${at} loaves.\n\n`);
  }
}

function recordVerdicts(clone) {
  const verdicts = reportOf(clone, "passages", FOLDER).passages.map(({ id, file, context }) => ({
    id,
    verdict: "holds",
    restsOn: [{ file: file.replace(/md$/, "ts"), line: Number(/\d+/.exec(context[0])) + 1 }],
  }));
  writeFileSync(clone.scratchFile("verdicts.json"), JSON.stringify({ verdicts }));
  const { recorded } = reportOf(clone, "verdicts", clone.scratchFile("verdicts.json"));
  if (recorded.length !== DOCS * PASSAGES_IN_DOC) throw new Error(`only ${recorded.length} verdicts were recorded`);
}

/** Gives the latest commits as they would be had each of them held what is now uncommitted. */
function commitsWithAdditions({ folder }, commits) {
  const identity = ["-c", "user.name=Bench", "-c", "user.email=bench@example.com"];
  const git = (...args) => execFileSync("git", [...identity, ...args], { cwd: folder, encoding: "utf8" }).trim();
  git("add", "--all");
  git("commit", "--quiet", "--message", "Add verified docs");
  const added = git("diff", "--name-only", "HEAD~1").split("\n");
  let parent = git("rev-parse", "HEAD");
  const again = commits.map((commit) => {
    git("read-tree", commit);
    git("add", "--", ...new Set(added.map((path) => path.split("/")[0])));
    parent = git("commit-tree", git("write-tree"), "-p", parent, "-m", "Change");
    return parent;
  });
  git("reset", "--quiet");
  return again;
}

function sideOf(clone, prepare) {
  const commits = rewind(clone.folder, COMMITS);
  addVerifiedCode(clone);
  prepare?.(clone);
  return { hunks: replay(clone.folder, commitsWithAdditions(clone, commits)), edits: [], stops: [] };
}

async function compare(clones, servers) {
  const [without, stored] = [sideOf(clones[0]), sideOf(clones[1], recordVerdicts)];
  // Not timed: it fills the cache.
  for (const { call } of servers) await call("audit_docs");
  // The two take turns, so that a change in the machine's load falls on both.
  for (let isOver = false; !isOver; ) {
    for (const [at, { hunks, edits, stops }] of [without, stored].entries()) {
      const { hook } = servers[at];
      if (edits.length % EDITS_IN_TURN === 0) await hook({ event: "PreToolUse" });
      const { value: hunk, done } = hunks.next();
      isOver = done;
      if (done) continue;
      edits.push(await timed(() => hook(afterEdit(hunk))));
      if (edits.length % EDITS_IN_TURN === 0) stops.push(await timed(() => hook({ event: "Stop" })));
    }
  }
  const ratio = percentile(stored.edits, 0.5) / percentile(without.edits, 0.5);
  const lines = [
    ...WAIT_HEADINGS,
    waitRow("An edit, with no verdicts", without.edits),
    waitRow("An edit, with 5,000", stored.edits),
    waitRow("Stop, with no verdicts", without.stops),
    waitRow("Stop, with 5,000", stored.stops),
    `Checks that gave up at the time limit: ${clones.map(({ folder }) => hookTimeoutsIn(folder)).join(" and ")}.`,
    `Ratio of the edits' medians ${ratio.toFixed(2)}, at most ${NOISE}: ${ratio > NOISE ? "MISSED" : "met"}`,
  ];
  return { report: lines.join("\n"), missed: ratio > NOISE };
}

const run = (first) =>
  withClone(first.folder, (second) =>
    withServer(first.folder, (one) => withServer(second.folder, (other) => compare([first, second], [one, other]))),
  );

export default { run };
