// A reader records after each page. Cutting all docs and searching all code again each time would take seconds.
import type { CodePart } from "../passages/model.ts";
import type { PassageIndex } from "../passages/passage-index.ts";
import type { Cache } from "../repo/cache.ts";
import type { Repository } from "../repo/repository.ts";
import { holdsVerdicts } from "../repo/state-file.ts";

/** The passages that were listed, and the code that came with each, by its id. */
export interface Shown {
  index: PassageIndex;
  code: ReadonlyMap<string, readonly CodePart[]>;
}

/** By cache, which a server keeps for each repository. */
const latest = new WeakMap<Cache, Shown & { repo: Repository }>();

/** Keeps a listing of the work tree for the verdicts that will follow. */
export function noteShown(repo: Repository, shown: Shown): void {
  latest.set(repo.cache, { ...shown, repo });
}

/** The latest listing, if no file has come or gone since, and none that it looked at has changed. */
export function stillShown({ cache, root, tree }: Repository): Shown | undefined {
  const shown = latest.get(cache);
  if (shown?.repo.root !== root) return undefined;
  const [then, now] = [shown.repo.tree, tree].map(({ paths }) =>
    paths.filter((path) => !holdsVerdicts(path)).join("\0"),
  );
  const isSame = ([path, id]: [string, string]): boolean => holdsVerdicts(path) || (tree.idOf(path) ?? "") === id;
  return then === now && shown.repo.tree.seen().every(isSame) ? shown : undefined;
}
