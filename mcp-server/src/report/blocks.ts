// One model of a report, so that the terminal and Markdown say the same. Text may hold `code spans`; all else is literal.
import { printable } from "../repo/printable.ts";

export type Tone = "good" | "warning" | "bad" | "quiet";

/** Text, with a colour where there is a terminal. */
export type Styled = string | { text: string; tone: Tone };

/** One entry of a list: a first line made of parts, and indented lines under it. */
export interface Entry {
  title: Styled[];
  details?: string[];
}

export type Block =
  | { kind: "heading"; text: string }
  | { kind: "text"; text: Styled }
  | { kind: "table"; columns: string[]; rows: Styled[][] }
  | { kind: "list"; entries: Entry[] }
  | { kind: "code"; language: string; text: string };

/** A list, with its heading if it has one; nothing if there are no entries. */
export function listBlocks(entries: Entry[], heading?: string): Block[] {
  if (entries.length === 0) return [];
  const list: Block = { kind: "list", entries };
  return heading === undefined ? [list] : [{ kind: "heading", text: heading }, list];
}

/** The words of styled text, printable and on one line. */
export function wordsOf(styled: Styled): string {
  return printable((typeof styled === "string" ? styled : styled.text).replace(/[\t\r\n]+/g, " "));
}

/** Words for a warning or an error. A GitHub runner takes `##[` anywhere in a line of its log for a command. */
export function logWords(text: string): string {
  return wordsOf(text).replaceAll("##[", "## [");
}
