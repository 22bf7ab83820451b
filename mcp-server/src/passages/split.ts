// Where a long stretch is split follows from the words at each break, not from its distance to the start. So an edit to one
// passage seldom moves the bounds of another, which would void its verdict.
import type { Lines } from "./model.ts";
import { digestOf, RULE_LINE, type SourceLine, wordsOf } from "./words.ts";

/** The lines of a file; the first is line 1. */
export type Source = readonly (SourceLine & { opensExample?: boolean })[];

/** How large a passage may be. Its size counts the characters that are not white space. */
export interface Limits {
  lines: number;
  size: number;
}

interface Break {
  strength: number;
  lot: string;
}

const STRENGTH = { block: 4, item: 3, nested: 2, beforeExample: 1, withinBlock: 0 };
const ITEM = /^\s*(?:[*+-] |\d+[.)] |\||<(?:tr|li|dt)\b|[@:]\w)/;
/** An example stays with the words that introduce it, even if that takes this many more lines. */
const SLACK_LINES = 10;
/** Each side of a split should have this share of the largest size. */
const LEAST_SHARE = 0.2;
const LOT_LENGTH = 24;
/** The characters, white space aside, of a line of prose that is wrapped rather narrowly. */
const USUAL_LINE_SIZE = 60;
const TABLE_ROW = /^\s*\|/;

/** Splits lines into passages that start and end with text. No example is cut. */
export function split(source: Source, whole: Lines, limits: Limits): Lines[] {
  const written: number[] = [];
  for (let line = whole.line; line <= whole.endLine; line++) if (source[line - 1]?.text.trim()) written.push(line);
  const sizeBefore = [0];
  for (const line of written) sizeBefore.push((sizeBefore.at(-1) ?? 0) + sizeOf(source[line - 1]?.text ?? ""));
  const sizeBetween = (from: number, to: number): number => (sizeBefore[to] ?? 0) - (sizeBefore[from] ?? 0);

  const heightBefore = usualHeights(source, written);

  let breaks: (Break | undefined)[] | undefined;
  const passages: Lines[] = [];
  const pending: [from: number, to: number][] = written.length > 0 ? [[0, written.length]] : [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [from, to] = next;
    const passage = { line: written[from] ?? 0, endLine: written[to - 1] ?? 0 };
    const excess = passage.endLine - passage.line + 1 - limits.lines;
    const isTall = excess > 0 || (heightBefore[to] ?? 0) - (heightBefore[from] ?? 0) > limits.lines;
    let best: { at: number; rank: number; lot: string; skew: number } | undefined;
    if (isTall || sizeBetween(from, to) > limits.size) {
      breaks ??= written.map((line, at) => breakBefore(source, line, written[at - 1]));
      for (let at = from + 1; at < to; at++) {
        const found = breaks[at];
        if (!found || (found.strength <= STRENGTH.beforeExample && excess <= SLACK_LINES)) continue;
        const smaller = Math.min(sizeBetween(from, at), sizeBetween(at, to));
        const isEven = smaller >= limits.size * LEAST_SHARE && found.strength > STRENGTH.beforeExample;
        if (!isEven && !isTall) continue;
        const rank = found.strength + (isEven ? STRENGTH.block : 0);
        const skew = Math.abs(from + to - 2 * at);
        const wins = !best || rank > best.rank || (rank === best.rank && found.lot < best.lot);
        if (wins || (rank === best?.rank && found.lot === best.lot && skew < best.skew))
          best = { at, rank, lot: found.lot, skew };
      }
    }
    if (best) pending.push([best.at, to], [from, best.at]);
    else passages.push(passage);
  }
  return passages;
}

/** How many lines come before each written one if all prose is wrapped alike, so that wrapping it anew moves no bound. */
function usualHeights(source: Source, written: readonly number[]): number[] {
  const heights = [0];
  let blockSize = 0;
  for (const [at, line] of written.entries()) {
    const { text = "", inExample } = source[line - 1] ?? {};
    const gap = line - (written[at - 1] ?? line - 1) - 1;
    const isRigid = inExample || TABLE_ROW.test(text) || RULE_LINE.test(text);
    const earlier = gap > 0 || isRigid || ITEM.test(text) ? 0 : blockSize;
    blockSize = isRigid ? 0 : earlier + sizeOf(text);
    const own = isRigid ? 1 : Math.ceil(blockSize / USUAL_LINE_SIZE) - Math.ceil(earlier / USUAL_LINE_SIZE);
    heights.push((heights.at(-1) ?? 0) + Math.min(gap, 1) + own);
  }
  return heights;
}

function sizeOf(text: string): number {
  return RULE_LINE.test(text) ? 0 : text.replace(/\s+/g, "").length;
}

function breakBefore(source: Source, line: number, previousLine = line): Break | undefined {
  const [own, previous] = [source[line - 1], source[previousLine - 1]];
  if (!own || !previous || (own.inExample && !own.opensExample)) return undefined;
  const following = [own, source[line], source[line + 1]].filter((each) => each !== undefined);
  const lot = digestOf(wordsOf(following).slice(0, LOT_LENGTH));
  return { strength: strengthOf(own, previous, line - previousLine > 1), lot };
}

function strengthOf(own: SourceLine, previous: SourceLine, afterGap: boolean): number {
  if (own.inExample) return STRENGTH.beforeExample;
  if (!afterGap && (!ITEM.test(own.text) || RULE_LINE.test(own.text) || RULE_LINE.test(previous.text)))
    return STRENGTH.withinBlock;
  if (previous.text.trimEnd().endsWith(":") && !previous.inExample) return STRENGTH.beforeExample;
  if (/^\s/.test(own.text)) return STRENGTH.nested;
  return afterGap && !ITEM.test(own.text) ? STRENGTH.block : STRENGTH.item;
}
