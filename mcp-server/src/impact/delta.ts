import { type CodeIndex, indexCode } from "../code/code-index.ts";
import { languageOf } from "../code/languages.ts";
import type { SourceFacts } from "../code/model.ts";
import { isProduct, readSources } from "../code/sources.ts";
import { movesBetween } from "../past/moves.ts";
import { once } from "../repo/collections.ts";
import type { Repository } from "../repo/repository.ts";
import { isInSubmodule } from "../repo/submodules.ts";
import type { Tree } from "../repo/tree.ts";

/** The repository on one side of a change. */
export interface Side {
  tree: Tree;
  /** The product's sources that changed. */
  sources: ReadonlyMap<string, SourceFacts>;
  /** All of the product, which most edits never need. */
  code(): Promise<CodeIndex>;
}

/** Two states of a repository, and what differs. */
export interface Delta {
  repo: Repository;
  before: Side;
  after: Side;
  /** The files that were edited, added or deleted. */
  changed: readonly string[];
  moves: ReadonlyMap<string, string>;
  /** The sources that do not parse or cannot be read on one side, of which nothing can be said. */
  unreadable: ReadonlySet<string>;
}

/** The files that differ between two trees, but for what git converts, and for those that went into a submodule. */
export function changedBetween(repo: Repository, before: Tree, after: Tree): string[] {
  const differs = (path: string): boolean => {
    if (before.has(path) !== after.has(path)) return !isInSubmodule(after, path);
    return after === repo.tree ? !repo.tree.matches(path, before.idOf(path)) : before.idOf(path) !== after.idOf(path);
  };
  return [...new Set([...before.paths, ...after.paths])].filter(differs).sort();
}

/** Parses the changed sources on both sides. */
export async function deltaOf(repo: Repository, old: Tree, now: Tree, changed: readonly string[]): Promise<Delta> {
  const products = new Set(changed.filter(isProduct));
  const sideOf = async (reader: Repository, tree: Tree): Promise<Side> => ({
    tree,
    sources: await readSources(reader, (path) => products.has(path), tree),
    code: once(() => indexCode(reader, isProduct, tree)),
  });
  // What was amiss in the old files is no news.
  const before = await sideOf({ ...repo, warn: () => {} }, old);
  const after = await sideOf(repo, now);
  const parses = ({ sources, tree }: Side, path: string): boolean =>
    sources.has(path) ? sources.get(path)?.syntaxError === undefined : !languageOf(path) || !tree.idOf(path);
  const unreadable = new Set([...products].filter((path) => !parses(after, path) || !parses(before, path)));
  return { repo, before, after, changed, moves: movesBetween(old, now, changed), unreadable };
}
