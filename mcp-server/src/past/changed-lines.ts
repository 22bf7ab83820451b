import { surplusOf } from "../repo/collections.ts";

/** The lines that one version of a text has more often than the other, each with a line end. A moved line is in neither. */
export interface ChangedLines {
  removed: string;
  added: string;
}

/** Shorter parts are compared line by line. */
const MIN_HALVED_LENGTH = 2000;
/** This much text seldom stands twice in a file. */
const LANDMARK_LENGTH = 200;

/** Compares two versions. It costs little more than the size of the edit, however long the text. */
export function changedLines(before: string, after: string): ChangedLines {
  const parts = differingParts(before, after);
  const [old, now] = [parts.flatMap(([text]) => text.split("\n")), parts.flatMap(([, text]) => text.split("\n"))];
  return { removed: linesBeyond(old, now), added: linesBeyond(now, old) };
}

function linesBeyond(lines: string[], others: string[]): string {
  return [...surplusOf(lines, others, (line) => line), ""].join("\n");
}

/** Pairs of runs of whole lines, between which the two texts agree. */
function differingParts(before: string, after: string): [before: string, after: string][] {
  if (before === after) return [];
  const [old, now] = withoutSharedEnds(before, after);
  const middle = old.length < MIN_HALVED_LENGTH ? -1 : old.indexOf("\n", old.length / 2);
  const twin = middle === -1 ? -1 : now.indexOf(old.slice(middle, middle + LANDMARK_LENGTH));
  if (twin === -1) return [[old, now]];
  return [
    ...differingParts(old.slice(0, middle), now.slice(0, twin)),
    ...differingParts(old.slice(middle + 1), now.slice(twin + 1)),
  ];
}

function withoutSharedEnds(before: string, after: string): [string, string] {
  const shortest = Math.min(before.length, after.length);
  const head = sharedLength(shortest, (from, to) => before.slice(from, to) === after.slice(from, to));
  const start = head === 0 ? 0 : before.lastIndexOf("\n", head - 1) + 1;
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  const tail = sharedLength(shortest - start, (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to));
  const middleOf = (text: string): string => {
    const end = text.indexOf("\n", text.length - tail);
    return text.slice(start, end === -1 ? undefined : end);
  };
  return [middleOf(before), middleOf(after)];
}

/** How far two texts agree. Comparing halves is far quicker than comparing characters. */
function sharedLength(limit: number, agree: (from: number, to: number) => boolean): number {
  let [known, most] = [0, limit];
  while (known < most) {
    const middle = (known + most + 1) >> 1;
    if (agree(known, middle)) known = middle;
    else most = middle - 1;
  }
  return known;
}
