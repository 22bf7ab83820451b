import { readBlobs } from "./blobs.ts";
import type { Checkout } from "./checkout.ts";
import { lfsIdIn, withLfsContent } from "./lfs.ts";
import { MAX_FILE_BYTES, textOf, tooLarge } from "./text-file.ts";

/** For each file that was to be read, but whose content has not been fetched, what it would come from. */
export type Unfetched = Map<string, "git" | "lfs">;

/** Whom the reader of a tree tells of what it cannot read. */
export interface Reporter {
  warn(message: string): void;
  unfetched: Unfetched;
}

/** Reads files from git's objects: those of a commit, of the index, or outside a sparse checkout. */
export class BlobReader {
  /** Undefined for a blob that the clone lacks, so that git is not asked again. */
  private readonly blobs = new Map<string, Buffer | undefined>();
  private readonly checkout: Checkout;
  private readonly reporter: Reporter;

  constructor(checkout: Checkout, reporter: Reporter) {
    this.checkout = checkout;
    this.reporter = reporter;
  }

  /** Reads these blobs with one process. */
  prefetch(ids: readonly string[]): void {
    const wanted = ids.filter((id) => !this.blobs.has(id));
    const found = readBlobs(this.checkout.root, wanted);
    for (const id of wanted) this.blobs.set(id, found.get(id));
  }

  /** The blob as it is stored; undefined, with a warning, if it is absent or too large. */
  bytes(path: string, id: string): Buffer | undefined {
    this.prefetch([id]);
    const bytes = this.blobs.get(id);
    if (bytes && bytes.length <= MAX_FILE_BYTES) return bytes;
    if (!bytes) this.reporter.unfetched.set(path, "git");
    this.reporter.warn(bytes ? tooLarge(path) : `${path}: skipped, because this clone lacks a version of it`);
    return undefined;
  }

  /** The text that the bytes are, or that they point to in Git LFS. */
  text(path: string, bytes: Buffer): string | undefined {
    const content = withLfsContent(this.checkout.git, bytes, MAX_FILE_BYTES);
    if (lfsIdIn(content)) this.reporter.unfetched.set(path, "lfs");
    return textOf(path, content, this.reporter.warn);
  }
}
