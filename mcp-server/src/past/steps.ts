import { memoised, once } from "../repo/collections.ts";
import type { Commit, FileChange } from "../repo/commit-log.ts";
import { type Comparison, compareVersions, readVersions } from "../repo/file-versions.ts";
import { commitTree } from "../repo/git-tree.ts";
import type { History } from "../repo/history.ts";
import type { Repository } from "../repo/repository.ts";
import { isInSubmodule, submodulesOf } from "../repo/submodules.ts";
import type { Tree } from "../repo/tree.ts";
import { movesBetween } from "./moves.ts";

/** The commit that made a line wrong. */
export interface Evidence {
  commit: string;
  date: string;
  subject: string;
  file: string;
}

/** One change to a file: a commit's, or one that is not committed yet. */
export interface Step {
  commit?: Commit;
  change: FileChange;
}

/** The evidence that a step is; none for an uncommitted one. */
export function evidenceOf({ commit, change }: Step): Evidence | undefined {
  return (
    commit && {
      commit: commit.id,
      date: new Date(commit.time * 1000).toISOString(),
      subject: commit.subject,
      file: change.from ?? change.path,
    }
  );
}

/** How the files came to be what they are in `tree`: first the changes since `earlier`, then the history, if there is any. */
export class Past {
  readonly repo: Repository;
  readonly tree: Tree;
  readonly history: History | undefined;
  /** The files that the uncommitted changes start from; by default, those of HEAD. */
  readonly earlier: () => Tree;

  constructor(repo: Repository, history: History | undefined, tree: Tree = repo.tree, earlier?: Tree) {
    this.repo = repo;
    this.history = history;
    this.tree = tree;
    this.earlier = once(() => earlier ?? commitTree(repo, repo.git?.head));
  }

  /** Where each file went that was moved since `earlier`. */
  readonly pendingMoves = once((): Map<string, string> => {
    const [earlier, { tree }] = [this.earlier(), this];
    const changed = [
      ...earlier.paths.filter((path) => !tree.has(path)),
      ...tree.paths.filter((path) => !earlier.has(path)),
    ];
    return movesBetween(earlier, tree, changed);
  });

  /** The uncommitted change to a file, if it has one. */
  pendingStep(path: string): Step | undefined {
    const [before, after] = [this.earlier(), this.tree].map((tree) => (tree.has(path) ? tree.idOf(path) : undefined));
    if (before === after || (this.tree === this.repo.tree && after && this.repo.tree.matches(path, before)))
      return undefined;
    const step = { change: { path, before, after } };
    return this.wentToSubmodule(step) ? undefined : step;
  }

  /** Whether a step's file lay where a submodule is now, or was deleted as one came. Its code may live on there. */
  wentToSubmodule({ commit, change }: Step): boolean {
    if (isInSubmodule(this.tree, change.path)) return true;
    const cameThen = (folder: string): boolean =>
      commit
        ? Boolean(this.history?.editsTo(folder).some((edit) => edit.commit === commit && !edit.change.before))
        : !this.earlier().has(folder);
    const folder = change.after === undefined && !this.tree.has(change.path) && submodulesOf(this.tree).find(cameThen);
    if (folder && !commit)
      this.repo.warn(`files were deleted as the submodule ${folder} came, so their names are taken to live on in it`);
    return Boolean(folder);
  }

  /** The uncommitted changes to those earlier files that `wanted` picks. */
  pendingSteps(wanted: (path: string) => boolean): Step[] {
    const steps = this.earlier().paths.flatMap((path) => (wanted(path) && this.pendingStep(path)) || []);
    return steps.filter(({ change }) => change.before);
  }

  /** The steps of a file, the newest first, through its renames. One that went to a submodule has none that we know. */
  stepsOf(path: string): Step[] {
    const [pending, lineage] = [this.pendingStep(path), this.history?.lineageOf(path) ?? []];
    if (lineage[0] && this.wentToSubmodule(lineage[0])) return [];
    return [...(pending ? [pending] : []), ...lineage];
  }

  /** Those of a file's steps that could take something out of it. */
  readonly editsOf = memoised((path: string): readonly Step[] =>
    this.stepsOf(path).filter(({ change }) => change.before !== undefined && change.before !== change.after),
  );

  /** The texts on both sides of one step. A version that does not exist, or cannot be read, is empty. */
  sidesOf(step: Step): { before: string; after: string } {
    const texts = this.textsOf([step]);
    return { before: texts.get(step.change.before ?? "") ?? "", after: texts.get(step.change.after ?? "") ?? "" };
  }

  /** Compares both sides of each step. What a commit changed is compared only once, and then comes from the cache. */
  async compare<T>(steps: readonly Step[], comparison: Comparison<T>): Promise<Map<Step, T>> {
    const committed = this.history?.partial ? [] : steps.flatMap(({ commit, change }) => (commit ? change : []));
    const known = await compareVersions(this.repo, committed, comparison);
    const pending = steps.filter(({ commit }) => !commit);
    this.earlier().prefetch(pending.map(({ change }) => change.path));
    const results = new Map<Step, T>();
    for (const step of steps) {
      const sides = step.commit ? undefined : this.sidesOf(step);
      const result = sides
        ? await comparison.compare(step.change.path, sides.before, sides.after)
        : known.get(step.change);
      if (result !== undefined) results.set(step, result);
    }
    return results;
  }

  /** The texts of the versions on both sides of these steps, by blob id. Those that cannot be read are left out. */
  textsOf(steps: readonly Step[]): Map<string, string> {
    const committed = steps.flatMap(({ commit, change }) => (commit ? [change.before, change.after] : []));
    const texts = readVersions(this.repo, committed);
    const pending = steps.flatMap(({ commit, change }) => (commit ? [] : change));
    if (pending.length > 0) this.earlier().prefetch(pending.map(({ from, path }) => from ?? path));
    for (const { before, after, from, path } of pending) {
      const [old, now] = [before && this.earlier().read(from ?? path), after && this.tree.read(path)];
      if (before && old !== undefined) texts.set(before, old);
      if (after && now !== undefined) texts.set(after, now);
    }
    return texts;
  }
}
