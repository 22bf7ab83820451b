// Which pull requests a push merged. A merge queue can land several at once, and a direct push none.
import { git } from "../repo/git.ts";
import { hasCommit, resolveCommit } from "../repo/refs.ts";
import type { Repository } from "../repo/repository.ts";
import { type GitHub, parseRepository } from "./github.ts";
import { type MergedChange, readMergedChange } from "./merged-change.ts";

/** A push to a branch of `owner/name`. `range` is `before..after`. */
export interface Push {
  repository: string;
  branch: string;
  range: string;
}

interface ListedPull {
  number: number;
  merged_at: string | null;
  merge_commit_sha: string | null;
  base: { ref: string };
}

/** A merge queue's largest group. A direct push of thousands of commits must not use up the hourly limit. */
const MAX_LOOKUPS = 100;
const LATEST_CLOSED = { state: "closed", sort: "updated", direction: "desc", per_page: 100 };

/** The pull requests that the push merged into its branch, the oldest first. */
export async function readPushedChanges(repo: Repository, github: GitHub, push: Push): Promise<MergedChange[]> {
  const where = parseRepository(push.repository);
  const mergedAs = (commit: string, pulls: ListedPull[]): ListedPull | undefined =>
    pulls.find((pull) => pull.merged_at && pull.merge_commit_sha === commit && pull.base.ref === push.branch);
  const pullsOf = (commit_sha: string): Promise<ListedPull[]> =>
    github.list("GET /repos/{owner}/{repo}/commits/{commit_sha}/pulls", { ...where, commit_sha });
  // Just after a merge, GitHub may not yet find the pull request from its commit.
  const query = { ...where, ...LATEST_CLOSED, base: push.branch };
  const latest = await github.request<ListedPull[]>("GET /repos/{owner}/{repo}/pulls", query);
  const commits = pushedCommits(repo, push.range);
  const changes: MergedChange[] = [];
  let commit = commits[0];
  for (let lookups = 0; commit && lookups < MAX_LOOKUPS; lookups++) {
    const pull = mergedAs(commit, latest) ?? mergedAs(commit, await pullsOf(commit));
    const change = pull && (await readMergedChange(repo, github, push.repository, pull.number));
    if (change) changes.unshift(change);
    // A rebase merge's other commits are passed over.
    commit = change ? commits.find((each) => each === change.source.before) : commits[commits.indexOf(commit) + 1];
  }
  if (commit) repo.warn(`only the last ${MAX_LOOKUPS} commits or merges of the push were looked up`);
  return changes;
}

/** The newest first. A new branch has no `before`, and a forced push may have lost it: then only the last is known. */
function pushedCommits(repo: Repository, range: string): string[] {
  const [before = "", after = ""] = range.split("..");
  const last = resolveCommit(repo, after);
  if (!hasCommit(repo, before)) return [last];
  return git(repo.root, ["rev-list", "--first-parent", last, `^${before}`])
    .split("\n")
    .filter(Boolean);
}
