import { Ancestry, type Reach } from "./ancestry.ts";
import { append, memoised, once } from "./collections.ts";
import type { Commit } from "./commit-log.ts";
import { type Edit, newestFirst, type OrderedCommit, readSegments, type Segment, unpackEdits } from "./log-segments.ts";
import { warnIfTreeless } from "./partial-clone.ts";
import { UNSHALLOW } from "./refs.ts";
import type { Repository } from "./repository.ts";

const IGNORE_REVS_FILE = ".git-blame-ignore-revs";
const LISTED_COMMIT = /^[ \t]*([\da-f]{7,64})\b/gim;
const SHORTEST_ID = 7;

/** The commits that HEAD reaches. Ancestry is computed here, in memory, and never from time stamps. */
export class History {
  /** Children come before their parents. */
  readonly commits: OrderedCommit[];
  /** The clone lacks the contents of old files. */
  readonly partial: boolean;
  private readonly segments: { segment: Segment; edits: Map<string, string> }[];
  /** Commits that were cached for another branch. */
  private readonly foreign = new Set<Commit>();
  private readonly ignored: Map<string, string>;
  private readonly ancestry = once(() => new Ancestry(this.commits));

  constructor(head: string, segments: Segment[], ignoredIds: string[]) {
    this.segments = segments.map((segment) => ({ segment, edits: new Map(segment.edits) }));
    this.partial = segments.some((segment) => segment.partial);
    this.ignored = new Map(ignoredIds.map((id) => [id.slice(0, SHORTEST_ID), id]));
    const [recent, base] = segments;
    this.commits = recent?.commits ?? [];
    if (!base) return;
    const known = this.commits.concat(base.commits).sort(newestFirst);
    if (!this.commits.some(({ parents }) => parents.includes(base.tip))) {
      const reached = new Set([head]);
      for (const commit of known) {
        if (!reached.has(commit.id)) this.foreign.add(commit);
        else for (const parent of commit.parents) reached.add(parent);
      }
    }
    this.commits = known.filter((commit) => !this.foreign.has(commit));
  }

  /** The edits to a path, the newest first, with the rename that took a file away from it. */
  readonly editsTo = memoised((path: string): Edit[] =>
    this.segments
      .flatMap(({ segment, edits }) => unpackEdits(segment, path, edits.get(path) ?? ""))
      .filter(({ commit }) => !this.foreign.has(commit))
      .sort((a, b) => newestFirst(a.commit, b.commit)),
  );

  /** The edits of one file, the newest first, through its renames and back to its creation. */
  readonly lineageOf = memoised((path: string): Edit[] => {
    const lineage: Edit[] = [];
    let rename: Edit | undefined;
    do {
      const name: string = rename?.change.from ?? path;
      const newer: OrderedCommit | undefined = rename?.commit;
      rename = undefined;
      for (const edit of this.editsTo(name)) {
        if (edit.change.path !== name || (newer && newestFirst(edit.commit, newer) <= 0)) continue;
        lineage.push(edit);
        if (edit.change.from !== undefined) rename ??= edit;
      }
    } while (rename);
    return lineage;
  });

  /** Each path that a commit ever touched, in no order. */
  readonly paths = once((): readonly string[] => {
    const paths = [...new Set(this.segments.flatMap(({ edits }) => [...edits.keys()]))];
    return this.foreign.size === 0 ? paths : paths.filter((path) => this.editsTo(path).length > 0);
  });

  /** For each path, those of these commits that changed or removed it. A few recent commits cost little. */
  changersAmong(ids: ReadonlySet<string>): Map<string, string[]> {
    const changers = new Map<string, string[]>();
    for (const { segment } of this.segments) {
      if (!segment.commits.some(({ id }) => ids.has(id))) continue;
      for (const [path, packed] of segment.edits) {
        for (const { commit, change } of unpackEdits(segment, path, packed))
          if (change.before && ids.has(commit.id)) append(changers, path, commit.id);
      }
    }
    return changers;
  }

  /** Whether the commit is listed in `.git-blame-ignore-revs`. */
  isIgnored({ id }: Pick<Commit, "id">): boolean {
    return id.startsWith(this.ignored.get(id.slice(0, SHORTEST_ID)) ?? "-");
  }

  /** The commit with this full id. */
  commitWith(id: string): OrderedCommit | undefined {
    return this.commits[this.ancestry().placeOf(id) ?? -1];
  }

  /** Tells whether any of these commits reaches another. */
  reachOf(ids: readonly string[]): Reach {
    return this.ancestry().reachOf(ids);
  }

  /** The commits that none of these reach. */
  commitsNotReachedBy(ids: readonly string[]): Set<Commit> {
    const reach = this.reachOf(ids);
    return new Set(this.commits.slice(0, reach.allFrom).filter((commit) => !reach.has(commit)));
  }
}

const histories = new WeakMap<Repository, Promise<History>>();

/** The history of HEAD, read once for each opened repository. Undefined, with a warning, if there is none. */
export async function historyOf(repo: Repository): Promise<History | undefined> {
  if (!repo.git?.head) {
    repo.warn(`no history to go by: ${repo.withoutGit ?? "the repository has no commits yet"}`);
    return undefined;
  }
  const loading = histories.get(repo) ?? historyAt(repo, repo.git.head);
  histories.set(repo, loading);
  const history = await loading.catch(warnIfTreeless(repo.warn, "no history to go by"));
  if (!history) return undefined;
  if (repo.git.shallow.length > 0) {
    repo.warn(`shallow clone: older history is unknown; ${UNSHALLOW}`);
  }
  if (history.partial)
    repo.warn("partial clone: old file contents are not fetched, so what a commit changed in a file is unknown");
  return history;
}

/** The history of any commit, such as the tip of another branch. */
export async function historyAt(repo: Repository, head: string): Promise<History> {
  const ignored = [...(repo.tree.read(IGNORE_REVS_FILE) ?? "").matchAll(LISTED_COMMIT)];
  return new History(
    head,
    await readSegments(repo, head),
    ignored.map(([, id = ""]) => id.toLowerCase()),
  );
}
