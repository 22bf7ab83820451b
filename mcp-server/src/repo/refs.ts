import { UserError } from "./errors.ts";
import { git, tryGit } from "./git.ts";
import type { Repository } from "./repository.ts";

/** What to do about a shallow clone. */
export const UNSHALLOW = "run git fetch --unshallow, or check out with fetch-depth: 0";
const SHALLOW_HINT = "; the clone is shallow, so fetch more of it (fetch-depth: 0)";

/** The commit that a user's ref names. A ref that looks like a flag is only a name that is not there. */
export function resolveCommit(repo: Repository, ref: string): string {
  if (!repo.git) throw new UserError(`cannot look up ${ref}: ${repo.withoutGit}`);
  const result = tryGit(repo.root, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`]);
  const id = result.output.toString().trim();
  if (result.ok && /^[\da-f]+$/.test(id)) return id;
  throw new UserError(`no such commit, branch or tag: ${ref}${repo.git.shallow.length > 0 ? SHALLOW_HINT : ""}`);
}

/** The last commit that two commits share, if the clone has it. */
export function mergeBase(repo: Repository, first: string, second: string): string | undefined {
  return tryGit(repo.root, ["merge-base", first, second]).output.toString().trim() || undefined;
}

/** A commit's parents. They are read from the object, since a shallow clone hides them from every other command. */
export function parentsOf(repo: Repository, commit: string): string[] {
  const [header = ""] = git(repo.root, ["cat-file", "commit", commit]).split("\n\n");
  return header.match(/(?<=^parent )[\da-f]+$/gm) ?? [];
}

/** Whether the clone has the commit. */
export function hasCommit(repo: Repository, commit: string): boolean {
  return tryGit(repo.root, ["cat-file", "-e", `${commit}^{commit}`]).ok;
}

/** Where HEAD parted from a ref, since what that gained in the meantime was not removed here. */
export function forkPoint(repo: Repository, since: string): string {
  const [ref, head] = [resolveCommit(repo, since), resolveCommit(repo, "HEAD")];
  const base = mergeBase(repo, ref, head);
  if (!base && repo.git?.shallow.length && !parentsOf(repo, head).includes(ref))
    throw new UserError(`this shallow clone has no commit that ${since} and HEAD share; ${UNSHALLOW}`);
  return base ?? ref;
}
