// The first page of `get_passages`, cold, with the repository's docs and then with ten times as many.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { measure } from "../measure.js";
import { firstPage, reportOf } from "../programs.js";

const [FACTOR, GROWTH_TARGET] = [10, 12];
const DOC = /\.(?:mdx?|rst)$/;
/** Each copy ends its sentences with a word of its own, so that it repeats few passages. */
const SENTENCE_END = /(?<=[a-z`])\.$/gm;

function copyDocs(clone) {
  const docs = new Set(reportOf(clone, "passages").passages.flatMap(({ file }) => (DOC.test(file) ? file : [])));
  for (const doc of docs) {
    const text = readFileSync(join(clone.folder, doc), "utf8");
    for (let copy = 1; copy < FACTOR; copy++) {
      const path = join(clone.folder, `manual${copy}`, doc);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text.replace(SENTENCE_END, ` edition${copy}.`));
    }
  }
  const git = (...args) => execFileSync("git", args, { cwd: clone.folder, stdio: "pipe" });
  git("add", "--all");
  git("-c", "user.name=Bench", "-c", "user.email=bench@example.com", "commit", "--quiet", "--message", "Copy the docs");
  return docs.size;
}

function run(clone) {
  const cold = () => {
    clone.dropCache();
    return measure(firstPage, clone);
  };
  // Not timed: it builds dist/ if need be.
  reportOf(clone, "branches", "list");
  const [small, docs, large] = [cold(), copyDocs(clone), cold()];
  const [cpu, memory] = ["cpu", "memory"].map((key) => large[key] / small[key]);
  const missed = Math.max(cpu, memory) > GROWTH_TARGET;
  const row = (count, figures) => `${count} docs: ${figures.cpu.toFixed(1)} s CPU, ${figures.memory.toFixed(0)} MB.`;
  const growth = `CPU x${cpu.toFixed(1)}, memory x${memory.toFixed(1)}, at most x${GROWTH_TARGET}`;
  return {
    report: [row(docs, small), row(FACTOR * docs, large), `${growth}: ${missed ? "MISSED" : "met"}`].join("\n"),
    missed,
  };
}

export default { run };
