import { statSync } from "node:fs";
import { join } from "node:path";
import { folderOf, nameOf } from "../repo/paths.ts";
import { remembered } from "../repo/remembered.ts";
import type { Repository } from "../repo/repository.ts";
import { verdictStamps } from "../verdicts/store.ts";
import type { Scan } from "./scan.ts";
import { ignoredByAudit } from "./settings.ts";

/** Whether a file is one of these paths or lies below one. No path means the whole repository. */
export function isAmong(paths: readonly string[]): (file: string) => boolean {
  const named = new Set(paths);
  const isNamed = (path: string): boolean => named.has(path) || (path !== "" && isNamed(folderOf(path)));
  return (file) => paths.length === 0 || isNamed(file);
}

/** Whether a file is among the paths, and the configuration does not leave it out. */
export function scopeOf(repo: Repository, paths: readonly string[]): (file: string) => boolean {
  const [isNamed, isIgnored] = [isAmong(paths), ignoredByAudit(repo)];
  return (file) => isNamed(file) && !isIgnored(file);
}

/** Scans these paths. While nothing changes, the answer kept under `memory` is given without loading a check. */
export function scanPaths(
  repo: Repository,
  paths: readonly string[],
  { memory = "audit", runExamples = false } = {},
): Promise<Scan> {
  const analyse = async (): Promise<Scan> =>
    (await import("./scan.ts")).scan(repo, scopeOf(repo, paths), { runExamples });
  // What an example prints may depend on anything.
  if (runExamples) return analyse();
  return remembered(repo, memory, [paths, ignoreRulesOf(repo), verdictStamps(repo)], analyse);
}

/** A path that git ignores is not missing, and git reads these files itself, unseen by the tree. */
function ignoreRulesOf({ tree, git }: Repository): (string | undefined)[] {
  const shared = tree.paths.filter((path) => nameOf(path) === ".gitignore").map((path) => tree.idOf(path));
  const personal = git && join(git.shared, "info", "exclude");
  return [...shared, personal && String(statSync(personal, { throwIfNoEntry: false })?.mtimeMs)];
}
