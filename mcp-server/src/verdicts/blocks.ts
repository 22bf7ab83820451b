// Statements and keys, told by their indents, which works in nearly every format.
import type { Lines } from "../passages/model.ts";
import { indentOf } from "../repo/lines.ts";

const CLOSER = /^\s*[)\]}]/;
/** YAML lets the items of a list stand as far left as their key. */
const LIST_ITEM = /^\s*- /;
const OPENS_LIST = /:\s*$/;
const NEXT_BRANCH = /^\s*(?:else|elif|elsif|except|catch|finally|rescue)\b(?!\s*=)/;
/** C# and C put the brace under the head of a block. After a comma it opens the next item of a list. */
const OWN_LINE_BRACE = /^\s*\{\s*$/;
const ENDS_STATEMENT = /[,;}]\s*$/;
const SECTION_HEAD = /^\[.*\]\s*$/;
/** A key is looked for no further above, so that a huge file costs no more for each line. */
const MAX_DISTANCE = 500;

/** A line with all that is nested in it, and its closing bracket. */
export function blockFrom(lines: readonly string[], line: number): Lines {
  const head = lines[line - 1] ?? "";
  const indent = indentOf(head);
  let endLine = line;
  const goesOn = (text: string): boolean =>
    CLOSER.test(text) ||
    (LIST_ITEM.test(text) && OPENS_LIST.test(head) && !LIST_ITEM.test(head)) ||
    (NEXT_BRANCH.test(text) && endLine > line) ||
    (OWN_LINE_BRACE.test(text) && !ENDS_STATEMENT.test(lines[endLine - 1] ?? ""));
  const belongs = (text: string): boolean => indentOf(text) > indent || (indentOf(text) === indent && goesOn(text));
  for (let next = line + 1; next <= lines.length; next++) {
    const text = lines[next - 1] ?? "";
    if (text.trim() === "") continue;
    if (!belongs(text)) break;
    endLine = next;
  }
  return { line, endLine };
}

/** The lines that a line is nested in, the nearest first. A section of TOML is the last. */
export function headsAbove(lines: readonly string[], line: number): number[] {
  const heads: number[] = [];
  let indent = indentOf(lines[line - 1] ?? "");
  for (let above = line - 1; above >= Math.max(1, line - MAX_DISTANCE); above--) {
    const text = lines[above - 1] ?? "";
    if (SECTION_HEAD.test(text)) return [...heads, above];
    if (text.trim() === "" || CLOSER.test(text) || indentOf(text) >= indent) continue;
    heads.push(above);
    indent = indentOf(text);
  }
  return heads;
}
