import { existsSync, lstatSync, readFileSync, type Stats } from "node:fs";
import { basename, dirname, sep } from "node:path";
import { BlobReader, type Reporter } from "./blob-reader.ts";
import type { Cache, Table } from "./cache.ts";
import type { Checkout } from "./checkout.ts";
import { memoised } from "./collections.ts";
import { causeOf } from "./errors.ts";
import { lfsPointerTo } from "./lfs.ts";
import type { Listing } from "./list-files.ts";
import { folderOf } from "./paths.ts";
import { blobId, MAX_FILE_BYTES, tooLarge } from "./text-file.ts";
import type { Tree } from "./tree.ts";

/** Each work tree has its own stamp for a path. */
const BLOB_IDS: Table<string> = { name: "ids", shards: 4, versions: 3 };
/** A file may change again within the clock tick of its time stamp, so a young stamp proves nothing. */
const RACY_MS = 2500;
const MAX_LINK_BYTES = 4096;

const setOf = memoised((paths: readonly string[]) => new Set(paths));

/**
 * The files on disk, and from the index those that a sparse checkout leaves out. Ids are hashed here, because `git status`
 * would run the repository's clean filters.
 */
export class WorkTree implements Tree {
  readonly paths: readonly string[];
  /** A file was found to differ from the id that `revised` took over, so no answer from this tree can be trusted. */
  outdated = false;
  private readonly listed: ReadonlySet<string>;
  private ids = new Map<string, string | undefined>();
  /** Only a revised tree keeps what it reads, and hands it on. */
  private texts?: Map<string, { id?: string; text: string }>;
  private readonly plainFolders = new Map<string, boolean>();
  private readonly checkout: Checkout;
  private readonly cache: Cache;
  private readonly warn: (message: string) => void;
  private readonly listing: Listing;
  private readonly stored: BlobReader;

  constructor(checkout: Checkout, listing: Listing, cache: Cache, reporter: Reporter) {
    this.checkout = checkout;
    this.listing = listing;
    this.paths = listing.paths;
    this.listed = setOf(listing.paths);
    this.cache = cache;
    this.warn = reporter.warn;
    this.stored = new BlobReader(checkout, reporter);
  }

  /** The tree after one file was written. It takes the others to be as they were when they were last seen. */
  revised(path: string, reporter: Reporter): WorkTree {
    const paths = this.has(path) ? this.paths : [...this.paths, path].sort();
    const tree = new WorkTree(this.checkout, { ...this.listing, paths }, this.cache, reporter);
    tree.ids = new Map(this.ids);
    tree.ids.delete(path);
    tree.texts = this.texts ?? new Map();
    return tree;
  }

  has(path: string): boolean {
    return this.listed.has(path);
  }

  idOf(path: string): string | undefined {
    const known = this.ids.get(path);
    if (known) return known;
    const id = this.sparseId(path) ?? this.hash(path);
    this.ids.set(path, id);
    return id;
  }

  read(path: string): string | undefined {
    const kept = this.texts?.get(path);
    if (kept && kept.id === this.idOf(path)) return kept.text;
    const bytes = this.bytes(path);
    const text = bytes && this.stored.text(path, bytes);
    if (text !== undefined) this.texts?.set(path, { id: this.ids.get(path), text });
    return text;
  }

  prefetch(paths: readonly string[]): void {
    this.stored.prefetch(paths.flatMap((path) => this.sparseId(path) ?? []));
  }

  /** The blob id of a file that a sparse checkout has left off the disk. */
  sparseId(path: string): string | undefined {
    const id = this.listing.skipped.get(path);
    return id !== undefined && !existsSync(this.checkout.root + sep + path) ? id : undefined;
  }

  /** Whether a plain file is only git's stand-in for a symlink. One that someone has filled with text is a file again. */
  standsForSymlink(path: string, { size }: Stats): boolean {
    if (!this.listing.symlinks.has(path) || size > MAX_LINK_BYTES) return false;
    return !readFileSync(this.checkout.root + sep + path).includes("\n");
  }

  /** The file as it is stored. It need not be listed, but it must be a plain file inside the root. */
  bytes(path: string): Buffer | undefined {
    const sparseId = this.sparseId(path);
    if (sparseId) return this.stored.bytes(path, sparseId);
    const bytes = this.guarded(path, (absolute) => readFileSync(absolute));
    const known = this.texts && this.ids.get(path);
    if (known && known !== (bytes && blobId(bytes, this.checkout.git?.hashAlgorithm))) {
      // The new text must not be parsed and cached under the old id.
      this.outdated = true;
      return undefined;
    }
    if (!bytes) this.ids.set(path, undefined);
    else if (!this.ids.has(path)) this.ids.set(path, blobId(bytes, this.checkout.git?.hashAlgorithm));
    return bytes;
  }

  /** Whether a file on disk still is what it was when it was first looked at. */
  isAsSeen(path: string): boolean {
    return this.idOf(path) === (this.sparseId(path) ?? this.hash(path));
  }

  /** Each file that has been looked at, with its id, which is empty if it could not be read. */
  seen(): [path: string, id: string][] {
    return [...this.ids].map(([path, id]) => [path, id ?? ""]);
  }

  /** Whether the file has the content of a blob, but for the line ends that `core.autocrlf` converts, or Git LFS. */
  matches(path: string, blob: string | undefined): boolean {
    if (this.idOf(path) === blob) return true;
    const bytes = blob === undefined || this.sparseId(path) ? undefined : this.bytes(path);
    if (!bytes) return false;
    const withLf = bytes.includes("\r\n") && Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
    return [withLf, lfsPointerTo(bytes)].some(
      (each) => each && blobId(each, this.checkout.git?.hashAlgorithm) === blob,
    );
  }

  private hash(path: string): string | undefined {
    return this.guarded(path, (absolute, stats) => {
      const stamp = `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.ino}`;
      const known = this.cache.get(BLOB_IDS, path, stamp);
      if (known) return known;
      const id = blobId(readFileSync(absolute), this.checkout.git?.hashAlgorithm);
      if (Date.now() - stats.ctimeMs > RACY_MS) this.cache.set(BLOB_IDS, path, stamp, id);
      return id;
    });
  }

  private guarded<T>(path: string, use: (absolute: string, stats: Stats) => T): T | undefined {
    try {
      const absolute = this.checkout.root + sep + path;
      const stats = lstatSync(absolute, { throwIfNoEntry: false });
      if (!stats?.isFile() || !this.isPlainFolder(folderOf(path)) || this.standsForSymlink(path, stats))
        return undefined;
      if (stats.size <= MAX_FILE_BYTES) return use(absolute, stats);
      this.warn(tooLarge(path));
    } catch (error) {
      this.warn(`${path}: skipped, because it cannot be read (${causeOf(error).split(",")[0]})`);
    }
    return undefined;
  }

  /** False if the way to the folder leads through a symlink or out of the root. */
  private isPlainFolder(folder: string): boolean {
    const parent = dirname(folder);
    if (folder === "" || folder === parent) return true;
    let plain = this.plainFolders.get(folder);
    if (plain === undefined) {
      plain =
        basename(folder) !== ".." &&
        this.isPlainFolder(parent) &&
        lstatSync(this.checkout.root + sep + folder).isDirectory();
      this.plainFolders.set(folder, plain);
    }
    return plain;
  }
}
