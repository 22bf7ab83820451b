// A shell command does not say which files it changed, so the last look covers each repository within Claude's reach.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { type Checkout, checkoutIfAny, isGitRoot } from "../repo/checkout.ts";

type Watched = Required<Pick<Checkout, "root" | "git">>;

/** Each costs a git process before every tool call, and a note of its files in every turn. */
const MAX_REPOSITORIES = 12;
/** `api` and `services/api`. */
const MAX_DEPTH = 2;
const MAX_SUBFOLDERS = 200;
const NO_PROJECT = /^\.|^node_modules$/;

/** The repositories that hold these folders, or that a plain one holds, in their order. */
export function watchedCheckouts(folders: readonly string[]): Watched[] {
  const bySharedDirectory = new Map<string, Watched>();
  for (const folder of new Set(folders)) {
    for (const { root, git } of checkoutsAt(folder)) {
      // While Claude is in one work tree, what happens in another of that repository is somebody else's work.
      if (git && !bySharedDirectory.has(git.shared)) bySharedDirectory.set(git.shared, { root, git });
    }
  }
  return [...bySharedDirectory.values()].slice(0, MAX_REPOSITORIES);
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
