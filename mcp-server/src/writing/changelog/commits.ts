import { UserError } from "../../repo/errors.ts";
import { PLAIN_DIFF, queryGit } from "../../repo/git.ts";
import { isPartialClone, TreelessCloneError } from "../../repo/partial-clone.ts";
import type { Repository } from "../../repo/repository.ts";
import type { Range } from "./range.ts";

/** A commit's message, and the files that it touched. */
export interface Message {
  id: string;
  parents: string[];
  subject: string;
  body: string;
  files: string[];
  /** The pull request and the merge that brought it in. */
  pull?: number;
  merge?: string;
}

/** Only NUL cannot be in a message or a path. No path is empty, so an empty field starts a commit. */
const FORMAT = "--format=%x00%H %P%x00s%s%x00b%b";
const REVERTED_ID = /\breverts commit ([\da-f]{7,})/i;
const REVERTED_SUBJECT = /^revert(?:\([^)]*\))?:? +"?(.+?)"?$/i;

/** The number that a forge puts after a pull request's title. */
export const PULL_SUFFIX = / \(#(\d+)\)$/;

/** The commits of a range, newest first; all of them unless `most` is given. */
export async function messagesOf(
  repo: Repository,
  { start, end }: Pick<Range, "start" | "end">,
  most = -1,
): Promise<Message[]> {
  const shape = [...PLAIN_DIFF, "--topo-order", "--no-renames", "-z", `--max-count=${most}`, FORMAT];
  const read = (...flags: string[]): Promise<string> =>
    queryGit(repo.root, ["log", ...shape, ...flags, start ? `${start}..${end}` : end, "--"], repo.signal);
  const log = await read("--name-only").catch((error) => {
    if (!(error instanceof UserError && isPartialClone(repo.root))) throw error;
    repo.warn(`the files of each commit are unknown: ${new TreelessCloneError().message}`);
    return read();
  });
  return `\0${log}`.split("\0\0").flatMap((record) => {
    const [header = "", subject, body = "", ...files] = record.split("\0").filter(Boolean);
    const [id = "", ...parents] = header.trim().split(" ");
    if (subject === undefined) return [];
    const paths = files.map((file) => file.replace(/^\n/, "")).filter(Boolean);
    return { id, parents, subject: subject.slice(1).trim(), body: body.slice(1).replaceAll("\r", ""), files: paths };
  });
}

/** Drops each revert together with what it undid, if that is here too. Newest first, so a reverted revert undoes nothing. */
export function withoutReverted(messages: readonly Message[]): Message[] {
  const dropped = new Set<Message>();
  for (const [at, message] of messages.entries()) {
    const undone = dropped.has(message)
      ? []
      : undoneBy(message, () => messages.slice(at + 1).filter((each) => !dropped.has(each)));
    if (undone.length > 0) for (const each of [message, ...undone]) dropped.add(each);
  }
  return messages.filter((message) => !dropped.has(message));
}

function undoneBy({ subject, body }: Message, earlier: () => Message[]): Message[] {
  const title = (text: string): string => text.replace(PULL_SUFFIX, "");
  const named = REVERTED_SUBJECT.exec(title(subject))?.[1];
  // A squashed branch may tell of a revert among its steps, and does more than that.
  if (named === undefined) return [];
  const target = REVERTED_ID.exec(body)?.[1];
  const byId = target ? earlier().filter(({ id, merge }) => id.startsWith(target) || merge?.startsWith(target)) : [];
  return byId.length > 0
    ? byId
    : earlier()
        .filter((each) => title(each.subject) === title(named))
        .slice(0, 1);
}
