// What a passage says, apart from its layout. Stored verdicts depend on it: a change here makes every passage unread.
import { createHash } from "node:crypto";
import { indentOf } from "../repo/lines.ts";

/** A line of a passage. In an example, line breaks and the order of indents are part of what is said. */
export interface SourceLine {
  text: string;
  inExample: boolean;
}

const QUOTE_MARKS = /^(?:\s*>)+(?=\s|$)/;
const BULLET = /^\s*(?:[*+-]|\d+[.)])\s+/;
/** The rule under a table's head or a title, whose length follows the layout. */
export const RULE_LINE = /^[\s|:+]*(?:[-=~^*_#"]{2}|:-|-:|-\s*\|)[-=~^*_#"\s|:+]*$/;
const CELL_PADDING = / ?\| ?/g;
const EMPHASIS = /(?<![\w*_])[*_]{1,3}(?=[^\s*_])|(?<=[^\s*_])[*_]{1,3}(?![\w*_])/g;
const CODE_SPAN = /(`+[^`]*`+)/;
const DIGEST_LENGTH = 12;

/** A short digest, safe in a file's name. */
export function digestOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, DIGEST_LENGTH);
}

/** The words of some lines, equal when only wrapping, padding, bullets or marks of emphasis differ. */
export function wordsOf(lines: readonly SourceLine[]): string {
  const written = lines.filter(({ text, inExample }) => text.trim() !== "" && (inExample || !RULE_LINE.test(text)));
  const indents = [...new Set(written.flatMap(({ text, inExample }) => (inExample ? indentOf(text) : [])))].sort(
    (a, b) => a - b,
  );
  const runs: string[] = [];
  let prose: string[] = [];
  const endProse = (): void => {
    if (prose.length > 0) runs.push(plainProse(prose.join(" ")));
    prose = [];
  };
  for (const line of written) {
    if (line.inExample) {
      endProse();
      runs.push(`${indents.indexOf(indentOf(line.text))} ${line.text.trim().replace(/\s+/g, " ")}`);
    } else prose.push(line.text.replace(QUOTE_MARKS, "").replace(BULLET, ""));
  }
  endProse();
  return runs.join("\n");
}

function plainProse(text: string): string {
  const parts = text.trim().replace(/\s+/g, " ").replace(CELL_PADDING, "|").split(CODE_SPAN);
  return parts.map((part, at) => (at % 2 === 1 ? part : part.replace(EMPHASIS, ""))).join("");
}
