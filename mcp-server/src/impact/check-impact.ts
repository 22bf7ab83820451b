import { UserError } from "../repo/errors.ts";
import { roleOf } from "../repo/file-roles.ts";
import { commitTree, indexTree } from "../repo/git-tree.ts";
import { historyOf } from "../repo/history.ts";
import { forkPoint, resolveCommit } from "../repo/refs.ts";
import type { Repository } from "../repo/repository.ts";
import type { Tree } from "../repo/tree.ts";
import { changedBetween, deltaOf } from "./delta.ts";
import { impactOf } from "./impact.ts";
import { impactOfUncommitted } from "./merges.ts";
import type { ImpactReport } from "./model.ts";
import { outdatedPassages } from "./outdated-passages.ts";
import { requireCompared } from "./unfetched.ts";

/** Which change to judge. With neither, it is the work tree against HEAD. */
export interface ImpactRange {
  staged?: boolean;
  since?: string;
}

/** What the uncommitted changes, the staged ones or the commits since a ref mean for the docs. */
export async function checkImpact(repo: Repository, range: ImpactRange = {}): Promise<ImpactReport> {
  if (range.staged && range.since !== undefined) throw new UserError("give --staged or --since, not both");
  const [before, after] = treesOf(repo, range);
  const changed = changedBetween(repo, before, after);
  // Only a line that is being written can name what left the code earlier.
  const history = changed.some((path) => roleOf(path) === "doc") ? await historyOf(repo) : undefined;
  const judge = range.since === undefined ? impactOfUncommitted : impactOf;
  const delta = await deltaOf(repo, before, after, changed);
  const impact = { ...(await judge(delta, history)), passages: await outdatedPassages(delta) };
  requireCompared(repo, changed, impact);
  return impact;
}

function treesOf(repo: Repository, { staged, since }: ImpactRange): [before: Tree, after: Tree] {
  if (since !== undefined)
    return [commitTree(repo, forkPoint(repo, since)), commitTree(repo, resolveCommit(repo, "HEAD"))];
  if (repo.git) return [commitTree(repo, repo.git.head), staged ? indexTree(repo) : repo.tree];
  if (staged) throw new UserError(`nothing can be staged: ${repo.withoutGit}; run this in a clone`);
  repo.warn(`there is nothing to compare with: ${repo.withoutGit}`);
  return [repo.tree, repo.tree];
}
