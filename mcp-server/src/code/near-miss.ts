import { wordsOfName } from "./words.ts";

/** A name that is close to the one that was written. */
export interface NearMiss {
  name: string;
  /** Insertions, deletions, substitutions and swaps of neighbours. */
  edits: number;
}

/** The closest of the candidates within `maxEdits`; undefined if there is none, or two are equally close. */
export function nearest(
  written: string,
  candidates: Iterable<string>,
  maxEdits = editsAllowedIn(written),
): NearMiss | undefined {
  let best: NearMiss | undefined;
  let tied = false;
  const letters = letterBitsOf(written);
  for (const name of candidates) {
    if (name === written || name === best?.name || Math.abs(name.length - written.length) > maxEdits) continue;
    if (differsByMore(letters, letterBitsOf(name), maxEdits)) continue;
    const edits = editDistance(written, name, best?.edits ?? maxEdits);
    if (edits > (best?.edits ?? maxEdits)) continue;
    tied = edits === best?.edits;
    best = { name, edits };
  }
  return tied ? undefined : best;
}

/** Among an owner's known members: the nearest, or else the only one that is the written name's start or extends it. */
export function likeliestMember(written: string, members: readonly string[]): string | undefined {
  const related = [...new Set(members)].filter(
    (name) =>
      Math.min(name.length, written.length) >= MIN_SHARED_START &&
      (written.startsWith(name) || name.startsWith(written)) &&
      name.length * 2.5 > written.length,
  );
  const sameLetters =
    members.find((name) => lettersOf(name) === lettersOf(written)) ??
    members.find((name) => wordsOf(name) === wordsOf(written));
  const meant = sameLetters ?? nearest(written, members)?.name ?? (related.length === 1 ? related[0] : undefined);
  return meant !== undefined && areOpposites(written, meant) ? undefined : meant;
}

const NEGATION = /^(?:un|de|en|dis|non?|in)(?=[a-z]{3})/;

/** `quote` and `unquote`, `encode` and `decode`. */
function areOpposites(a: string, b: string): boolean {
  const stemsOf = (name: string): string =>
    wordsOfName(name)
      .map((word) => word.replace(NEGATION, ""))
      .join("");
  return lettersOf(a) !== lettersOf(b) && stemsOf(a) === stemsOf(b);
}

/** Whether two names are the same words in another order. */
export function areReordered(a: string, b: string): boolean {
  return wordsOf(a) === wordsOf(b) && lettersOf(a) !== lettersOf(b);
}

const MIN_SHARED_START = 6;
const WORD_BREAK = /[-_]|(?<=[a-z\d])(?=[A-Z])/;

/** The words of a name in no order, since `polyfillImport` is easily remembered as `importPolyfill`. */
function wordsOf(name: string): string {
  return name.split(WORD_BREAK).map(lettersOf).sort().join(" ");
}

function lettersOf(name: string): string {
  return name.replace(/[-_]/g, "").toLowerCase();
}

function editsAllowedIn(name: string): number {
  return name.length < 4 ? 0 : name.length < 8 ? 1 : 2;
}

/** A bit for each character of a name. Characters may share a bit, as upper and lower case do. */
function letterBitsOf(name: string): number {
  let bits = 0;
  for (let at = 0; at < name.length; at++) bits |= 1 << name.charCodeAt(at);
  return bits;
}

/** An edit brings at most one new character and takes at most one away, which rules out most names at once. */
function differsByMore(a: number, b: number, edits: number): boolean {
  let [gone, added] = [a & ~b, b & ~a];
  for (let spent = 0; spent < edits; spent++) {
    gone &= gone - 1;
    added &= added - 1;
  }
  return (gone | added) !== 0;
}

/** Gives more than `limit` as soon as the distance is known to be over it. */
function editDistance(a: string, b: string, limit: number): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (twoBack[j - 2] ?? limit) + 1 : limit + 1;
      row[j] = Math.min(
        (previous[j] ?? 0) + 1,
        (row[j - 1] ?? 0) + 1,
        (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped,
      );
    }
    if (Math.min(...row) > limit) return limit + 1;
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length] ?? limit + 1;
}
