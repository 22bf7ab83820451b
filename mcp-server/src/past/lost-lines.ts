// The lines that each step took out of its file. One history is often searched for many things, and is read only once.
import { memoised } from "../repo/collections.ts";
import { changedLines } from "./changed-lines.ts";
import type { Past, Step } from "./steps.ts";

const lostLinesIn = memoised((_: Past) => new Map<Step, string>());

/** Those of the steps that took away or changed a line which has the needle and passes the test. */
export function stepsLosing(
  past: Past,
  steps: readonly Step[],
  needle: string,
  test = (_line: string) => true,
): Step[] {
  const known = lostLinesIn(past);
  const unread = steps.filter((step) => !known.has(step));
  const texts = past.textsOf(unread);
  for (const step of unread) {
    const { before = "", after = "" } = step.change;
    known.set(step, changedLines(texts.get(before) ?? "", texts.get(after) ?? "").removed);
  }
  return steps.filter((step) => {
    const lines = known.get(step) ?? "";
    return (
      lines !== "" && lines.includes(needle) && lines.split("\n").some((line) => line.includes(needle) && test(line))
    );
  });
}
