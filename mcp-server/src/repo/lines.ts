import { countWhile } from "./collections.ts";

/** A place in a file. Both start at 1; a column counts UTF-16 code units. */
export interface Position {
  line: number;
  column: number;
}

/** Returns a function that turns an offset in `text` into a position. */
export function locator(text: string): (offset: number) => Position {
  const starts = [0];
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return (offset) => {
    const line = countWhile(starts, (start) => start <= offset) || 1;
    return { line, column: offset - (starts[line - 1] ?? 0) + 1 };
  };
}

/** How many characters of white space a line starts with. */
export function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** The lines without the indent that they share. */
export function dedent(lines: readonly string[]): string {
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, indentOf(line)) : least), Infinity);
  return lines
    .map((line) => line.slice(margin).trimEnd())
    .join("\n")
    .replace(/^\n+|\n+$/g, "");
}
