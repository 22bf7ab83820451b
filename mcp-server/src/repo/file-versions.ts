import { readBlobs } from "./blobs.ts";
import type { Table } from "./cache.ts";
import { memoised } from "./collections.ts";
import type { FileChange } from "./commit-log.ts";
import { withLfsContent } from "./lfs.ts";
import { byText } from "./paths.ts";
import type { Repository } from "./repository.ts";
import { MAX_FILE_BYTES, textOf } from "./text-file.ts";

/** One way to compare two versions of a file, with the table that remembers its results. */
export interface Comparison<T> {
  table: Table<T>;
  activity: string;
  /** A version that does not exist is empty. */
  compare(path: string, before: string, after: string): Promise<T>;
}

/** Bounds the memory that old versions take while they wait. */
const BATCH_SIZE = 200;
const KEY_LENGTH = 16;
const MAX_KEPT_LENGTH = 16_000_000;

/** One file's history is often searched for many things in turn, and each read would start git again. */
const keptVersionsOf = memoised((_: Repository) => ({ texts: new Map<string, string>(), length: 0 }));

/** The text of each blob that the clone has, and that is text of a size that we read. */
export function readVersions(repo: Repository, ids: Iterable<string | undefined>): Map<string, string> {
  const kept = keptVersionsOf(repo);
  const wanted = [...new Set(ids)].filter((id) => id !== undefined);
  const absent = wanted.filter((id) => !kept.texts.has(id));
  for (const [id, bytes] of readBlobs(repo.root, absent)) {
    const text =
      bytes.length <= MAX_FILE_BYTES
        ? textOf(id, withLfsContent(repo.git, bytes, MAX_FILE_BYTES), () => {})
        : undefined;
    if (text === undefined) continue;
    kept.texts.set(id, text);
    kept.length += text.length;
  }
  const texts = new Map<string, string>();
  for (const id of wanted) {
    const text = kept.texts.get(id);
    if (text !== undefined) texts.set(id, text);
  }
  for (const [oldest, { length }] of kept.texts) {
    if (kept.length <= MAX_KEPT_LENGTH) break;
    kept.texts.delete(oldest);
    kept.length -= length;
  }
  return texts;
}

/** Compares the two sides of each change, through the cache. A change that cannot be read or compared is left out. */
export async function compareVersions<T>(
  repo: Repository,
  changes: Iterable<FileChange>,
  comparison: Comparison<T>,
): Promise<Map<FileChange, T>> {
  const results = new Map<FileChange, T>();
  const missing: FileChange[] = [];
  for (const change of new Set(changes)) {
    const known = repo.cache.get(comparison.table, keyOf(change), "");
    if (known === undefined) missing.push(change);
    else results.set(change, known);
  }
  // One change's old version is the next one's new version, so those of one file belong in one batch.
  missing.sort((a, b) => byText(a.path, b.path));
  for (let start = 0; start < missing.length; start += BATCH_SIZE) {
    const batch = missing.slice(start, start + BATCH_SIZE);
    const texts = readVersions(
      repo,
      batch.flatMap(({ before, after }) => [before, after]),
    );
    for (const [index, change] of batch.entries()) {
      await repo.progress(comparison.activity, start + index, missing.length);
      const [before, after] = [change.before, change.after].map((id) => (id === undefined ? "" : texts.get(id)));
      if (before === undefined || after === undefined) continue;
      const result = await comparison.compare(change.path, before, after).catch(() => undefined);
      if (result === undefined) continue;
      repo.cache.set(comparison.table, keyOf(change), "", result);
      results.set(change, result);
    }
  }
  return results;
}

function keyOf({ path, before = "", after = "" }: FileChange): string {
  return `${before.slice(0, KEY_LENGTH)}:${after.slice(0, KEY_LENGTH)}:${path}`;
}
