import { existsSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Checkout } from "./checkout.ts";
import { UserError } from "./errors.ts";
import { isWithin } from "./paths.ts";
import { pathsWithin } from "./paths-within.ts";
import type { Tree } from "./tree.ts";

type Files = Checkout & { tree: Tree };

/** The repository path of an absolute path, or undefined if it lies outside the root. */
export function insideRoot(root: string, absolute: string): string | undefined {
  const path = relative(root, absolute);
  return path === ".." || path.startsWith(`..${sep}`) || isAbsolute(path) ? undefined : path.replaceAll(sep, "/");
}

/** The repository path of a file or folder that exists, spelt as git lists it; undefined if it lies outside the root. */
export function listedPath({ root, tree }: Files, absolute: string): string | undefined {
  const path = insideRoot(root, realpathSync.native(absolute));
  if (path === undefined || tree.has(path) || pathsWithin(tree.paths, path).length > 0) return path;
  // On macOS and Windows, git may list `café.md` or `Readme.md` for what the disk spells decomposed or in another case.
  const folded = (name: string): string => name.normalize("NFC").toLowerCase();
  const [wanted, depth] = [folded(path), path.split("/").length];
  const alike = tree.paths.find((each) => isWithin(folded(each), wanted));
  const spelling = alike?.split("/").slice(0, depth).join("/");
  return spelling !== undefined && isSameFile(join(root, spelling), absolute) ? spelling : path;
}

function isSameFile(...paths: [string, string]): boolean {
  const [first, second] = paths.map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

/** Turns a path that a user typed into a repository path. It is tried from the starting folder, then from the root. */
export function resolveUserPath(repo: Files, typed: string): string {
  for (const candidate of [resolve(repo.start, typed), resolve(repo.root, typed)]) {
    const exists = existsSync(candidate);
    const path = exists ? listedPath(repo, candidate) : insideRoot(repo.root, candidate);
    if (exists && path === undefined) throw new UserError(`${typed} is outside the repository`);
    // What a sparse checkout leaves out is listed, though it is not on disk.
    if (path !== undefined && (exists || pathsWithin(repo.tree.paths, path).some((file) => repo.tree.idOf(file))))
      return path;
  }
  throw new UserError(`no such file or folder: ${typed}`);
}
