import { dedent } from "../repo/lines.ts";
import type { CodeChange } from "./model.ts";

const CONTEXT_LINES = 1;
const MAX_LENGTH = 600;

/** The lines in which two versions of some code differ, with a line around them. */
export function codeChange(name: string, before: string, after: string): CodeChange {
  const [old, now] = [before.split("\n"), after.split("\n")];
  const isSame = (a?: string, b?: string): boolean => a !== undefined && a.trim() === b?.trim();
  let head = 0;
  while (isSame(old[head], now[head])) head++;
  let tail = 0;
  while (head + tail < Math.min(old.length, now.length) && isSame(old.at(-1 - tail), now.at(-1 - tail))) tail++;
  const excerptOf = (lines: string[]): string => {
    const text = dedent(
      lines.slice(Math.max(0, head - CONTEXT_LINES), lines.length - Math.max(0, tail - CONTEXT_LINES)),
    );
    return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
  };
  return { name, before: excerptOf(old), after: excerptOf(now) };
}
