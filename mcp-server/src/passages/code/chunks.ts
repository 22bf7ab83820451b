import type { CodeSymbol, Range, SourceFacts } from "../../code/model.ts";
import { indentOf, locator } from "../../repo/lines.ts";
import type { Lines } from "../model.ts";

/** A few lines of code, the least that is shown. It stays within one declaration, or holds a few small members of one. */
export interface Chunk extends Lines {
  file: string;
  /** Its characters, with line ends. */
  size: number;
  /** The innermost declaration that holds all of it. */
  symbol?: CodeSymbol;
  /** The first of the lines that it is found by, which take in the doc comment before it. */
  foundFrom: number;
}

const MAX_LINES = 16;
/** A blank line ends a chunk that has this many. */
const ENOUGH_LINES = 6;
const MAX_SIZE = 900;
/** A longer doc comment inside a declaration, as in Python, is not shown with it. */
const MAX_SHOWN_COMMENT_LINES = 5;
/** It is data or minified. */
const MAX_LINE_LENGTH = 1500;
const IMPORT_LINE = /^(?:import\b|from \S+ import\b|use |package )/;

type Kind = "code" | "comment" | "long comment" | "hidden";

/** Cuts a source, or any other text, into chunks. Imports, inline tests and doc comments are left out. */
export function chunksOf(file: string, text: string, facts?: SourceFacts): Chunk[] {
  const lines = text.split("\n");
  const locate = locator(text);
  const linesOf = ({ start, end }: Range): Lines => ({ line: locate(start).line, endLine: locate(end - 1).line });
  const kinds = new Array<Kind>(lines.length + 1).fill("code");
  for (const comment of facts?.comments ?? []) {
    const { line, endLine } = linesOf(comment);
    const standsAlone = locate(comment.start).column <= indentOf(lines[line - 1] ?? "") + 1;
    const isLong = endLine - line >= MAX_SHOWN_COMMENT_LINES;
    if (standsAlone && (comment.doc || isLong)) kinds.fill(isLong ? "long comment" : "comment", line, endLine + 1);
  }
  for (const { line, endLine } of facts?.tests?.map(linesOf) ?? []) kinds.fill("hidden", line, endLine + 1);

  // The larger ones first, so that each line is left with the innermost.
  const holders = new Array<CodeSymbol | undefined>(lines.length + 1).fill(undefined);
  for (const symbol of facts?.symbols.toSorted((a, b) => b.end - b.start - (a.end - a.start)) ?? []) {
    const { line, endLine } = linesOf(symbol);
    const isField = symbol.owner !== undefined && endLine - line < 2 && holders[line] !== undefined;
    if (!isField) holders.fill(symbol, line, endLine + 1);
    // A declaration on the line of its comment is code.
    kinds[symbol.line] = "code";
  }

  const chunks: Chunk[] = [];
  let open: Chunk | undefined;
  let [foundFrom, size, importing] = [1, 0, false];
  for (const [at, each] of lines.entries()) {
    const [line, symbol] = [at + 1, holders[at + 1]];
    if (facts && !symbol && /^[^\s)}]/.test(each)) importing = IMPORT_LINE.test(each);
    const kind =
      each.length > MAX_LINE_LENGTH || (importing && !symbol && kinds[line] === "code") ? "hidden" : kinds[line];
    size += each.length + 1;
    if (kind === "hidden") foundFrom = line + 1;
    if (kind === "hidden" || kind === "long comment") open = undefined;
    if (kind !== "code" || each.trim() === "") continue;
    const hasGap = open !== undefined && line - open.endLine > 1 && open.endLine - open.line + 1 >= ENOUGH_LINES;
    const isFull = open !== undefined && (line - open.line >= MAX_LINES || size > MAX_SIZE);
    // A closing bracket is worth no chunk of its own.
    const closes = open?.endLine === line - 1 && !/\w/.test(each);
    if (!open || (!closes && (open.symbol !== symbol || hasGap || isFull))) {
      size = each.length + 1;
      open = { file, line, endLine: line, size, symbol, foundFrom };
      chunks.push(open);
    }
    Object.assign(open, { endLine: line, size });
    foundFrom = line + 1;
  }
  return chunks;
}
