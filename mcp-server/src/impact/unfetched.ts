import { languageOf } from "../code/languages.ts";
import { UserError } from "../repo/errors.ts";
import { roleOf } from "../repo/file-roles.ts";
import { FILL_CLONE } from "../repo/partial-clone.ts";
import type { Repository } from "../repo/repository.ts";
import { listSome } from "../repo/wording.ts";

const REMEDIES = { git: FILL_CLONE, lfs: "run git lfs fetch for both commits" };

/** Throws if a comparison lacked a file that it needed. A gate calls it last, so that it never passes what it did not read. */
export function requireFetched({ unfetched }: Repository, changed: readonly string[]): void {
  // Data is kept in Git LFS so that a checkout can go without it.
  const isNeeded = (path: string): boolean =>
    changed.includes(path) && (roleOf(path) === "doc" || languageOf(path) !== undefined);
  for (const [source, remedy] of Object.entries(REMEDIES)) {
    const files = [...unfetched.keys()].filter(
      (path) => unfetched.get(path) === source && (source === "git" || isNeeded(path)),
    );
    if (files.length > 0)
      throw new UserError(`cannot compare, because this clone lacks a version of ${listSome(files.sort())}; ${remedy}`);
  }
}
