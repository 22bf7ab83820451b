import { lstatSync, mkdirSync, readdirSync, readFileSync, type Stats } from "node:fs";
import { dirname, join, sep } from "node:path";
import { replaceFile } from "./atomic-write.ts";
import type { Checkout } from "./checkout.ts";
import { causeOf, UserError } from "./errors.ts";
import { lfsIdIn } from "./lfs.ts";
import { folderOf, nameOf } from "./paths.ts";
import { pathsWithin } from "./paths-within.ts";
import { insideRoot } from "./user-path.ts";
import type { WorkTree } from "./work-tree.ts";

/** A change to one file that is not written yet. */
export interface Draft {
  path: string;
  /** What the file held when it was read; absent if it is new. */
  before?: Buffer;
  after: Buffer;
}

/** Where files are written. Its tree knows of those that are not on disk as they were committed. */
type Destination = Checkout & { tree?: WorkTree };

/** With the spellings that Windows and macOS take for the same folder. */
const GIT_FOLDER = /^(?:\.git|git~1)[. ]*(?::|$)/i;
const IGNORED_BY_MACOS = /[\u200C-\u200F\u202A-\u202E\u206A-\u206F\uFEFF]/g;
const SEPARATOR = sep === "/" ? "/" : /[\\/]/;

/** The bytes of a file that may be written, or undefined if it is not there. Any other path is a `UserError`. */
export function readWritable(checkout: Destination, path: string): Buffer | undefined {
  if (checkout.tree?.sparseId(path)) return checkout.tree.bytes(path);
  return naming(path, "read", () => inspect(checkout, path) && readFileSync(join(checkout.root, path)));
}

/** The names in a folder that may be written to; none if it is not there. Any other path is a `UserError`. */
export function listWritable(checkout: Destination, path: string): string[] {
  const { root, tree } = checkout;
  const onDisk = naming(path, "listed", () => (reach(checkout, path) ? readdirSync(join(root, path)) : []));
  const sparse = tree
    ? pathsWithin(tree.paths, path).filter((file) => folderOf(file) === path && tree.sparseId(file))
    : [];
  tree?.prefetch(sparse);
  return [...onDisk, ...sparse.filter((file) => tree?.bytes(file)).map(nameOf)];
}

/** Writes a draft atomically and durably, keeping the file's mode. A `UserError` says why it was refused. */
export function writeDraft(checkout: Destination, { path, before, after }: Draft): void {
  naming(path, "written", () => {
    const absolute = join(checkout.root, path);
    const stats = inspect(checkout, path);
    const current = readWritable(checkout, path);
    if (current?.equals(after)) return;
    if (checkout.tree?.sparseId(path)) throw outsideSparseCheckout(path);
    if (current && lfsIdIn(current)) throw new UserError(`${path}: is only a pointer; run git lfs pull first`);
    if (current && before ? !current.equals(before) : current !== before) throw changedSinceRead(path);
    mkdirSync(dirname(absolute), { recursive: true });
    replaceFile(absolute, after, { like: stats, durable: true });
  });
}

/** The refusal to write over somebody else's change. */
export function changedSinceRead(path: string): UserError {
  return new UserError(`${path}: changed since it was read; run the command again`);
}

/** The refusal to change a file that git has, but that is not on disk. */
export function outsideSparseCheckout(path: string): UserError {
  return new UserError(`${path}: lies outside the sparse checkout; add its folder with git sparse-checkout add`);
}

function inspect(checkout: Destination, path: string): Stats | undefined {
  const stats = reach(checkout, path);
  if (stats && !stats.isFile()) throw new UserError(`${path}: is not a plain file`);
  if (stats && checkout.tree?.standsForSymlink(path, stats)) throw new UserError(`${path}: is a symbolic link`);
  return stats;
}

function reach({ root, git }: Checkout, path: string): Stats | undefined {
  const segments = path.split(SEPARATOR);
  if (segments.some((segment) => ["", ".", ".."].includes(segment)))
    throw new UserError(`${path}: is not a path inside the repository`);
  const isGitFolder = (segment: string): boolean => GIT_FOLDER.test(segment.replace(IGNORED_BY_MACOS, ""));
  if (segments.some(isGitFolder) || (git && insideRoot(git.directory, join(root, path)) !== undefined))
    throw new UserError(`${path}: lies in the git directory`);
  let absolute = root;
  let stats: Stats | undefined;
  for (const segment of segments) {
    absolute = join(absolute, segment);
    stats = lstatSync(absolute, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (stats.isSymbolicLink()) throw new UserError(`${path}: leads through a symbolic link`);
  }
  return stats;
}

function naming<T>(path: string, verb: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`${path}: cannot be ${verb} (${causeOf(error).split(",")[0]})`);
  }
}
