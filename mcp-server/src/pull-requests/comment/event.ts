import * as z from "zod";
import { readEvent } from "../actions.ts";
import { parseRepository } from "../github.ts";

const commit = z.string().regex(/^[\da-f]{40,64}$/);
const side = z.object({ sha: commit });
const eventSchema = z.object({
  pull_request: z.object({ number: z.int().positive(), base: side, head: side }).optional(),
  merge_group: z.object({ base_sha: commit, head_sha: commit }).optional(),
  before: commit.optional(),
  after: commit.optional(),
  repository: z.object({ default_branch: z.string().optional() }).optional(),
});
/** The `before` of a push that creates a branch. */
const NO_COMMIT = /^0+$/;

/** The two ends of a change. */
export interface Range {
  base: string;
  head: string;
}

/** The pull request that a workflow runs for. Its title, body and branch names are never read. */
export interface PullRequest extends Range {
  owner: string;
  repo: string;
  number: number;
  /** The address of GitHub's pages, with no slash at its end. */
  server: string;
}

/** What a workflow runs for. A schedule or a manual run names no change. */
export interface RunEvent {
  pull?: PullRequest;
  mergeGroup?: Range;
  push?: Range;
  defaultBranch?: string;
  /** The commit that `pull_request_target` checks out by default, which has nothing of the pull request. */
  targetCommit?: string;
}

/** The runner's event; nothing outside a runner. */
export function currentEvent(env: NodeJS.ProcessEnv): RunEvent | undefined {
  const event = readEvent(eventSchema, env);
  if (!event) return undefined;
  const { pull_request: pull, merge_group: group, before, after, repository } = event;
  return {
    pull: pull && { ...homeOf(env), number: pull.number, base: pull.base.sha, head: pull.head.sha },
    mergeGroup: group && { base: group.base_sha, head: group.head_sha },
    push: before && after && !NO_COMMIT.test(before) ? { base: before, head: after } : undefined,
    defaultBranch: repository?.default_branch,
    targetCommit: env.GITHUB_EVENT_NAME === "pull_request_target" ? env.GITHUB_SHA : undefined,
  };
}

function homeOf(env: NodeJS.ProcessEnv): Pick<PullRequest, "owner" | "repo" | "server"> {
  const server = (env.GITHUB_SERVER_URL || "https://github.com").replace(/\/+$/, "");
  return { ...parseRepository(env.GITHUB_REPOSITORY ?? ""), server };
}
