// What a pull request changed. GitHub is asked first; the clone gives what is too large for GitHub to serve.
import { git, PLAIN_DIFF } from "../repo/git.ts";
import { resolveCommit } from "../repo/refs.ts";
import type { Repository } from "../repo/repository.ts";
import type { Metadata } from "./artifact.ts";
import { type GitHub, GitHubError, parseRepository } from "./github.ts";
import { isDocsBranch } from "./publish/proposal.ts";

/** A merged pull request. */
export interface MergedChange extends Pick<Metadata, "source" | "mergedWith" | "files"> {
  /** The branch that it was merged into. */
  branch: string;
  /** `pr publish` opened it. */
  isDocsUpdate: boolean;
  diff(): Promise<string>;
}

interface Pull {
  merged: boolean;
  merge_commit_sha: string | null;
  html_url: string;
  title: string;
  body: string | null;
  user: { login: string } | null;
  base: { ref: string };
  head: { ref: string };
  commits: number;
  changed_files: number;
}

interface PullFile {
  filename: string;
  status: string;
  previous_filename?: string;
}

const PULL = "GET /repos/{owner}/{repo}/pulls/{pull_number}";
/** GitHub's answers for a diff past its limits, and for one that takes too long to make. */
const TOO_LARGE = [406, 422, 500];
const STATUSES: Record<string, string> = { A: "added", D: "removed" };

/** Undefined if the pull request is open, or was closed unmerged. */
export async function readMergedChange(
  repo: Repository,
  github: GitHub,
  repository: string,
  number: number,
): Promise<MergedChange | undefined> {
  const where = { ...parseRepository(repository), pull_number: number };
  const pull = await github.request<Pull>(PULL, where);
  if (!pull.merged || !pull.merge_commit_sha) return undefined;
  const commit = resolveCommit(repo, pull.merge_commit_sha);
  const commits = pull.commits > 1 ? await github.list<{ commit: { message: string } }>(`${PULL}/commits`, where) : [];
  const messages = commits.map((each) => each.commit.message);
  const before = resolveCommit(repo, `${commit}~${commitsAdded(repo, commit, messages)}`);
  const listed = await github.list<PullFile>(`${PULL}/files`, where);
  const { html_url: url, title, body, user } = pull;
  return {
    source: { repository, number, url, title, body: body ?? "", author: user?.login ?? "", before, commit },
    branch: pull.base.ref,
    isDocsUpdate: isDocsBranch(pull.head.ref),
    // The list stops at 3,000 files.
    files:
      listed.length < pull.changed_files
        ? filesBetween(repo, before, commit)
        : listed.map((file) => ({ path: file.filename, status: file.status, previousPath: file.previous_filename })),
    diff: () =>
      github.request<string>(PULL, { ...where, mediaType: { format: "diff" } }).catch((error) => {
        if (!(error instanceof GitHubError && TOO_LARGE.includes(error.status))) throw error;
        return diffBetween(repo, before, commit);
      }),
  };
}

/** Pull requests that follow one another on a branch, the oldest first, as one change that is named after the last. */
export function joinChanges(repo: Repository, changes: readonly MergedChange[]): MergedChange | undefined {
  const [first, last] = [changes[0], changes.at(-1)];
  if (!first || !last || first === last) return last;
  const source = { ...last.source, before: first.source.before };
  const earlier = changes.slice(0, -1).map((change) => change.source);
  return {
    ...last,
    source,
    mergedWith: earlier.map(({ number, url, title, body, author }) => ({ number, url, title, body, author })),
    files: filesBetween(repo, source.before, source.commit),
    diff: async () => diffBetween(repo, source.before, source.commit),
  };
}

/** A merge or a squash adds one commit to the branch. A rebase adds each of the pull request's, with its message. */
function commitsAdded(repo: Repository, commit: string, messages: readonly string[]): number {
  const log = git(repo.root, ["log", "--first-parent", "-z", "--format=%B", `--max-count=${messages.length}`, commit]);
  const left = messages.map((message) => message.trim());
  let count = 0;
  for (const message of log.split("\0").slice(0, -1)) {
    const at = left.lastIndexOf(message.trim());
    if (at === -1) break;
    left.length = at;
    count++;
  }
  return Math.max(count, 1);
}

function diffBetween(repo: Repository, before: string, after: string): string {
  return git(repo.root, ["diff-tree", "-p", "-M", ...PLAIN_DIFF, before, after]);
}

function filesBetween(repo: Repository, before: string, after: string): Metadata["files"] {
  const listing = git(repo.root, ["diff-tree", "-r", "-z", "--name-status", before, after]);
  return [...listing.matchAll(/(\w)\0([^\0]+)\0/g)].map(([, letter = "", path = ""]) => ({
    path,
    status: STATUSES[letter] ?? "modified",
  }));
}
