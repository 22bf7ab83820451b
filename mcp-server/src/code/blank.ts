import type { Range } from "./model.ts";

const NOT_LINE_END = /[^\n]/g;

/** Turns the ranges, which may overlap, into spaces and keeps every offset and line. */
export function blank(text: string, ranges: readonly Range[]): string {
  let result = "";
  let at = 0;
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    if (end <= at) continue;
    result += text.slice(at, Math.max(at, start)) + text.slice(Math.max(at, start), end).replace(NOT_LINE_END, " ");
    at = end;
  }
  return result + text.slice(at);
}
