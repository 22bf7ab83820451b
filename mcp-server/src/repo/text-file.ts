import { createHash } from "node:crypto";
import { decode, normalise } from "./encoding.ts";
import { lfsIdIn } from "./lfs.ts";

/** Larger files are skipped unread. The largest hand-written sources that we know of have 3 MB. */
export const MAX_FILE_BYTES = 5 * 1024 * 1024;

/** The warning for a file that is past `MAX_FILE_BYTES`. */
export function tooLarge(path: string): string {
  return `${path}: skipped, because it is larger than ${MAX_FILE_BYTES / 1024 / 1024} MB`;
}

/** The text of a file for the parsers; undefined, with a warning, if it is binary or only a pointer. */
export function textOf(path: string, bytes: Buffer, warn: (message: string) => void): string | undefined {
  if (lfsIdIn(bytes)) {
    warn(`${path}: skipped, because its content is in Git LFS and has not been fetched`);
    return undefined;
  }
  const decoded = decode(bytes);
  if (!decoded) warn(`${path}: skipped, because it is binary`);
  return decoded && normalise(decoded.raw);
}

/** The id that git gives these bytes. */
export function blobId(bytes: Buffer, algorithm = "sha1"): string {
  return createHash(algorithm).update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
}

/** The id of the tree with no files, which git knows without storing it. */
export function emptyTreeId(algorithm = "sha1"): string {
  return createHash(algorithm).update("tree 0\0").digest("hex");
}
