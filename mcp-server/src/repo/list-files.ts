import type { Checkout } from "./checkout.ts";
import { git } from "./git.ts";

/** The files of a work tree, with what only the index knows of them. */
export interface Listing {
  /** Sorted. A symlink or a submodule is listed as one path, and never entered. */
  paths: readonly string[];
  /** The blob id of each file that git does not expect on disk, as outside a sparse checkout. */
  skipped: ReadonlyMap<string, string>;
  /** Where links cannot be made, as on Windows, git writes these as plain files that hold the target. */
  symlinks: ReadonlySet<string>;
}

/** A listing of no files. */
export const NO_FILES: Listing = { paths: [], skipped: new Map(), symlinks: new Set() };

/** Outside git there is no ignore file to go by. */
const NEVER_SCANNED = ["**/{.git,node_modules,.venv,venv,__pycache__,.tox,target,dist}/**"];
const TAGS = { untracked: "?", deleted: "R", skipped: "S" };
const MODES = { file: "100", symlink: "120" };

/** Lists the files of the work tree that git does not ignore. */
export async function listFiles(checkout: Checkout): Promise<Listing> {
  if (!checkout.git) {
    const { default: glob } = await import("fast-glob");
    const options = { dot: true, followSymbolicLinks: false, suppressErrors: true, ignore: NEVER_SCANNED };
    return { ...NO_FILES, paths: (await glob("**", { cwd: checkout.root, ...options })).sort() };
  }
  const entries = git(checkout.root, ["ls-files", "-z", "-t", "--stage", "-cod", "--exclude-standard"]).split("\0");
  const [paths, symlinks, deleted] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const skipped = new Map<string, string>();
  for (const entry of entries.slice(0, -1)) {
    if (entry.startsWith(TAGS.untracked)) {
      paths.add(entry.slice(2, entry.endsWith("/") ? -1 : undefined));
      continue;
    }
    // `tag mode id stage<tab>path`
    const tab = entry.indexOf("\t");
    const path = entry.slice(tab + 1);
    (entry.startsWith(TAGS.deleted) ? deleted : paths).add(path);
    if (entry.startsWith(MODES.symlink, 2)) symlinks.add(path);
    if (entry.startsWith(`${TAGS.skipped} ${MODES.file}`)) skipped.set(path, entry.slice(0, tab).split(" ")[2] ?? "");
  }
  for (const path of deleted) paths.delete(path);
  return { paths: [...paths].sort(), skipped, symlinks };
}
