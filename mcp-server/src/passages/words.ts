// What a passage says, apart from its layout. Stored verdicts depend on it: a change here makes every passage unread.
import { createHash } from "node:crypto";
import { indentOf } from "../repo/lines.ts";

/** A line of a passage. In an example, line breaks and the order of indents are part of what is said. */
export interface SourceLine {
  text: string;
  inExample: boolean;
}

const QUOTE_MARKS = /^(?:\s*>)+(?=\s|$)/;
const BULLET_OR_TITLE_MARK = /^\s*(?:[*+-]|#{1,6})\s+/;
const ITEM_NUMBER = /^\s*(\d+)[.)]\s+/;
const FENCE_MARK = /^(?:`{3,}|~{3,}) ?/;
/** The rule under a table's head or a title, whose length follows the layout. */
export const RULE_LINE = /^[\s|:+]*(?:[-=~^*_#"]{2}|:-|-:|-\s*\|)[-=~^*_#"\s|:+]*$/;
const CELL_PADDING = / ?\| ?/g;
const CODE_SPAN_OR_EMPHASIS = /(`+[^`]*`+)|(?<![\w*_])[*_]{1,3}(?=[^\s*_])|(?<=[^\s*_])[*_]{1,3}(?![\w*_])/g;
const DIGEST_LENGTH = 12;

/** A short digest, safe in a file's name. */
export function digestOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, DIGEST_LENGTH);
}

/** The words of some lines, equal when only wrapping, padding, bullets or marks of titles, fences and emphasis differ. */
export function wordsOf(lines: readonly SourceLine[]): string {
  const indents = lines.flatMap(({ text, inExample }) => (inExample && text.trim() ? indentOf(text) : []));
  const depths = [...new Set(indents)].sort((a, b) => a - b);
  const runs: string[] = [];
  const itemNumbers = new Set([0]);
  let prose: string[] = [];
  let startsBlock = true;
  const endProse = (): void => {
    if (prose.length > 0) runs.push(plainProse(prose.join(" ")));
    prose = [];
  };
  for (const { text, inExample } of lines) {
    const own = inExample ? text : text.replace(QUOTE_MARKS, "");
    const isBlank = own.trim() === "" || (!inExample && RULE_LINE.test(own));
    if (!isBlank && inExample) {
      endProse();
      runs.push(`${depths.indexOf(indentOf(own))} ${own.trim().replace(/\s+/g, " ").replace(FENCE_MARK, "```")}`);
    } else if (!isBlank) {
      // "at most⏎30. Then" was only wrapped there, so its number is a word.
      const number = Number(ITEM_NUMBER.exec(own)?.[1]);
      const isItem = number >= 0 && (startsBlock || itemNumbers.has(number) || itemNumbers.has(number - 1));
      if (isItem) itemNumbers.add(number);
      prose.push(own.replace(isItem ? ITEM_NUMBER : BULLET_OR_TITLE_MARK, ""));
    }
    startsBlock = isBlank || inExample;
  }
  endProse();
  return runs.join("\n");
}

function plainProse(text: string): string {
  return text.trim().replace(/\s+/g, " ").replace(CELL_PADDING, "|").replace(CODE_SPAN_OR_EMPHASIS, "$1");
}
