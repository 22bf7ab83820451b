import { resolve } from "node:path";
import type { ModelFlags } from "../../models/model-flags.ts";
import { findCheckout } from "../../repo/checkout.ts";
import { UserError } from "../../repo/errors.ts";
import { resolveCommit } from "../../repo/refs.ts";
import { openRepository, type Repository } from "../../repo/repository.ts";
import { readWritable, writeDraft } from "../../repo/safe-write.ts";
import { insideRoot } from "../../repo/user-path.ts";
import { toSarif } from "../../report/sarif.ts";
import { MAX_SUMMARY_BYTES, setOutputs, writeSummary } from "../actions.ts";
import { connectGitHub, GitHubError } from "../github.ts";
import { baseOfBranch, baseOfRun } from "./base.ts";
import { bodyOf } from "./body.ts";
import { currentEvent, type PullRequest } from "./event.ts";
import { fetchContents } from "./fetch.ts";
import { needsAttention, type Review, reviewCommits } from "./review.ts";
import { keepComment, MAX_COMMENT_BYTES, type Posting } from "./sticky.ts";

/** The flags of `pr comment`. */
export interface CheckOptions extends ModelFlags {
  verify?: boolean;
  since?: string;
  dryRun?: boolean;
  sarif?: string;
}

/** The result of `pr comment`. */
export interface PullRequestCheck extends Review {
  summary: { errors: number; warnings: number };
  comment: { status: Posting | "not-posted"; body: string; reason?: string };
}

const COMMENT_LAYOUT = { maxBytes: MAX_COMMENT_BYTES, maxEntries: 50 };
const SUMMARY_LAYOUT = { maxBytes: MAX_SUMMARY_BYTES, maxEntries: 1000 };

/** Checks the runner's change and tells GitHub; outside a runner, checks the current branch and tells nobody. */
export async function checkPullRequest(
  repo: Repository,
  options: CheckOptions,
  env = process.env,
): Promise<PullRequestCheck> {
  const sarifPath = options.sarif ? sarifDestination(repo, options.sarif) : undefined;
  const event = currentEvent(env);
  const since = options.since || undefined;
  const reader = options.verify ? options : undefined;
  const review = await (event
    ? reviewRun(repo, baseOfRun(repo, event, env, since), env, reader)
    : reviewCommits(repo, baseOfBranch(repo, since), resolveCommit(repo, "HEAD"), reader));
  const pull = event?.pull;
  const errors = review.findings.filter(({ severity }) => severity === "error").length;
  const summary = { errors, warnings: review.findings.length - errors };
  const home = pull && `${pull.server}/${pull.owner}/${pull.repo}`;
  if (sarifPath) {
    const after = Buffer.from(toSarif(review.findings, repo.warnings));
    writeDraft(repo, { path: sarifPath, before: readWritable(repo, sarifPath), after });
  }
  writeSummary(bodyOf(review, { ...SUMMARY_LAYOUT, home }), env);
  setOutputs(summary, env);
  const body = bodyOf(review, { ...COMMENT_LAYOUT, home });
  if (!pull || options.dryRun) return { summary, ...review, comment: { status: "not-posted", body } };
  const outcome = await post(pull, body, needsAttention(review), env);
  if (outcome.reason) repo.warn(outcome.reason);
  return { summary, ...review, comment: { ...outcome, body } };
}

/** The checkout is opened only after the fetches: they can end its shallowness, and bring its configuration. */
async function reviewRun(repo: Repository, base: string, env: NodeJS.ProcessEnv, reader?: ModelFlags): Promise<Review> {
  const head = resolveCommit(repo, "HEAD");
  fetchContents(repo, base, head, env);
  const filled = await openRepository(findCheckout(repo.start), { cache: repo.cache, signal: repo.signal });
  const review = await reviewCommits(filled, base, head, reader);
  for (const warning of new Set(filled.warnings)) repo.warn(warning);
  return review;
}

/** The annotations and the summary need no token, so a comment that fails must not take them with it. */
async function post(
  pull: PullRequest,
  body: string,
  isNews: boolean,
  env: NodeJS.ProcessEnv,
): Promise<Omit<PullRequestCheck["comment"], "body">> {
  try {
    return { status: await keepComment(await connectGitHub(env), pull, body, isNews) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const isReadOnly = error instanceof GitHubError && error.status === 403 && !error.rateLimited;
    const cause = isReadOnly ? "the token lacks pull-requests: write, as a fork's always does" : error.message;
    return { status: "not-posted", reason: `the comment was not posted, so see the job's summary: ${cause}` };
  }
}

/** Asking for the extension keeps a slip from replacing a doc or a source file. */
function sarifDestination(repo: Repository, typed: string): string {
  if (!/\.sarif(?:\.json)?$/i.test(typed)) throw new UserError(`--sarif ${typed}: the name must end in .sarif`);
  const path = insideRoot(repo.root, resolve(repo.start, typed));
  if (path === undefined) throw new UserError(`--sarif ${typed}: is outside ${repo.root}`);
  return path;
}
