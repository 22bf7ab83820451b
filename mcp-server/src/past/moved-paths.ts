import { newestFirst } from "../repo/log-segments.ts";
import { pathsWithin } from "../repo/paths-within.ts";
import { isInSubmodule } from "../repo/submodules.ts";
import type { Past, Step } from "./steps.ts";

/** The step that took a file or folder away, and where it is today if it was moved. */
export interface Departure extends Step {
  movedTo?: string;
}

/** More renames in a row than this are a loop. */
const MAX_MOVES = 20;
/** A folder has moved if this share of the files that left it together went to one place. */
const MIN_MOVED_SHARE = 0.6;

/** What became of a path that is not there today; undefined if it never was. */
export function departureOf(past: Past, path: string): Departure | undefined {
  if (isInSubmodule(past.tree, path)) return undefined;
  const first = lastStepAway(past, path);
  let movedTo = first?.movedTo;
  for (let moves = 0; movedTo !== undefined && !exists(past, movedTo); moves++) {
    movedTo = moves < MAX_MOVES ? lastStepAway(past, movedTo)?.movedTo : undefined;
  }
  return first && { ...first, movedTo };
}

function exists({ tree }: Past, path: string): boolean {
  return tree.has(path) || pathsWithin(tree.paths, path).length > 0;
}

function lastStepAway(past: Past, path: string): Departure | undefined {
  const pending = pathsWithin(past.earlier().paths, path).filter((each) => !past.tree.has(each));
  const steps = pending.length > 0 ? pending.map((file) => pendingMove(past, file)) : committedSteps(past, path);
  const [step] = steps;
  if (!step) return undefined;
  const targets = steps.flatMap(({ change: { from, path: to } }) => {
    const below = from?.slice(path.length);
    return below !== undefined && to.endsWith(below) ? [to.slice(0, to.length - below.length)] : [];
  });
  const movedTo = targets.find(
    (target) => targets.filter((each) => each === target).length >= steps.length * MIN_MOVED_SHARE,
  );
  return { ...step, movedTo: movedTo || undefined };
}

function pendingMove(past: Past, from: string): Step {
  const before = past.earlier().idOf(from);
  const path = past.pendingMoves().get(from);
  return { change: path ? { path, from, before, after: past.tree.idOf(path) } : { path: from, before } };
}

/** The removals of the newest commit that took anything out of the path. */
function committedSteps({ history }: Past, path: string): Step[] {
  const removals = pathsWithin(history?.paths() ?? [], path)
    .flatMap(
      (file) =>
        history
          ?.editsTo(file)
          .find(({ commit, change }) => commit.parents.length < 2 && (change.from === file || !change.after)) ?? [],
    )
    .sort((a, b) => newestFirst(a.commit, b.commit));
  return removals.filter(({ commit }) => commit === removals[0]?.commit);
}
