import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { UserError } from "./errors.ts";
import { tryGit } from "./git.ts";

/** The state of a git repository. */
export interface GitState {
  /** The git directory of this work tree. */
  directory: string;
  /** The one that all work trees of the repository share. */
  shared: string;
  /** Absent before the first commit. */
  head?: string;
  hashAlgorithm: "sha1" | "sha256";
  /** The commits at which a shallow clone's history is cut off. */
  shallow: string[];
}

/** Where a project lies, and whether git knows it. */
export interface Checkout {
  root: string;
  /** The real path of the folder that was asked for. */
  start: string;
  git?: GitState;
  /** Why there is no `git`. */
  withoutGit?: string;
}

/** The words of git 2.35.2 and of later ones for a repository that another user owns. */
const FOREIGN_OWNER = /unsafe repository|dubious ownership/;

/** The real path of a folder, and the root of the repository that holds it. Outside git the folder itself is the root. */
export function locate(folder: string): Pick<Checkout, "root" | "start"> {
  const start = realFolder(folder);
  return { root: gitRootOf(start) ?? start, start };
}

/** Finds the repository that holds `folder`. One that git refuses is a `UserError`: without git, a gate would pass it. */
export function findCheckout(folder: string): Checkout {
  const { root, start } = locate(folder);
  if (!isGitRoot(root)) return { root, start, withoutGit: `${start} is not a git repository` };
  const query = ["--absolute-git-dir", "--git-common-dir", "--show-object-format", "--verify", "--quiet", "HEAD"];
  const result = tryGit(root, ["rev-parse", ...query]);
  const [directory, common, format, head] = result.output.toString().split("\n");
  if (!directory || !common) throw refusal(root, result.error);
  // A damaged HEAD looks like one before the first commit, but names no branch.
  if (!head && !tryGit(root, ["symbolic-ref", "--quiet", "HEAD"]).ok) throw refusal(root, "HEAD cannot be read");
  const shared = realpathSync.native(resolve(root, common));
  const shallowPath = join(shared, "shallow");
  const shallow = existsSync(shallowPath) ? readFileSync(shallowPath, "utf8").split("\n").filter(Boolean) : [];
  const hashAlgorithm = format === "sha256" ? "sha256" : "sha1";
  return { root, start, git: { directory, shared, head: head || undefined, hashAlgorithm, shallow } };
}

/** Undefined if the folder is gone or git refuses it, for a caller that has others to go on with. */
export function checkoutIfAny(folder: string): Checkout | undefined {
  try {
    return findCheckout(folder);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function refusal(root: string, cause: string): UserError {
  const trust = `git config --global --add safe.directory '${root.replaceAll(sep, "/").replaceAll("'", "'\\''")}'`;
  return new UserError(
    FOREIGN_OWNER.test(cause)
      ? `git refuses ${root}, because another user owns it; if you trust it, run ${trust}`
      : `git cannot open ${root} (${cause.replace(/^fatal: /, "")}); mend that until \`git status\` works there`,
  );
}

function realFolder(folder: string): string {
  let real: string;
  try {
    real = realpathSync.native(folder);
  } catch {
    throw new UserError(`no such folder: ${folder}`);
  }
  if (!statSync(real).isDirectory()) throw new UserError(`not a folder: ${folder}`);
  return real;
}

/** Asks the file system, not git, because `core.worktree` could name any folder on the machine. */
export function gitRootOf(folder: string): string | undefined {
  if (isGitRoot(folder)) return folder;
  const parent = dirname(folder);
  return parent === folder ? undefined : gitRootOf(parent);
}

/** Whether a repository starts here. Git passes over an empty `.git` folder, which sandboxes leave behind. */
export function isGitRoot(folder: string): boolean {
  const path = join(folder, ".git");
  try {
    return existsSync(path) && (existsSync(join(path, "HEAD")) || readdirSync(path).length > 0);
  } catch {
    // A linked worktree's `.git` is a file; of a folder that cannot be listed, git will say so.
    return true;
  }
}
