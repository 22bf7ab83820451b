// The cached form of the history. A long log is mostly edits to files that nobody asks about, so those stay packed as text.
import type { Table } from "./cache.ts";
import { type Commit, type FileChange, type LoggedCommit, readLog } from "./commit-log.ts";
import { isPartialClone } from "./partial-clone.ts";
import { byText } from "./paths.ts";
import { hasCommit } from "./refs.ts";
import type { Repository } from "./repository.ts";

/** A commit with its place in the history. */
export interface OrderedCommit extends Commit {
  /** Its time, moved forward where needed to be later than its parents', since commits can be back-dated. */
  order: number;
}

/** A change to a file, with the commit that made it. */
export interface Edit {
  commit: OrderedCommit;
  change: FileChange;
}

/** A run of commits that was read at once. */
export interface Segment {
  tip: string;
  /** The clone lacks the contents of old files. */
  partial: boolean;
  commits: OrderedCommit[];
  /** For each path, its edits. A rename is under both of its paths. */
  edits: [path: string, packed: string][];
}

/** Commits read since the base are stored apart from it, so that a new commit does not rewrite the whole log. */
const BASE: Table<Segment> = { name: "log", shards: 1, versions: 1 };
const RECENT: Table<Segment> = { name: "recent-log", shards: 1, versions: 1 };
/** No path holds it, and JSON need not escape it. */
const SEPARATOR = "//";
const MAX_RECENT_COMMITS = 1000;

/** Every commit that `head` reaches, and perhaps others, the newer segment first. Only what is not cached is read from git. */
export async function readSegments(repo: Repository, head: string): Promise<Segment[]> {
  const stamp = `${repo.git?.shallow.join(" ")}`;
  const base = repo.cache.get(BASE, "", stamp);
  // A partial clone can be filled in later; the reverse does not happen.
  const partial = base?.partial === false ? false : isPartialClone(repo.root);
  if (base?.partial === partial) {
    if (base.tip === head) return [base];
    const cached = repo.cache.get(RECENT, "", `${stamp} ${base.tip} ${head}`);
    if (cached) return [cached, base];
    if (hasCommit(repo, base.tip)) {
      const recent = pack(head, partial, await readLog(repo, [head, `^${base.tip}`], partial), base.commits);
      repo.cache.set(RECENT, "", `${stamp} ${base.tip} ${head}`, recent);
      if (recent.commits.length <= MAX_RECENT_COMMITS) return [recent, base];
    }
  }
  const whole = pack(head, partial, await readLog(repo, [head], partial), []);
  repo.cache.set(BASE, "", stamp, whole);
  return [whole];
}

/** The edits that a segment holds for a path. */
export function unpackEdits(segment: Segment, path: string, packed: string): Edit[] {
  const fields = packed.split(SEPARATOR);
  const edits: Edit[] = [];
  for (let at = 0; at + 4 < fields.length; at += 5) {
    const [index, to, from, before, after] = fields.slice(at, at + 5);
    const commit = segment.commits[Number(index)];
    if (commit)
      edits.push({
        commit,
        change: { path: to || path, from: from || undefined, before: before || undefined, after: after || undefined },
      });
  }
  return edits;
}

/** Children before their parents. The order depends on the commits alone, not on how they were cached. */
export function newestFirst(a: OrderedCommit, b: OrderedCommit): number {
  return b.order - a.order || byText(a.id, b.id);
}

function pack(tip: string, partial: boolean, logged: LoggedCommit[], earlier: OrderedCommit[]): Segment {
  const orders = orderOf(logged, earlier);
  const ordered = logged.map((commit) => ({ ...commit, order: orders.get(commit.id) ?? 0 })).sort(newestFirst);
  const edits = new Map<string, string>();
  const add = (path: string, ...fields: (string | number)[]): void =>
    void edits.set(path, `${edits.get(path) ?? ""}${fields.join(SEPARATOR)}${SEPARATOR}`);
  for (const [index, { changes }] of ordered.entries()) {
    for (const { path, from = "", before = "", after = "" } of changes) {
      add(path, index, "", from, before, after);
      if (from) add(from, index, path, from, before, after);
    }
  }
  return { tip, partial, commits: ordered.map(({ changes: _, ...commit }) => commit), edits: [...edits] };
}

function orderOf(commits: Commit[], earlier: OrderedCommit[]): Map<string, number> {
  const orders = new Map(earlier.map(({ id, order }) => [id, order]));
  const byId = new Map(commits.map((commit) => [commit.id, commit]));
  const stack = [...commits];
  for (let commit = stack.at(-1); commit; commit = stack.at(-1)) {
    const waiting = commit.parents.flatMap((id) => (orders.has(id) ? [] : (byId.get(id) ?? [])));
    if (waiting.length > 0) stack.push(...waiting);
    else {
      orders.set(commit.id, Math.max(commit.time, ...commit.parents.map((id) => (orders.get(id) ?? 0) + 1)));
      stack.pop();
    }
  }
  return orders;
}
