// A shell command does not say which files it changed, so the last look covers each repository within Claude's reach.
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Checkout, checkoutIfAny, gitRootOf, isGitRoot } from "../repo/checkout.ts";
import { memoised } from "../repo/collections.ts";

type Watched = Required<Pick<Checkout, "root" | "git">>;

/** Each costs a git process before every tool call, and a note of its files in every turn. */
const MAX_REPOSITORIES = 12;
/** `api` and `services/api`. */
const MAX_DEPTH = 2;
const MAX_SUBFOLDERS = 200;
const NO_PROJECT = /^\.|^node_modules$/;

/** The work trees that hold Claude's folder, the one that it started in and those that were added, or that a plain one holds. */
export function watchedCheckouts(current: string, started: string, added: readonly string[]): Watched[] {
  const at = memoised(checkoutsAt);
  const [[here], [home]] = [at(current), at(started)];
  // Once Claude has entered a worktree, what happens in the checkout that it left is somebody else's work.
  const hasLeft = here?.git?.shared === home?.git?.shared && here?.root !== home?.root;
  const left = hasLeft && home?.root === gitRootOf(resolve(started)) ? home?.root : undefined;
  const byRoot = new Map<string, Watched>();
  for (const { root, git } of [current, started, ...added].flatMap(at))
    if (git && root !== left) byRoot.set(root, { root, git });
  return [...byRoot.values()].slice(0, MAX_REPOSITORIES);
}

function checkoutsAt(folder: string): Checkout[] {
  const checkout = checkoutIfAny(folder);
  if (!checkout || checkout.git) return checkout ? [checkout] : [];
  const roots: string[] = [];
  let level = [checkout.start];
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const below = level.flatMap(subfoldersOf).slice(0, MAX_SUBFOLDERS);
    roots.push(...below.filter(isGitRoot));
    level = below.filter((each) => !roots.includes(each));
  }
  return roots.slice(0, MAX_REPOSITORIES).flatMap((root) => checkoutIfAny(root) ?? []);
}

function subfoldersOf(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries
      .flatMap((each) => (each.isDirectory() && !NO_PROJECT.test(each.name) ? join(folder, each.name) : []))
      .sort();
  } catch {
    return [];
  }
}
