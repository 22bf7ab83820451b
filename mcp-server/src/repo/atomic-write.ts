import { randomBytes } from "node:crypto";
import { chmodSync, chownSync, closeSync, fsyncSync, openSync, rmSync, type Stats, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { renameWithRetries } from "../../bundling/rename.cjs";

interface ReplaceOptions {
  /** The file whose mode and owner to keep. */
  like?: Stats;
  /** The new content must survive a power cut. */
  durable?: boolean;
}

/** Replaces a file in one step, so that a reader or a kill finds the old content or the new, never a part. */
export function replaceFile(path: string, bytes: Buffer, { like, durable = false }: ReplaceOptions = {}): void {
  const draft = join(dirname(path), `.${basename(path).slice(0, 100)}.${randomBytes(6).toString("hex")}.tmp`);
  try {
    writeFileSync(draft, bytes, { flag: "wx", mode: like?.mode, flush: durable });
    if (like) {
      ifSupported(() => chownSync(draft, like.uid, like.gid));
      chmodSync(draft, like.mode);
    }
    renameWithRetries(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
  if (durable) ifSupported(() => flushFolder(dirname(path)));
}

function flushFolder(folder: string): void {
  const descriptor = openSync(folder, "r");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function ifSupported(attempt: () => void): void {
  try {
    attempt();
  } catch {
    // Only root may give a file away, and Windows cannot flush a folder.
  }
}
