// GitHub's auto-merge waits only for what a branch's rules require. Where they require nothing, we wait for the checks.
import { UserError } from "../../repo/errors.ts";
import type { Metadata } from "../artifact.ts";
import { type GitHub, GitHubError, parseRepository } from "../github.ts";
import { PULLS, type Pull } from "./pull.ts";

interface PullState {
  state: string;
  merged: boolean;
  mergeable_state: string;
}

const ENABLE = `mutation($id: ID!, $commit: GitObjectID!, $mergeMethod: PullRequestMergeMethod!) {
  enablePullRequestAutoMerge(input: { pullRequestId: $id, expectedHeadOid: $commit, mergeMethod: $mergeMethod }) { clientMutationId }
}`;
const DISABLE =
  "mutation($id: ID!) { disablePullRequestAutoMerge(input: { pullRequestId: $id }) { clientMutationId } }";
const MERGE_METHODS = { squash: "allow_squash_merge", merge: "allow_merge_commit", rebase: "allow_rebase_merge" };
/** GitHub refuses auto-merge in the three states in which no rule holds the pull request back. */
const NO_RULE_TO_WAIT_FOR = /\b(?:clean|has.hooks|unstable) status\b/i;
/** In these no check is pending or failing. In `unstable`, one is. */
const PASSING = ["clean", "has_hooks"];
const HELD_BY_RULES = ["blocked", "behind"];
const POLL_SECONDS = 15;
/** A pull request is `clean` also before its first check has started, so it must stay so for a while. */
const SETTLE_SECONDS = 60;
/** Half of the job's time limit. */
const MAX_WAIT_SECONDS = 600;

/** Has this very commit merged once its checks pass. A `UserError` says why that will not happen. */
export async function mergeWhenReady(
  github: GitHub,
  docs: Metadata["docs"],
  pull: Pull,
  commit: string,
): Promise<"enabled" | "merged"> {
  if (pull.auto_merge) return "enabled";
  const repository = parseRepository(docs.repository);
  const where = { ...repository, pull_number: pull.number };
  const settings = await github.request<Record<string, unknown>>("GET /repos/{owner}/{repo}", repository);
  const [method = "squash"] = Object.entries(MERGE_METHODS).find(([, setting]) => settings[setting]) ?? [];
  const enable = (): Promise<boolean> => enableAutoMerge(github, pull, commit, method);
  if (await enable()) return "enabled";
  let passingFor = 0;
  for (let waited = 0; passingFor < SETTLE_SECONDS; waited += POLL_SECONDS) {
    if (waited >= MAX_WAIT_SECONDS)
      throw new UserError(`a check is failing, or still pending after ${MAX_WAIT_SECONDS / 60} minutes`);
    await github.wait(POLL_SECONDS);
    const now = await github.request<PullState>(`GET ${PULLS}/{pull_number}`, where);
    if (now.merged) return "merged";
    if (now.state === "closed") throw new UserError("it was closed");
    if (now.mergeable_state === "dirty") throw new UserError("it has a conflict");
    if (HELD_BY_RULES.includes(now.mergeable_state) && (await enable())) return "enabled";
    passingFor = PASSING.includes(now.mergeable_state) ? passingFor + POLL_SECONDS : 0;
  }
  await github.request(`PUT ${PULLS}/{pull_number}/merge`, { ...where, sha: commit, merge_method: method });
  return "merged";
}

/** Turns auto-merge off. */
export async function stopAutoMerge(github: GitHub, pull: Pull): Promise<void> {
  if (pull.auto_merge) await github.graphql(DISABLE, { id: pull.node_id });
}

/** False if GitHub has no rule to wait for. */
async function enableAutoMerge(github: GitHub, pull: Pull, commit: string, method: string): Promise<boolean> {
  try {
    await github.graphql(ENABLE, { id: pull.node_id, commit, mergeMethod: method.toUpperCase() });
    return true;
  } catch (error) {
    if (error instanceof GitHubError && NO_RULE_TO_WAIT_FOR.test(error.message)) return false;
    throw error;
  }
}
