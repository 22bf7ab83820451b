import { UserError } from "./errors.ts";
import { type GitResult, tryGit } from "./git.ts";
import { isPartialClone, TreelessCloneError } from "./partial-clone.ts";

const FILE_MODE = /^100/;

/** Reads many blobs with one process. A blob that the clone does not have is left out. */
export function readBlobs(root: string, ids: Iterable<string>): Map<string, Buffer> {
  const blobs = new Map<string, Buffer>();
  const wanted = [...new Set(ids)];
  if (wanted.length === 0) return blobs;
  const read = (some: string[]): GitResult => tryGit(root, ["cat-file", "--batch", "--buffer"], linesOf(some));
  const first = read(wanted);
  // In a partial clone, git may give up at the first blob that it is not allowed to fetch.
  const { output } = first.ok ? first : read(presentAmong(root, wanted));
  for (let at = 0, end = output.indexOf(10); end !== -1; end = output.indexOf(10, at)) {
    const [id = "", type, size] = output.toString("latin1", at, end).split(" ");
    at = end + 1;
    if (size === undefined) continue;
    if (type === "blob") blobs.set(id, output.subarray(at, at + Number(size)));
    at += Number(size) + 1;
  }
  return blobs;
}

function presentAmong(root: string, ids: readonly string[]): string[] {
  const args = ["rev-list", "--objects", "--ignore-missing", "--missing=allow-any", "--stdin"];
  return (
    tryGit(root, args, linesOf(ids))
      .output.toString()
      .match(/^[\da-f]+/gm) ?? []
  );
}

function linesOf(ids: readonly string[]): string {
  return ids.map((id) => `${id}\n`).join("");
}

/** The blob id of each path in a commit; undefined for a symlink or a submodule. */
export function blobsAt(root: string, commit: string): Map<string, string | undefined> {
  const blobs = new Map<string, string | undefined>();
  const { ok, output, error } = tryGit(root, ["ls-tree", "-r", "-z", commit]);
  if (!ok && isPartialClone(root)) throw new TreelessCloneError();
  if (!ok) throw new UserError(`git ls-tree failed in ${root}: ${error}`);
  for (const entry of output.toString().split("\0")) {
    const tab = entry.indexOf("\t");
    if (tab !== -1) blobs.set(entry.slice(tab + 1), FILE_MODE.test(entry) ? entry.slice(12, tab) : undefined);
  }
  return blobs;
}
