import { UserError } from "./errors.ts";
import { PLAIN_DIFF, streamGit } from "./git.ts";
import { TreelessCloneError } from "./partial-clone.ts";
import type { Repository } from "./repository.ts";

/** What a commit did to one file. */
export interface FileChange {
  path: string;
  /** The old path of a renamed file. */
  from?: string;
  /** Blob ids; one is absent for a file that was added or deleted. */
  before?: string;
  after?: string;
}

/** A commit. */
export interface Commit {
  id: string;
  parents: string[];
  /** The committer's date, in seconds. */
  time: number;
  subject: string;
}

/** A commit with what it changed. A merge lists only the files that differ from every parent. */
export interface LoggedCommit extends Commit {
  changes: FileChange[];
}

const COMMIT_MARK = "\x01";
const NO_BLOB = /^0+$/;
const MAX_SUBJECT_LENGTH = 300;

/** Reads the commits of a range with one streamed `git log`. */
export async function readLog(repo: Repository, revisions: string[], partial: boolean): Promise<LoggedCommit[]> {
  return streamLog(repo, revisions, partial).catch((error) => {
    if (!(error instanceof UserError)) throw error;
    if (partial) throw new TreelessCloneError();
    // A mirror that has dropped large files stops the search for renames, though its history is whole.
    return streamLog(repo, revisions, true);
  });
}

async function streamLog(repo: Repository, revisions: string[], partial: boolean): Promise<LoggedCommit[]> {
  // Finding renames with edits compares contents, which a partial clone does not have.
  const shape = ["--raw", "-z", "-c", "--no-abbrev", partial ? "-M100%" : "-M", "--format=%x01%ct %H %P%n%s"];
  const commits: LoggedCommit[] = [];
  let pending: Buffer = Buffer.alloc(0);
  let fields: string[] = [];
  for await (const chunk of streamGit(repo.root, ["log", ...PLAIN_DIFF, ...shape, ...revisions, "--"], repo)) {
    pending = Buffer.concat([pending, chunk]);
    const end = pending.lastIndexOf(0);
    if (end === -1) continue;
    fields = takeRecords(fields.concat(pending.toString("utf8", 0, end).split("\0")), commits);
    pending = pending.subarray(end + 1);
    await repo.progress("Reading history", commits.length);
  }
  return commits;
}

/** Adds the complete records to `commits`, and returns the fields of the last one if its paths are still to come. */
function takeRecords(fields: string[], commits: LoggedCommit[]): string[] {
  for (let at = 0; at < fields.length; at++) {
    const field = (fields[at] ?? "").trimStart();
    if (field.startsWith(COMMIT_MARK)) commits.push(commitOf(field));
    else if (field.startsWith(":")) {
      const words = field.split(" ");
      const parents = field.lastIndexOf(":") + 1;
      const renamed = parents === 1 && words.at(-1)?.startsWith("R");
      const path = fields[at + (renamed ? 2 : 1)];
      if (path === undefined) return fields.slice(at);
      const [before = "", after = ""] = [words[parents + 1], words.at(-2)];
      const change: FileChange = { path };
      if (renamed) change.from = fields[at + 1];
      if (!NO_BLOB.test(before)) change.before = before;
      if (!NO_BLOB.test(after)) change.after = after;
      commits.at(-1)?.changes.push(change);
      at += renamed ? 2 : 1;
    }
  }
  return [];
}

function commitOf(field: string): LoggedCommit {
  const [header = "", subject = ""] = field.slice(COMMIT_MARK.length).split("\n");
  const [time, id = "", ...parents] = header.trim().split(" ");
  return { id, parents, time: Number(time), subject: subject.slice(0, MAX_SUBJECT_LENGTH), changes: [] };
}
