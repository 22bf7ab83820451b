// Code outside any declaration has no fingerprint, so it is known by its tokens.
import type { Range } from "../code/model.ts";
import { countWhile } from "../repo/collections.ts";

/** Formatters add, drop and swap white space, commas, semicolons and quotes, so those are no tokens. */
const TOKEN = /[\p{L}\p{N}_]+(?:\.\d+)*|[^\s\p{L}\p{N}_,;'"`]/gu;
/** `limit = 5` still stands in `limit = 5 * 2`, but is no longer whole. */
const STATEMENT_END = /["'`]*[ \t]*(?:$|[\n,;)\]}])/y;
/** A quote right after the last token ends a string: `"a"` is not whole in `"a,b"`. */
const ENDS_IN_STRING = /[\p{L}\p{N}_]["'`],?\s*$/u;
const RUNS_ON = /[,;][ \t]*[\p{L}\p{N}_]/uy;
/** Nor is it whole in `#limit = 5` or `old.limit = 5`. The dash starts an item of YAML. */
const STATEMENT_START = /(?<=(?:^|[\n,;([{}])[ \t]*(?:- +)?["'`]*)/y;
/** A line such as `.option("-p")` goes on from the one above, and a formatter may join the two. */
const STARTS_WITH_WORD = /^ [\p{L}\p{N}_]/u;

/** A text, ready to be searched for runs of tokens. */
export interface Tokens {
  text: string;
  /** The tokens, each between spaces. */
  joined: string;
  /** Where each token starts, in `joined` and in `text`. */
  starts: [joined: number, text: number][];
}

/** Reads the tokens of a text. */
export function tokensOf(text: string): Tokens {
  let joined = " ";
  const starts = Array.from(text.matchAll(TOKEN), ({ 0: token, index }): [number, number] => {
    const at = joined.length;
    joined += `${token} `;
    return [at, index];
  });
  return { text, joined, starts };
}

/** Each place where the tokens of `wanted` follow one another. With `whole`, no more of the same statement may follow. */
export function placesOf({ text, joined, starts }: Tokens, wanted: string, whole = false): Range[] {
  const tokens = wanted.match(TOKEN) ?? [];
  const run = ` ${tokens.join(" ")} `;
  const endsOpen = /[([{:]$/.test(run.trimEnd());
  const endsInString = ENDS_IN_STRING.test(wanted);
  const places: Range[] = [];
  for (let at = tokens.length > 0 ? joined.indexOf(run) : -1; at !== -1; at = joined.indexOf(run, at + 1)) {
    const first = countWhile(starts, ([start]) => start <= at);
    const end = (starts[first + tokens.length - 1]?.[1] ?? 0) + (tokens.at(-1)?.length ?? 0);
    const start = starts[first]?.[1] ?? 0;
    const isWhole =
      (endsOpen || isAt(STATEMENT_END, text, end)) &&
      !(endsInString && isAt(RUNS_ON, text, end)) &&
      (!STARTS_WITH_WORD.test(run) || isAt(STATEMENT_START, text, start));
    if (!whole || isWhole) places.push({ start, end });
  }
  return places;
}

function isAt(sticky: RegExp, text: string, at: number): boolean {
  sticky.lastIndex = at;
  return sticky.test(text);
}

/** The share of their tokens that two lines have in common. */
export function likenessOf(a: string, b: string): number {
  const [ofA, ofB] = [new Set(a.match(TOKEN)), new Set(b.match(TOKEN))];
  const shared = [...ofA].filter((token) => ofB.has(token)).length;
  return shared === 0 ? 0 : shared / (ofA.size + ofB.size - shared);
}
