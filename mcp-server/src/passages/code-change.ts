import { dedent } from "../repo/lines.ts";
import { shortId } from "../repo/wording.ts";
import type { CodeChange } from "./model.ts";

const CONTEXT_LINES = 1;
const MAX_LENGTH = 600;
const MAX_SIDE_LENGTH = 160;
/** Alerts show only the start of each side, so the difference must come early. */
const MAX_SHARED_START = 100;
const KEPT_SHARED_START = 60;

/** The lines in which two versions of some code differ, with a line around them. */
export function codeChange(name: string, before: string, after: string): CodeChange {
  const [old, now] = [before.split("\n"), after.split("\n")];
  // In Python a new indent may be the whole change.
  const onlyIndents = old.length === now.length && old.every((line, at) => line.trim() === now[at]?.trim());
  const isSame = (a?: string, b?: string): boolean =>
    a !== undefined && (onlyIndents ? a === b : a.trim() === b?.trim());
  let head = 0;
  while (isSame(old[head], now[head])) head++;
  let tail = 0;
  while (head + tail < Math.min(old.length, now.length) && isSame(old.at(-1 - tail), now.at(-1 - tail))) tail++;
  const [was = "", is = ""] = [old, now].map((lines) =>
    dedent(lines.slice(Math.max(0, head - CONTEXT_LINES), lines.length - Math.max(0, tail - CONTEXT_LINES))),
  );
  let shared = 0;
  while (shared < was.length && was[shared] === is[shared]) shared++;
  const from = shared > MAX_SHARED_START ? shared - KEPT_SHARED_START : 0;
  const excerptOf = (text: string): string =>
    `${from > 0 ? "…" : ""}${text.slice(from, from + MAX_LENGTH)}${text.length > from + MAX_LENGTH ? "…" : ""}`;
  return { name, before: excerptOf(was), after: excerptOf(is) };
}

/** A change to code on one line, with its commit. */
export function describeCodeChange({ name, before, after, commit, subject }: CodeChange): string {
  const side = (code: string): string => {
    const line = code.trim().replace(/\s+/g, " ").replaceAll("`", "'");
    return `\`${line.length > MAX_SIDE_LENGTH ? `${line.slice(0, MAX_SIDE_LENGTH)}…` : line}\``;
  };
  const what =
    after === "" ? "is gone" : before === "" ? `is now ${side(after)}` : `was ${side(before)}, is ${side(after)}`;
  return `\`${name}\` ${what}${commit ? ` (${shortId(commit)} ${subject})` : ""}`;
}
