// Which commit HEAD is compared with. A wrong one would blame a pull request for what others did, so nothing is guessed.
import { UserError } from "../../repo/errors.ts";
import { tryGit } from "../../repo/git.ts";
import { hasCommit, mergeBase, parentsOf, resolveCommit } from "../../repo/refs.ts";
import type { Repository } from "../../repo/repository.ts";
import { plainName, trackedBranches } from "../../topics/branches.ts";
import type { PullRequest, Range, RunEvent } from "./event.ts";
import { FULL_HISTORY, fetchCommit, fetchHistory } from "./fetch.ts";

/** Where HEAD left a ref, or else the default branch. */
export function baseOfBranch(repo: Repository, since?: string): string {
  const head = resolveCommit(repo, "HEAD");
  const ref = since ?? defaultBranch(repo);
  const base = mergeBase(repo, resolveCommit(repo, ref), head);
  if (!base) throw new UserError(`this clone has no commit that ${ref} and HEAD share; ${FULL_HISTORY}`);
  return base;
}

/** The base in a workflow, fetched if the checkout lacks it. It is never HEAD, since that would pass anything. */
export function baseOfRun(repo: Repository, event: RunEvent, env: NodeJS.ProcessEnv, since?: string): string {
  const head = resolveCommit(repo, "HEAD");
  if (head === event.targetCommit)
    throw new UserError("pull_request_target checks out none of the pull request; run this on pull_request");
  const base = since ? baseOfBranch(repo, since) : baseOfEvent(repo, event, head, env);
  if (base !== head) return base;
  throw new UserError(
    "this run has no change to check, as HEAD is its own base; run it on pull_request, merge_group or a push of new " +
      "commits, give --since an earlier commit, or check all the docs with `docwitness audit`",
  );
}

function baseOfEvent(repo: Repository, event: RunEvent, head: string, env: NodeJS.ProcessEnv): string {
  const { pull, mergeGroup, push } = event;
  if (pull) return baseOfPullRequest(repo, pull, head, env);
  if (mergeGroup) return baseOfMergeGroup(repo, mergeGroup, head, env);
  // A topic branch is judged as a whole, or a second push would pass what the first one broke.
  const fork = forkPoint(repo, event.defaultBranch, head, env);
  if (fork !== head || push?.head !== head) return fork;
  fetchCommit(repo, push.base, env);
  return push.base;
}

/** The pull request's test merge or its head must be checked out. */
function baseOfPullRequest(repo: Repository, pull: PullRequest, head: string, env: NodeJS.ProcessEnv): string {
  if (head === pull.head) {
    if (repo.git?.shallow.length || !hasCommit(repo, pull.base)) fetchHistory(repo, [pull.base, head], env);
    return baseOfBranch(repo, pull.base);
  }
  // The event's base can be older than the one that GitHub merged into.
  const [target, merged] = parentsOf(repo, head);
  if (!target || merged !== pull.head)
    throw new UserError(`HEAD is neither the head of pull request ${pull.number} nor its merge; check out one of them`);
  fetchCommit(repo, target, env);
  return target;
}

function baseOfMergeGroup(repo: Repository, group: Range, head: string, env: NodeJS.ProcessEnv): string {
  if (head !== group.head) throw new UserError("HEAD is not the head of the merge group; check out with no ref");
  fetchCommit(repo, group.base, env);
  return group.base;
}

/** Where HEAD left the default branch, which is HEAD itself on that branch. */
function forkPoint(repo: Repository, branch: string | undefined, head: string, env: NodeJS.ProcessEnv): string {
  if (!branch) return baseOfBranch(repo);
  const ref = `refs/remotes/origin/${branch}`;
  const tip = tryGit(repo.root, ["rev-parse", "--verify", "--quiet", ref]).output.toString().trim();
  if (tip === head) return head;
  if (!tip || repo.git?.shallow.length) fetchHistory(repo, [`+refs/heads/${branch}:${ref}`, head], env);
  return baseOfBranch(repo, ref);
}

/** A pull request goes to the branch on `origin`, which the local one may lead or lag. */
function defaultBranch(repo: Repository): string {
  const { default: main, branches } = trackedBranches(repo);
  const own = branches.filter(({ name }) => plainName(name) === main);
  const branch = own.find(({ name }) => name !== main) ?? own[0];
  if (!branch) throw new UserError("this clone has no default branch to compare with; give --since");
  return branch.name;
}
