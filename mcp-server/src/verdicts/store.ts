// One file of JSON lines for each doc, so branches that read different docs touch different files. Where they read the same
// one, git joins the lines of both, and `standing.ts` chooses among them.
import { lstatSync } from "node:fs";
import { join } from "node:path";
import { digestOf } from "../passages/words.ts";
import { withText } from "../repo/drafts.ts";
import { withLock } from "../repo/lock.ts";
import { byText } from "../repo/paths.ts";
import type { Repository } from "../repo/repository.ts";
import { listWritable, writeDraft } from "../repo/safe-write.ts";
import { STATE_FOLDER, type StateFormat, stateDraft, VERDICTS_FOLDER } from "../repo/state-file.ts";
import { readLog, rewriteLog } from "../repo/state-log.ts";
import type { Tree } from "../repo/tree.ts";
import { type Verdict, verdictSchema } from "./model.ts";

const FORMAT: StateFormat<Verdict> = { version: 1, schema: verdictSchema };
const FOLDER = `${STATE_FOLDER}/${VERDICTS_FOLDER}`;
const LOG_NAME = /^[^.].*\.jsonl$/;
const MAX_NAME_LENGTH = 80;
const ATTRIBUTES = "*.jsonl merge=union\n";

/** The last files that were read, by their stamps. A server asks again for each page. */
let known = new Map<string, Verdict[]>();

/** The name of each file of verdicts, with a stamp that any write changes. */
export function verdictStamps(repo: Repository): [name: string, stamp: string][] {
  const names = listWritable(repo, FOLDER).filter((name) => LOG_NAME.test(name));
  return names.sort().map((name) => {
    const stats = lstatSync(join(repo.root, FOLDER, name), { throwIfNoEntry: false });
    const stamp = stats
      ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.ino}`
      : repo.tree.sparseId(`${FOLDER}/${name}`);
    return [name, `${name}:${stamp}`];
  });
}

/** All verdicts, as they are on disk now. A damaged or newer file is a `UserError` that names its line. */
export function readVerdicts(repo: Repository): Verdict[] {
  known = new Map(
    verdictStamps(repo).map(([name, stamp]) => [
      stamp,
      known.get(stamp) ?? readLog(repo, `${VERDICTS_FOLDER}/${name}`, FORMAT),
    ]),
  );
  return [...known.values()].flat();
}

/** Changes the verdicts on one doc with no other writer in between, and gives the path of their file. */
export function updateVerdicts(repo: Repository, doc: string, change: (verdicts: Verdict[]) => Verdict[]): string {
  const name = logNameOf(doc);
  withLock(repo, () => {
    const attributes = stateDraft(repo, `${VERDICTS_FOLDER}/.gitattributes`);
    if (!attributes.before) writeDraft(repo, withText(attributes, ATTRIBUTES));
    rewriteLog(repo, name, FORMAT, (verdicts) =>
      change(verdicts).sort((a, b) => byText(a.words, b.words) || byText(a.place, b.place)),
    );
  });
  return `${STATE_FOLDER}/${name}`;
}

/** Whether an earlier tree already had a verdict on this passage that rests on the same code. */
export function wasStoredIn(tree: Tree, { file, words, restsOn }: Verdict): boolean {
  const path = `${STATE_FOLDER}/${logNameOf(file)}`;
  const lines = tree.has(path) ? (tree.read(path)?.split("\n") ?? []) : [];
  return lines.some((line) => line.includes(words) && line.includes(JSON.stringify(restsOn)));
}

function logNameOf(doc: string): string {
  const readable = doc
    .slice(-MAX_NAME_LENGTH)
    .replace(/[^\w.-]+/g, "_")
    .replace(/^[.-]+/, "");
  return `${VERDICTS_FOLDER}/${readable}-${digestOf(doc)}.jsonl`;
}
