// The lines that each step took out of its file. One history is often searched for many things, and is read only once.
import { groupBy, memoised } from "../repo/collections.ts";
import type { Past, Step } from "./steps.ts";

const lostLinesIn = memoised((_: Past) => new Map<string, string>());

/** Those of the steps that took away or changed a line which has the needle and passes the test. */
export function stepsLosing(
  past: Past,
  steps: readonly Step[],
  needle: string,
  test = (_line: string) => true,
): Step[] {
  const known = lostLinesIn(past);
  const keyOf = ({ change }: Step): string => `${change.before} ${change.after}`;
  const unread = steps.filter((step) => !known.has(keyOf(step)));
  const texts = past.textsOf(unread);
  for (const step of unread) {
    const { before = "", after = "" } = step.change;
    known.set(keyOf(step), lostLines(texts.get(before) ?? "", texts.get(after) ?? ""));
  }
  return steps.filter((step) => {
    const lines = known.get(keyOf(step)) ?? "";
    return (
      lines !== "" && lines.includes(needle) && lines.split("\n").some((line) => line.includes(needle) && test(line))
    );
  });
}

/** The lines that `before` has more often than `after`, each with a line end. */
export function lostLines(before: string, after: string): string {
  const shortest = Math.min(before.length, after.length);
  const head = sharedLength(shortest, (from, to) => before.slice(from, to) === after.slice(from, to));
  const start = head === 0 ? 0 : before.lastIndexOf("\n", head - 1) + 1;
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  const tail = sharedLength(shortest - start, (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to));
  const linesOf = (text: string): string[] => {
    const end = text.indexOf("\n", text.length - tail);
    return text.slice(start, end === -1 ? undefined : end).split("\n");
  };
  const left = groupBy(linesOf(after), (line) => line);
  return [...linesOf(before).filter((line) => left.get(line)?.pop() === undefined), ""].join("\n");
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
