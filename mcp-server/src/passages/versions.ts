// Questions about old versions of many files at once. Each read starts git, so they are asked together.
import type { Past, Step } from "../past/steps.ts";
import { groupBy, memoised } from "../repo/collections.ts";
import { readVersions } from "../repo/file-versions.ts";

/** Which step of a file brought something that it has today. */
export interface Search {
  /** The newest first. */
  steps: readonly Step[];
  isIn(text: string): boolean;
}

/** Bounds the memory that old versions take. */
const BLOBS_PER_READ = 300;

const linesOfDescent = memoised((past: Past) =>
  memoised((file: string): Step[] => {
    if (!past.history) return [];
    // A move that is not committed yet is no change.
    const isNew = !past.earlier().has(file);
    const path = (isNew && [...past.pendingMoves()].find(([, to]) => to === file)?.[0]) || file;
    let wanted = past.earlier().idOf(path);
    const steps: Step[] = [];
    if (!past.repo.tree.matches(file, wanted))
      steps.push({ change: { path: file, before: wanted, after: past.tree.idOf(file) } });
    for (const edit of past.history.lineageOf(path)) {
      if (wanted === undefined) break;
      if (edit.change.after !== wanted || edit.change.before === wanted) continue;
      steps.push(edit);
      wanted = edit.change.before;
    }
    return steps;
  }),
);

/** The steps that led to a file's text of today, the newest first. The edits of a branch come as its merge, or not at all. */
export function stepsToToday(past: Past, file: string): readonly Step[] {
  return linesOfDescent(past)(file);
}

/** Equal while the steps, and what the clone has of their versions, are the same. */
export function stampOf({ history }: Past, steps: readonly Step[]): string {
  const ends = [steps[0], steps[1], steps.at(-1)].map((step) => step?.commit?.id ?? step?.change.after);
  return `${history?.partial} ${steps.length} ${ends}`;
}

/** Hands each blob's text to `use`, with the questions on it. A blob that the clone lacks has none. */
export async function withTexts<T>(
  past: Past,
  questions: readonly T[],
  blobOf: (question: T) => string | undefined,
  use: (text: string | undefined, questions: T[]) => void | Promise<void>,
): Promise<void> {
  const groups = [...groupBy(questions, blobOf)];
  for (let start = 0; start < groups.length; start += BLOBS_PER_READ) {
    await past.repo.progress("Reading old versions", start, groups.length);
    const batch = groups.slice(start, start + BLOBS_PER_READ);
    const texts = readVersions(
      past.repo,
      batch.map(([blob]) => blob),
    );
    for (const [blob, own] of batch) await use(texts.get(blob ?? ""), own);
  }
}

/** Answers each search by bisection, so a thousand versions cost ten reads. One that cannot be read ends the search there. */
export async function bisect<T extends Search>(past: Past, searches: readonly T[]): Promise<Map<T, Step | undefined>> {
  const states = searches.map((search) => ({ search, known: 0, most: search.steps.length - 1 }));
  const probeOf = ({ known, most }: (typeof states)[number]): number => (known + most + 1) >> 1;
  for (let open = states; open.length > 0; ) {
    open = open.filter(({ known, most }) => known < most);
    await withTexts(
      past,
      open,
      (state) => state.search.steps[probeOf(state)]?.change.after,
      (text, asking) => {
        for (const state of asking) {
          if (text !== undefined && state.search.isIn(text)) state.known = probeOf(state);
          else state.most = probeOf(state) - 1;
        }
      },
    );
  }
  return new Map(states.map(({ search, known }) => [search, search.steps[known]]));
}
