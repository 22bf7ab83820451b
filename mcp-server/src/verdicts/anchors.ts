// What a verdict rests on, made from the lines that its reader cited or was shown.
import type { CodeSymbol } from "../code/model.ts";
import { qualifiedName } from "../code/symbol.ts";
import { type Lines, spans } from "../passages/model.ts";
import { isDoc } from "../repo/file-roles.ts";
import { dedent, indentOf } from "../repo/lines.ts";
import type { CodeFile } from "./code-file.ts";
import { type Anchor, MOST } from "./model.ts";

/** Enough for the before and after of most changes, where no commit has the old code. */
const MAX_KEPT_LENGTH = 1000;
const MAX_BLOCK_LENGTH = 2000;
const CLOSER = /^\s*[)\]}]/;

/** The declaration around a line or, outside any, its statement or key with what is nested in it. */
export function anchorsAround(file: CodeFile, line: number): Anchor[] {
  const around = file.symbols.filter(
    (symbol) => spans(file.linesOf(symbol), line) || (symbol.doc && spans(file.linesOf(symbol.doc), line)),
  );
  // Several declarations may share the line, as the members of a short enum do with it.
  const starting = around.filter((symbol) => symbol.line === line);
  const chosen = starting.length > 0 ? outermost(starting) : around.sort((a, b) => sizeOf(a) - sizeOf(b)).slice(0, 1);
  if (chosen.length > 0) return chosen.map((symbol) => declarationAnchor(file, symbol));
  return textAnchors(file, blockAround(file, line));
}

/** The declarations that these lines show, and the rest of them as text. A class counts only if it is shown whole. */
export function anchorsShown(file: CodeFile, part: Lines): Anchor[] {
  const touched = file.symbols.filter((symbol) => {
    const { line, endLine } = file.linesOf(symbol);
    return line <= part.endLine && part.line <= endLine;
  });
  const chosen = outermost(
    touched.filter((symbol) => {
      const { line, endLine } = file.linesOf(symbol);
      const holdsOthers = file.symbols.some((other) => other !== symbol && holds(symbol, other));
      return !holdsOthers || (spans(part, line) && spans(part, endLine));
    }),
  );
  const covered = chosen.map((symbol) => file.linesOf(symbol));
  const rest: Lines[] = [];
  for (let line = part.line; line <= part.endLine; line++) {
    if (covered.some((lines) => spans(lines, line))) continue;
    const last = rest.at(-1);
    if (last?.endLine === line - 1) last.endLine = line;
    else rest.push({ line, endLine: line });
  }
  return [
    ...chosen.map((symbol) => declarationAnchor(file, symbol)),
    ...rest.flatMap((lines) => textAnchors(file, lines)),
  ];
}

/** The whole lines of a declaration. */
export function codeOf(file: CodeFile, symbol: CodeSymbol): string {
  const { line, endLine } = file.linesOf(symbol);
  return dedent(
    file
      .codeLines()
      .slice(line - 1, endLine)
      .filter((text) => text.trim() !== ""),
  );
}

function declarationAnchor(file: CodeFile, symbol: CodeSymbol): Anchor {
  const text = codeOf(file, symbol);
  return {
    file: file.path,
    name: qualifiedName(symbol),
    hash: symbol.hash,
    ...(text.length <= MAX_KEPT_LENGTH && { text }),
  };
}

function textAnchors(file: CodeFile, { line, endLine }: Lines): Anchor[] {
  const text = dedent(
    file
      .codeLines()
      .slice(line - 1, endLine)
      .filter((each) => each.trim() !== ""),
  );
  const times = text.length <= MOST.code && /[\p{L}\p{N}]/u.test(text) ? file.timesOf(text) : 0;
  return times > 0 ? [{ file: file.path, text, ...(times > 1 && { times }) }] : [];
}

/** In a source, a line belongs to the statement that it is nested in, such as the handler of a route. A key stands alone. */
function blockAround(file: CodeFile, line: number): Lines {
  const lines = file.codeLines();
  const blockFrom = (first: number): Lines => {
    const indent = indentOf(lines[first - 1] ?? "");
    let endLine = first;
    for (let next = first + 1; next <= lines.length; next++) {
      const text = lines[next - 1] ?? "";
      if (text.trim() === "") continue;
      if (indentOf(text) < indent || (indentOf(text) === indent && !CLOSER.test(text))) break;
      endLine = next;
    }
    return { line: first, endLine };
  };
  const fits = (block: Lines): boolean =>
    lines.slice(block.line - 1, block.endLine).join("\n").length <= MAX_BLOCK_LENGTH;
  const own = blockFrom(line);
  if (isDoc(file.path) || !fits(own)) return { line, endLine: line };
  let block = own;
  for (let above = line - 1; file.isParsed && above >= 1; above--) {
    const text = lines[above - 1] ?? "";
    if (text.trim() === "" || CLOSER.test(text) || indentOf(text) >= indentOf(lines[block.line - 1] ?? "")) continue;
    const outer = blockFrom(above);
    if (!fits(outer) || !spans(outer, line)) break;
    block = outer;
  }
  return block;
}

function outermost(symbols: readonly CodeSymbol[]): CodeSymbol[] {
  return symbols.filter((symbol) => !symbols.some((other) => sizeOf(other) > sizeOf(symbol) && holds(other, symbol)));
}

function holds(outer: CodeSymbol, inner: CodeSymbol): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function sizeOf({ start, end }: CodeSymbol): number {
  return end - start;
}
