// A gate or a writer asks here last, so that it never vouches for what it did not read.
import { ignoredByAudit } from "../audit/settings.ts";
import { languageOf } from "../code/languages.ts";
import { UserError } from "../repo/errors.ts";
import { roleOf } from "../repo/file-roles.ts";
import { FILL_CLONE } from "../repo/partial-clone.ts";
import type { Repository } from "../repo/repository.ts";
import { listSome } from "../repo/wording.ts";
import type { Impact } from "./model.ts";

const REMEDIES = {
  git: FILL_CLONE,
  lfs: "run git lfs fetch for each commit that is judged, or check out with lfs: true",
};

/** Throws if a file that was to be read has not been fetched. Of those in Git LFS, only the docs and sources that `matter` count. */
export function requireFetched(repo: Repository, task: string, matter = (_path: string) => true): void {
  const isIgnored = ignoredByAudit(repo);
  // Data is kept in Git LFS so that a checkout can go without it.
  const isText = (path: string): boolean =>
    roleOf(path) === "doc" ? !isIgnored(path) : languageOf(path) !== undefined;
  for (const [source, remedy] of Object.entries(REMEDIES)) {
    const files = [...repo.unfetched].flatMap(([path, from]) =>
      from === source && (source === "git" || (isText(path) && matter(path))) ? path : [],
    );
    if (files.length > 0)
      throw new UserError(`cannot ${task}, because this clone lacks a version of ${listSome(files.sort())}; ${remedy}`);
  }
}

/** The same after a comparison. An unchanged page matters if the change could have broken it, and would otherwise pass. */
export function requireCompared(repo: Repository, changed: readonly string[], { summary, changes }: Impact): void {
  const mayBreak = summary.wrongLines === 0 && changes.some(({ kind }) => kind !== "added");
  requireFetched(repo, "compare", (path) => mayBreak || changed.includes(path));
}
