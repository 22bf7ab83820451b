import { BlobReader } from "./blob-reader.ts";
import { blobsAt } from "./blobs.ts";
import { git } from "./git.ts";
import type { Repository } from "./repository.ts";
import { blobId, emptyTreeId } from "./text-file.ts";
import type { Tree } from "./tree.ts";

/** `mode id stage<tab>path`, as `git ls-files --stage` prints it. */
const INDEX_ENTRY = /^(\d+) ([\da-f]+) (\d)\t(.*)$/s;
const FILE_MODE = /^100/;
/** In a conflict, stage 2 is our side. */
const OWN_STAGES = ["0", "2"];

/** Files that git stores: those of a commit, or of the index. */
export class GitTree implements Tree {
  readonly paths: readonly string[];
  private readonly repo: Repository;
  private readonly ids: ReadonlyMap<string, string | undefined>;
  private readonly stored: BlobReader;

  constructor(repo: Repository, ids: ReadonlyMap<string, string | undefined>) {
    this.repo = repo;
    this.ids = ids;
    this.stored = new BlobReader(repo, repo);
    this.paths = [...ids.keys()].sort();
  }

  has(path: string): boolean {
    return this.ids.has(path);
  }

  idOf(path: string): string | undefined {
    return this.ids.get(path);
  }

  read(path: string): string | undefined {
    const id = this.ids.get(path);
    if (id === undefined) return undefined;
    if (this.isCheckedOut(path)) return this.repo.tree.read(path);
    const bytes = this.stored.bytes(path, id);
    return bytes && this.stored.text(path, bytes);
  }

  prefetch(paths: readonly string[]): void {
    this.repo.tree.prefetch(paths.filter((path) => this.isCheckedOut(path)));
    this.stored.prefetch(paths.flatMap((path) => (this.isCheckedOut(path) ? [] : (this.ids.get(path) ?? []))));
  }

  /** Reading from disk spares a git process. */
  private isCheckedOut(path: string): boolean {
    return this.repo.tree.idOf(path) === this.ids.get(path);
  }
}

/** The files of a commit; none before the first one. */
export function commitTree(repo: Repository, commit: string | undefined): Tree {
  return new GitTree(repo, commit ? blobsAt(repo.root, commit) : new Map());
}

/** The files as they are staged. */
export function indexTree(repo: Repository): Tree {
  const ids = new Map<string, string | undefined>();
  for (const entry of git(repo.root, ["ls-files", "--stage", "-z"]).split("\0")) {
    const [, mode = "", id, stage = "", path] = INDEX_ENTRY.exec(entry) ?? [];
    if (path !== undefined && OWN_STAGES.includes(stage)) ids.set(path, FILE_MODE.test(mode) ? id : undefined);
  }
  for (const path of onlyIntended(repo, ids)) ids.delete(path);
  return new GitTree(repo, ids);
}

/** After `git add -N` the index shows an empty file, which the commit will not have. */
function onlyIntended({ root, git: state }: Repository, ids: ReadonlyMap<string, string | undefined>): string[] {
  const emptyBlob = blobId(Buffer.alloc(0), state?.hashAlgorithm);
  const empty = [...ids.keys()].filter((path) => ids.get(path) === emptyBlob);
  if (empty.length === 0) return [];
  const flags = ["--cached", "--ita-invisible-in-index", "--name-only", "-z"];
  const staged = new Set(git(root, ["diff-index", ...flags, emptyTreeId(state?.hashAlgorithm), "--"]).split("\0"));
  return empty.filter((path) => !staged.has(path));
}
