// What a verdict rests on, made from the lines that its reader cited or was shown.
import type { CodeSymbol } from "../code/model.ts";
import { qualifiedName } from "../code/symbol.ts";
import { type Lines, spans } from "../passages/model.ts";
import { isDoc } from "../repo/file-roles.ts";
import { dedent } from "../repo/lines.ts";
import { blockFrom, headsAbove } from "./blocks.ts";
import { type CodeFile, hasWords } from "./code-file.ts";
import { type Anchor, MOST } from "./model.ts";

/** Enough for the before and after of most changes, where no commit has the old code. */
const MAX_KEPT_LENGTH = 1000;
const MAX_BLOCK_LENGTH = 2000;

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
  const chosen = outermost(
    file.symbols.filter((symbol) => {
      const { line, endLine } = file.linesOf(symbol);
      if (line > part.endLine || endLine < part.line) return false;
      const isWhole = spans(part, line) && spans(part, endLine);
      return isWhole || !file.symbols.some((other) => other !== symbol && holds(symbol, other));
    }),
  );
  const covered = chosen.map((symbol) => file.linesOf(symbol));
  const rest: Lines[] = [];
  // Each statement of a source stands alone, so that new code between two changes neither.
  let statementEnd = 0;
  for (let line = part.line; line <= part.endLine; line++) {
    if (covered.some((lines) => spans(lines, line))) continue;
    const last = rest.at(-1);
    if (last?.endLine === line - 1 && line <= statementEnd) last.endLine = line;
    else if (hasWords(file.codeLines()[line - 1] ?? "")) {
      rest.push({ line, endLine: line });
      statementEnd = file.isParsed ? blockFrom(file.codeLines(), line).endLine : part.endLine;
    }
  }
  return [
    ...chosen.map((symbol) => declarationAnchor(file, symbol)),
    ...rest.flatMap((lines) => textAnchors(file, lines)),
  ];
}

/** The whole lines of a declaration. */
export function codeOf(file: CodeFile, symbol: CodeSymbol): string {
  return codeOn(file, file.linesOf(symbol));
}

function codeOn(file: CodeFile, { line, endLine }: Lines): string {
  const lines = file.codeLines().slice(line - 1, endLine);
  return dedent(lines.filter((text) => text.trim() !== ""));
}

function declarationAnchor(file: CodeFile, symbol: CodeSymbol): Anchor {
  const text = codeOf(file, symbol);
  return {
    file: file.path,
    name: qualifiedName(symbol),
    hash: symbol.hash,
    strings: file.stringsOf(symbol),
    ...(text.length <= MAX_KEPT_LENGTH && { text }),
  };
}

function textAnchors(file: CodeFile, lines: Lines): Anchor[] {
  const text = codeOn(file, lines);
  const places = text.length <= MOST.code && hasWords(text) ? file.placesOf(text) : [];
  if (places.length === 0) return [];
  const under = places.length > 1 ? file.keysAbove(lines.line) : "";
  const tellsApart = under !== "" && places.filter(({ line }) => file.keysAbove(line) === under).length === 1;
  const keyPath = file.keyPathOf(lines.line, text);
  return [
    {
      file: file.path,
      text,
      ...(places.length > 1 && { times: places.length }),
      ...(tellsApart && { under }),
      ...(keyPath !== undefined && { keyPath }),
      ...(file.isClosed(lines) && { closed: true }),
    },
  ];
}

/** In a source, a line belongs to the statement that it is nested in, such as the handler of a route. A key stands alone. */
function blockAround(file: CodeFile, line: number): Lines {
  const lines = file.codeLines();
  let block = { line, endLine: line };
  if (isDoc(file.path) || lines[line - 1]?.trim() === "") return block;
  for (const head of [line, ...(file.isParsed ? headsAbove(lines, line) : [])]) {
    const outer = blockFrom(lines, head);
    if (codeOn(file, outer).length > MAX_BLOCK_LENGTH || !spans(outer, line)) break;
    block = outer;
  }
  return block;
}

function outermost(symbols: readonly CodeSymbol[]): CodeSymbol[] {
  const outer: CodeSymbol[] = [];
  for (const symbol of symbols.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    const last = outer.at(-1);
    if (!last || !holds(last, symbol) || sizeOf(last) === sizeOf(symbol)) outer.push(symbol);
  }
  return outer;
}

function holds(outer: CodeSymbol, inner: CodeSymbol): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function sizeOf({ start, end }: CodeSymbol): number {
  return end - start;
}
