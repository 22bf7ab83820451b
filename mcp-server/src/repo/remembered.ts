import { createHash } from "node:crypto";
import type { Table } from "./cache.ts";
import type { Repository } from "./repository.ts";
import { holdsVerdicts } from "./state-file.ts";

interface Memory {
  value: unknown;
  warnings: string[];
  /** The files that had been looked at, with their ids. */
  files: [path: string, id: string][];
}

/**
 * Gives an analysis's last result again, with its warnings, as long as HEAD, the list of files, each file that it looked
 * at and its `inputs` are the same. The result must be plain JSON that depends on nothing else, such as the time.
 */
export async function remembered<T>(
  repo: Repository,
  name: string,
  inputs: unknown,
  analyse: () => Promise<T>,
): Promise<T> {
  const table: Table<Memory> = { name: `last-${name}`, shards: 1, versions: 2 };
  const state = JSON.stringify([
    inputs,
    repo.config,
    repo.git?.head,
    repo.git?.shallow,
    repo.tree.paths.filter(matters),
  ]);
  const stamp = createHash("sha1").update(state).digest("hex");
  const known = repo.cache.get(table, "", stamp);
  if (known?.files.every(([path, id]) => (repo.tree.idOf(path) ?? "") === id)) {
    for (const warning of known.warnings) repo.warn(warning);
    return known.value as T;
  }
  const earlier = repo.warnings.length;
  const value = await analyse();
  const warnings = [...new Set(repo.warnings.slice(earlier))];
  // A fetch brings a file's content without changing its id.
  if (repo.unfetched.size === 0)
    repo.cache.set(table, "", stamp, { value, warnings, files: repo.tree.seen().filter(([path]) => matters(path)) });
  return value;
}

/** Verdicts are recorded all through a reading. An analysis that depends on them has them among its inputs. */
function matters(path: string): boolean {
  return !holdsVerdicts(path);
}
