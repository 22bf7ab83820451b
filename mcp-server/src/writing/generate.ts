import { requireFetched } from "../impact/unfetched.ts";
import { diffOf } from "../repo/draft-diff.ts";
import { UserError } from "../repo/errors.ts";
import type { Repository } from "../repo/repository.ts";
import { type Draft, writeDraft } from "../repo/safe-write.ts";
import { resolveUserPath } from "../repo/user-path.ts";

/** What the user asked for, as typed. */
export interface GenerateOptions {
  path?: string;
  format?: "markdown" | "plaintext" | "jsdoc" | "docstring";
  out?: string;
  write?: boolean;
  check?: boolean;
}

/** What `generate` changed or would change. */
export interface GenerateReport {
  written: boolean;
  files: { file: string; diff: string }[];
  /** The symbols whose comments need words that no fact gives. */
  needsProse: { file: string; line: number; name: string; missing: string[] }[];
}

/** Drafts the reference or the repaired comments. Nothing is written until every draft is made. */
export async function generate(repo: Repository, options: GenerateOptions): Promise<GenerateReport> {
  const { write = false } = options;
  if (write && options.check) throw new UserError("--check: writes nothing, so it cannot go with --write");
  const { drafts, needsProse } = await draftsFor(repo, options);
  // The sections on a source that was not read would be dropped.
  requireFetched(repo, "generate");
  const changed = drafts.filter(({ before, after }) => !before?.equals(after));
  if (write) for (const draft of changed) writeDraft(repo, draft);
  return { written: write, files: changed.map((draft) => ({ file: draft.path, diff: diffOf(draft) })), needsProse };
}

async function draftsFor(
  repo: Repository,
  { path: typed, format, out }: GenerateOptions,
): Promise<{ drafts: Draft[]; needsProse: GenerateReport["needsProse"] }> {
  const path = typed === undefined ? undefined : resolveUserPath(repo, typed);
  if (format === "jsdoc" || format === "docstring") {
    if (out !== undefined)
      throw new UserError(`--out: ${format} changes comments where they stand, so it takes no file`);
    return (await import("./repair/repair-comments.ts")).repairComments(repo, path, format);
  }
  const { draftReference } = await import("./reference/draft-reference.ts");
  return { drafts: await draftReference(repo, { path, format, out }), needsProse: [] };
}
