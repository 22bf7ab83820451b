import type { Impact } from "../impact/model.ts";
import { mayBeShown } from "../reading/verify/look-up.ts";
import { blobsAt } from "../repo/blobs.ts";
import { type Checkout, findCheckout } from "../repo/checkout.ts";
import { UserError } from "../repo/errors.ts";
import { isDoc, roleOf } from "../repo/file-roles.ts";
import { tryGit } from "../repo/git.ts";
import { resolveCommit } from "../repo/refs.ts";
import type { Repository } from "../repo/repository.ts";
import { createArtifact, type Metadata, PREPARED, writeInto, writeMetadata } from "./artifact.ts";
import { canAffectDocs, impactOnDocs } from "./docs-impact.ts";
import type { GitHub } from "./github.ts";
import { joinChanges, type MergedChange, readMergedChange } from "./merged-change.ts";
import { pathRefusals } from "./patch/paths.ts";
import { readPushedChanges } from "./pushed-changes.ts";
import { storedFiles } from "./stored-files.ts";

/** Which pull request to prepare, and where its docs are. */
export interface PrepareOptions {
  sourceRepo: string;
  sourcePrId?: number;
  /** In place of the number: a push, as `before..after`. */
  sourceRange?: string;
  docsRepo?: string;
  docsDir?: string;
  systemPromptPath?: string;
  verify?: boolean;
  out: string;
}

/** What was prepared. Where there is no change to look at, it is a skip alone. */
export interface Preparation extends Partial<Pick<Metadata, "source" | "docs" | "skip">> {
  impact?: Impact["summary"];
}

/** A commit of a clone. */
interface Revision {
  root: string;
  commit: string;
}

/** Gathers all that the agent may see of a merged pull request. `repo` is a full clone of its repository. */
export async function preparePull(repo: Repository, github: GitHub, options: PrepareOptions): Promise<Preparation> {
  const { systemPromptPath, verify, out } = options;
  createArtifact(out);
  const change = await findChange(repo, github, options);
  if ("skip" in change) return change;
  const { source, mergedWith, files } = change;
  const { root, ...docs } = locateDocs(repo, change, options);
  const merged = { root: repo.root, commit: source.commit };
  const style = systemPromptPath && readStyle(systemPromptPath, [{ root, commit: docs.commit }, merged]);
  const pages = readPages(root, docs.commit, repo.warn);
  const impact = await impactOnDocs(repo, source, pages);
  const skip = canAffectDocs(repo, files, impact) ? undefined : "the change cannot affect the docs";
  if (!skip) {
    const touched = new Set(files.map(({ path }) => path));
    const isSource = (path: string): boolean => touched.has(path) && roleOf(path) !== "generated";
    for (const [path, bytes] of storedFiles(repo.root, source.commit, isSource, repo.warn))
      writeInto(out, `${PREPARED.source}/${path}`, bytes);
    for (const [path, bytes] of pages) writeInto(out, `${PREPARED.docs}/${path}`, bytes);
    writeInto(out, PREPARED.diff, await change.diff());
    writeInto(out, PREPARED.impact, `${JSON.stringify(impact, null, 2)}\n`);
    if (style) writeInto(out, PREPARED.style, style);
    // In one repository the docs must be true of the code that they are merged into.
    const code = verify
      ? storedFiles(repo.root, root === repo.root ? docs.commit : source.commit, isCode, repo.warn)
      : [];
    for (const [path, bytes] of code) writeInto(out, `${PREPARED.code}/${path}`, bytes);
  }
  writeMetadata(out, { source, mergedWith, docs, files, skip, verify });
  return { source, docs, skip, impact: impact.summary };
}

/** A docs update is left out whatever it touches: with auto-merge, each could otherwise start the next. */
async function findChange(
  repo: Repository,
  github: GitHub,
  { sourceRepo, sourcePrId, sourceRange }: PrepareOptions,
): Promise<MergedChange | { skip: string }> {
  const joined = (changes: MergedChange[], none: string): MergedChange | { skip: string } => {
    const others = changes.filter(({ isDocsUpdate }) => !isDocsUpdate);
    return joinChanges(repo, others) ?? { skip: changes.length > 0 ? "the pull request is a docs update" : none };
  };
  if (sourcePrId && !sourceRange) {
    const change = await readMergedChange(repo, github, sourceRepo, sourcePrId);
    return joined(change ? [change] : [], "the pull request is not merged");
  }
  if (sourcePrId || !sourceRange) throw new UserError("give either --source-pr-id or --source-range");
  const push = { repository: sourceRepo, branch: checkedOut(repo).branch, range: sourceRange };
  return joined(await readPushedChanges(repo, github, push), `the push merged no pull request into ${push.branch}`);
}

function isCode(path: string): boolean {
  return mayBeShown(path) && !isDoc(path) && roleOf(path) !== "generated";
}

/** The agent is shown no page that its patch would be refused for. */
function readPages(root: string, commit: string, warn: Repository["warn"]): Map<string, Buffer> {
  const refusalOf = pathRefusals(blobsAt(root, commit).keys());
  return storedFiles(root, commit, (path) => roleOf(path) === "doc" && !refusalOf(path), warn);
}

/** In the same repository, the tip of the branch that was merged into; in another, the branch that is checked out. */
function locateDocs(repo: Repository, change: MergedChange, options: PrepareOptions): Metadata["docs"] & Revision {
  const { sourceRepo, docsRepo = sourceRepo, docsDir } = options;
  if (docsRepo.toLowerCase() === sourceRepo.toLowerCase()) {
    const { branch } = change;
    const remote = `refs/remotes/origin/${branch}`;
    const tip = tryGit(repo.root, ["show-ref", "--verify", remote]).ok ? remote : `refs/heads/${branch}`;
    return { root: repo.root, repository: sourceRepo, branch, commit: resolveCommit(repo, tip) };
  }
  if (docsDir === undefined) throw new UserError(`--docs-dir: needed, as the folder of a clone of ${docsRepo}`);
  const checkout = findCheckout(docsDir);
  return { root: checkout.root, repository: docsRepo, ...checkedOut(checkout) };
}

function checkedOut({ root, git }: Checkout): { branch: string; commit: string } {
  const [, branch] = /^refs\/heads\/(.+)/.exec(tryGit(root, ["symbolic-ref", "HEAD"]).output.toString()) ?? [];
  if (!git?.head || !branch) throw new UserError(`${root}: is not a clone with a branch checked out`);
  return { branch, commit: git.head };
}

function readStyle(typed: string, revisions: readonly Revision[]): Buffer {
  const path = typed.replace(/^\.\//, "");
  const isStyle = (each: string): boolean => each === path;
  for (const { root, commit } of revisions) {
    const style = storedFiles(root, commit, isStyle, () => {}).get(path);
    if (style) return style;
  }
  throw new UserError(`${typed}: the style prompt is no plain file of the docs repository or the source`);
}
