import { indexCode } from "../code/code-index.ts";
import { indexDocs } from "../docs/doc-index.ts";
import { Past } from "../past/steps.ts";
import type { Commit } from "../repo/commit-log.ts";
import { historyOf } from "../repo/history.ts";
import type { Repository } from "../repo/repository.ts";
import { type ChangedPassage, changedPassagesOf } from "./changed-passages.ts";
import { openDocReading } from "./doc-reading.ts";
import { type Drift, measureDrift } from "./drift.ts";
import { driftReasons } from "./grading.ts";
import { lastChangesOf } from "./last-change.ts";
import { filesOf, type RelatedCode, relatedCodeFinder } from "./related-code.ts";
import { type Review, reviewOf } from "./review-store.ts";

/** What the history says of one doc, whatever the threshold and the time of asking. */
export interface Measurement {
  file: string;
  related: string[];
  exempt?: RelatedCode["exempt"];
  /** When it last changed, in seconds. */
  changedAt: number | "now" | "unknown";
  reviewedAt?: string;
  commitsBehind: number;
  /** The time of the newest of those commits; 0 if there is none. */
  newestCommit: number;
  changedSymbols: string[];
  changedSignatures: number;
  unnamedExports: number;
  reasons: string[];
  passages: ChangedPassage[];
  /** A reader found each of its passages true, and those verdicts stand. */
  holds: boolean;
}

const NO_DRIFT: Drift = { commits: new Set(), files: new Map(), symbols: new Map(), unnamedExports: [] };

/** Relates each doc to its code, and finds what happened to that code since. */
export async function measureDocs(
  repo: Repository,
  paths: readonly string[],
  reviews: readonly Review[],
): Promise<Measurement[]> {
  const [history, code, docs] = await Promise.all([historyOf(repo), indexCode(repo), indexDocs(repo, paths)]);
  const [past, reading] = [new Past(repo, history), await openDocReading(repo)];
  const relatedCodeOf = relatedCodeFinder(repo, code, history, reading);
  const lastChanges = await lastChangesOf(past, [...docs.keys()]);
  const subjects: { doc: string; related: RelatedCode; lastChange?: Commit; review?: Review }[] = [];
  for (const [doc, { claims }] of docs) {
    await repo.progress("Relating docs to code", subjects.length, docs.size);
    const [related, review] = [await relatedCodeOf(doc, claims), reviewOf(repo, history, reviews, doc)];
    subjects.push({ doc, related, review, lastChange: lastChanges.get(doc) });
  }
  const isKnown = (commit?: Commit): boolean => history !== undefined && !repo.git?.shallow.includes(commit?.id ?? "");
  const baselines = subjects.flatMap(({ doc, related, lastChange, review }) =>
    lastChange && isKnown(lastChange)
      ? [{ doc, related, review, seenAt: [lastChange.id, ...(review?.commits ?? [])] }]
      : [],
  );
  const drifts = history && (await measureDrift(repo, history, code, baselines));
  const changedPassages = await changedPassagesOf(past, reading, subjects);

  return subjects.map(({ doc, related, lastChange, review }) => {
    const drift = drifts?.get(doc) ?? NO_DRIFT;
    const passages = reading.passagesOf(doc);
    return {
      file: doc,
      related: filesOf(related).filter((path) => repo.tree.has(path)),
      exempt: related.exempt,
      changedAt: isKnown(lastChange) ? (lastChange?.time ?? "now") : "unknown",
      reviewedAt: review?.reviewedAt,
      commitsBehind: drift.commits.size,
      newestCommit: [...drift.commits].reduce((newest, { time }) => Math.max(newest, time), 0),
      changedSymbols: [...drift.symbols.keys()].sort(),
      changedSignatures: [...drift.symbols.values()].filter((kind) => kind === "signature").length,
      unnamedExports: drift.unnamedExports.length,
      reasons: driftReasons(drift),
      passages: changedPassages.get(doc) ?? [],
      holds: passages.length > 0 && passages.every((passage) => reading.standings.get(passage)?.state === "holds"),
    };
  });
}
