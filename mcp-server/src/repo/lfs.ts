// Git LFS commits a pointer in place of a file, and keeps the content beside the repository. We never run its filter.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { GitState } from "./checkout.ts";

const VERSION_LINE = "version https://git-lfs.github.com/spec/v1\n";
const POINTER =
  /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n(?:ext-.*\r?\n)*oid sha256:([\da-f]{64})\r?\nsize \d+\s*$/;
/** The specification's limit. */
const MAX_POINTER_BYTES = 1024;

/** The id of the content, if the bytes are only a pointer to it. */
export function lfsIdIn(bytes: Buffer): string | undefined {
  return bytes.length < MAX_POINTER_BYTES ? POINTER.exec(bytes.toString("latin1"))?.[1] : undefined;
}

/** The pointer that would be committed for this content. */
export function lfsPointerTo(content: Buffer): Buffer {
  const id = createHash("sha256").update(content).digest("hex");
  return Buffer.from(`${VERSION_LINE}oid sha256:${id}\nsize ${content.length}\n`);
}

/** What a pointer stands for, if that has been fetched and is no larger than `maxBytes`. Otherwise the bytes themselves. */
export function withLfsContent(git: GitState | undefined, bytes: Buffer, maxBytes: number): Buffer {
  const id = lfsIdIn(bytes);
  if (!id || !git) return bytes;
  const path = join(git.shared, "lfs", "objects", id.slice(0, 2), id.slice(2, 4), id);
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= maxBytes ? readFileSync(path) : bytes;
  } catch {
    return bytes;
  }
}
