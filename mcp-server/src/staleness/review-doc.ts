import type { Finding } from "../audit/finding.ts";
import { indexCode } from "../code/code-index.ts";
import { indexDocs } from "../docs/doc-index.ts";
import { Past } from "../past/steps.ts";
import { USUAL_BRANCHES } from "../repo/default-branch.ts";
import { UserError } from "../repo/errors.ts";
import { isDoc } from "../repo/file-roles.ts";
import { commitTree } from "../repo/git-tree.ts";
import { globMatcher } from "../repo/globs.ts";
import { type History, historyOf } from "../repo/history.ts";
import { FILL_CLONE } from "../repo/partial-clone.ts";
import { mergeBase } from "../repo/refs.ts";
import type { Repository } from "../repo/repository.ts";
import { findingsIn, isBreakage } from "./doc-findings.ts";
import { openDocReading } from "./doc-reading.ts";
import { lastChangesOf } from "./last-change.ts";
import { filesOf, relatedCodeFinder } from "./related-code.ts";
import { type Review, readReviews, reviewOf, saveReview } from "./review-store.ts";
import { patchIdOf, patchIdsOf } from "./reviewed-edits.ts";

/** What `review` recorded, and what it cannot clear. */
export interface ReviewReport {
  file: string;
  /** The file to commit. */
  record: string;
  reviewedAt: string;
  /** The errors that a commit caused. They keep the doc critical until they are fixed. */
  findings: Finding[];
}

/** Where reviewed work is likely to end up. The remote's come first, as a local branch may yet be rebased onto them. */
const MAIN_LINES = ["origin/HEAD", ...USUAL_BRANCHES.map((name) => `origin/${name}`), ...USUAL_BRANCHES];

/** Records that a doc was checked against the code as it is in the work tree. */
export async function reviewDoc(repo: Repository, doc: string): Promise<ReviewReport> {
  const content = repo.tree.idOf(doc);
  const isConfigured = globMatcher(repo.config["stale-docs"]?.["doc-pattern"] ?? []);
  if (!content || !(isDoc(doc) || isConfigured(doc)))
    throw new UserError(`${doc || "."}: is not a doc; name one that \`stale --show-fresh\` lists`);
  const history = await historyOf(repo);
  const head = repo.git?.head;
  if (!history || !head)
    throw new UserError(
      `cannot review ${doc}: ${repo.withoutGit ?? (head ? FILL_CLONE : "the repository has no commits yet")}`,
    );
  const earlier = reviewOf(repo, history, readReviews(repo), doc);
  const findings = (await findingsIn(repo, [doc])).get(doc)?.filter(isBreakage) ?? [];
  const reviewedAt = new Date().toISOString();
  const review = { doc, content, reviewedAt, ...(await codeSeen(repo, history, head, doc)) };
  return { file: doc, record: saveReview(repo, review, earlier), reviewedAt, findings };
}

async function codeSeen(
  repo: Repository,
  history: History,
  head: string,
  doc: string,
): Promise<Pick<Review, "commits" | "files" | "patches">> {
  const base = forkPoint(repo, head);
  const [committed, forked] = [commitTree(repo, head), commitTree(repo, base)];
  const isCommitted = (file: string): boolean => repo.tree.matches(file, committed.idOf(file));
  const blobOf = (file: string): string | undefined => (isCommitted(file) ? committed : repo.tree).idOf(file);
  const lastChange = (await lastChangesOf(new Past(repo, history), [doc])).get(doc);
  const sinceDoc = history.commitsNotReachedBy([lastChange?.id ?? head]);
  const files = (await relatedFiles(repo, history, doc)).filter(
    (file) => !isCommitted(file) || history.editsTo(file).some(({ commit }) => sinceDoc.has(commit)),
  );

  const unmerged = history.commitsNotReachedBy([base]);
  const edits = files.flatMap((file) => history.editsTo(file).filter(({ commit }) => unmerged.has(commit)));
  // A squash makes one change of all since the fork; the next commit makes one of all since HEAD.
  const pending = [forked, committed].flatMap((tree) => {
    const changed = files.filter((file) => tree.idOf(file) !== blobOf(file));
    tree.prefetch(changed);
    return changed.map((file) => patchIdOf(file, tree.read(file) ?? "", repo.tree.read(file) ?? ""));
  });
  return {
    commits: [...new Set([head, base])],
    files: Object.fromEntries(files.map((file) => [file, blobOf(file) ?? null])),
    patches: [...new Set([...(await patchIdsOf(repo, edits)).values(), ...pending])].sort(),
  };
}

async function relatedFiles(repo: Repository, history: History, doc: string): Promise<string[]> {
  const claims = (await indexDocs(repo, [doc])).get(doc)?.claims ?? [];
  const related = await relatedCodeFinder(
    repo,
    await indexCode(repo),
    history,
    await openDocReading(repo),
  )(doc, claims);
  const formerPaths = (file: string): string[] => history.lineageOf(file).flatMap(({ change }) => change.from ?? []);
  return [...new Set(filesOf(related).flatMap((file) => [file, ...formerPaths(file)]))].sort();
}

function forkPoint(repo: Repository, head: string): string {
  for (const branch of MAIN_LINES) {
    const base = mergeBase(repo, head, branch);
    if (base) return base;
  }
  return head;
}
