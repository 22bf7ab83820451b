// A clone made with `--filter` lacks old files, or old folders too. Only `pr comment` ever fetches them.
import { UserError } from "./errors.ts";
import { tryGit } from "./git.ts";

/** What to do about a clone that lacks old files or folders. */
export const FILL_CLONE = "clone again without --filter, or check out without filter and sparse-checkout";

/** A clone made with `--filter=tree:0` cannot say which files an earlier commit had. */
export class TreelessCloneError extends UserError {
  constructor() {
    super(`this partial clone lacks the folders of earlier commits; ${FILL_CLONE}`);
  }
}

/** A handler for `catch` that makes a warning of a `TreelessCloneError`, and throws any other error on. */
export function warnIfTreeless(warn: (message: string) => void, consequence: string): (error: unknown) => undefined {
  return (error) => {
    if (!(error instanceof TreelessCloneError)) throw error;
    warn(`${consequence}: ${error.message}`);
  };
}

/** Whether the clone was made with `--filter`, so that old contents may be missing. */
export function isPartialClone(root: string): boolean {
  return tryGit(root, ["config", "--get-regexp", "^(extensions\\.partialclone|remote\\..*\\.promisor)$"]).ok;
}
