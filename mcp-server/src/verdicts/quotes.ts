import { locator, type Position } from "../repo/lines.ts";

/** Where some words start, and as much of them as stands on that line. */
export interface Occurrence extends Position {
  text: string;
}

/** A line break may have come between two words, with the margin of a comment or a quote. */
const GAP = String.raw`(?:[ \t]*\n[\s>*#/!]*|[ \t]+)`;
const SPECIAL = /[\\^$.*+?()[\]{}|]/g;
/** The padding of a table's cells. */
const PADDING = /(?<=\|) ?(?!$)|(?<!^) ?(?=\|)/;
const ANY_PADDING = String.raw`[ \t]*`;

/** Each place where a text has these words, however it is wrapped. `firstLine` is the number of its first line. */
export function occurrencesOf(words: string, text: string, firstLine = 1): Occurrence[] {
  const wanted = words.trim().replace(/\s+/g, " ");
  if (wanted === "") return [];
  const pieces = wanted.split(PADDING).filter((piece) => piece !== "");
  const pattern = pieces.map((piece) => piece.replace(SPECIAL, "\\$&").replaceAll(" ", GAP)).join(ANY_PADDING);
  // `limit = 5` is no quote of `limit = 50`, nor of `limit = 5_000`.
  const [start, end] = [/^\d/.test(wanted) ? "(?<!\\d_?)" : "", /\d$/.test(wanted) ? "(?!_?\\d)" : ""];
  const locate = locator(text);
  return Array.from(text.matchAll(new RegExp(start + pattern + end, "g")), ({ 0: found, index }) => {
    const { line, column } = locate(index);
    return { line: firstLine + line - 1, column, text: found.split("\n", 1)[0] ?? "" };
  });
}
