import type { Position } from "../repo/lines.ts";

/** Where some words start, and as much of them as stands on that line. */
export interface Occurrence extends Position {
  text: string;
}

/** A line break may have come between two words, with the margin of a comment or a quote. */
const GAP = String.raw`(?:[ \t]*\n[ \t>*#/!]*|[ \t]+)`;
const SPECIAL = /[\\^$.*+?()[\]{}|]/g;
/** The padding of a table's cells. */
const PADDED_PIPE = / ?\| ?/;

/** Each place where a text has these words, however it is wrapped. `firstLine` is the number of its first line. */
export function occurrencesOf(words: string, text: string, firstLine = 1): Occurrence[] {
  const cells = words.trim().replace(/\s+/g, " ").split(PADDED_PIPE);
  const pattern = cells
    .map((cell) => cell.replace(SPECIAL, "\\$&").replaceAll(" ", GAP))
    .join(String.raw`[ \t]*\|[ \t]*`);
  if (pattern === "") return [];
  let [line, counted] = [firstLine, 0];
  return Array.from(text.matchAll(new RegExp(pattern, "g")), ({ 0: found, index }) => {
    line += text.slice(counted, index).split("\n").length - 1;
    counted = index;
    const column = index - (index === 0 ? -1 : text.lastIndexOf("\n", index - 1));
    return { line, column, text: found.split("\n", 1)[0] ?? "" };
  });
}
