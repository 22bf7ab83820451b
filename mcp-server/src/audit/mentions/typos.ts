import type { CodeIndex } from "../../code/code-index.ts";
import type { SourceFacts } from "../../code/model.ts";
import { nearest } from "../../code/near-miss.ts";
import { wordsOfName } from "../../code/words.ts";
import { isCompound } from "../../docs/references.ts";
import { groupBy, memoised, once } from "../../repo/collections.ts";
import { WordUnion } from "../../repo/word-union.ts";

/** Shorter names are an edit away from too many others. */
const MIN_LENGTH = 9;
const MIN_LENGTH_FOR_TWO_EDITS = 12;
const MIN_WORD_FOR_TWO_EDITS = 6;
/** Prose bends a name to fit the sentence: `ArgMatches`, "two ArgGroups". */
const INFLECTION = /^(?:e?s|e?d|e?r|ing)$/;
/** `Silent` and `Silence` are one word; `get` and `set` are two. */
const MIN_SHARED_STEM = 5;

const namesByLength = memoised(({ names }: SourceFacts) => groupBy(names, (name) => name.length));
const wordsOfNames = new WordUnion(({ names }: SourceFacts) => names.flatMap(wordsOfName));

/** Returns the function that finds the name of which an unknown one is very likely a misspelling. */
export function typoFinder(code: CodeIndex): (written: string, inside?: string) => string | undefined {
  const publicNames = once(() =>
    [...code.publicApi().keys()].flatMap(({ name, calls = [] }) => [
      name,
      ...calls.flatMap(({ params }) => params.flatMap((param) => [param.name, ...(param.keys ?? [])])),
    ]),
  );
  const byLength = once(() => groupBy(new Set(publicNames().filter(isCompound)), (name) => name.length));
  const usedWithLength = memoised((length: number) => [
    ...new Set([...code.sources.values()].flatMap((facts) => namesByLength(facts).get(length) ?? [])),
  ]);
  const knownWords = once(() => ({ has: wordsOfNames.of([...code.sources.values()]) }));

  return (written, inside) => {
    if (written.length < MIN_LENGTH || !isCompound(written)) return undefined;
    // A comment may also mean anything in its own file.
    const near = inside === undefined ? undefined : code.sources.get(inside);
    const local = near ? [...near.symbols.map(({ name }) => name), ...near.words].filter(isCompound) : [];
    const candidates = [-2, -1, 0, 1, 2].flatMap((more) => byLength().get(written.length + more) ?? []);
    const meant = nearest(written, [...candidates, ...local], written.length < MIN_LENGTH_FOR_TWO_EDITS ? 1 : 2)?.name;
    if (meant !== undefined) return isMisspelling(written, meant, knownWords()) ? meant : undefined;
    // Plain JavaScript reads its options without declaring them. There only a word that is none shows a slip.
    if (written.length < MIN_LENGTH_FOR_TWO_EDITS || wordsOfName(written).every((word) => knownWords().has(word)))
      return undefined;
    const used = nearest(
      written,
      [-1, 0, 1].flatMap((more) => usedWithLength(written.length + more)),
      1,
    )?.name;
    return used !== undefined && isMisspelling(written, used, knownWords()) ? used : undefined;
  };
}

/** False where the difference has a meaning of its own: another word, number, case style or ending. */
export function isMisspelling(written: string, meant: string, knownWords: Pick<ReadonlySet<string>, "has">): boolean {
  const [ours, theirs] = [wordsOfName(meant), wordsOfName(written)];
  if (ours.length !== theirs.length || written.includes("_") !== meant.includes("_") || written[0] !== meant[0])
    return false;
  const differing = theirs.flatMap((word, index) => (word === ours[index] ? [] : [[word, ours[index] ?? ""] as const]));
  const [pair] = differing;
  if (!pair || differing.length > 1) return false;
  const [word, right] = pair;
  // `CSRF` is no slip for `CORS`.
  if (/[a-z]/.test(written) && written.includes(word.toUpperCase())) return false;
  const [shorter, longer] = word.length < right.length ? [word, right] : [right, word];
  if (shorter.length < 3 || /\d/.test(word)) return false;
  // Two edits turn one short word into another: `label`, `table`.
  if (longer.length < MIN_WORD_FOR_TWO_EDITS && !nearest(word, [right], 1)) return false;
  if (longer.startsWith(shorter) && INFLECTION.test(longer.slice(shorter.length))) return false;
  return !knownWords.has(word) || word.slice(0, MIN_SHARED_STEM) === right.slice(0, MIN_SHARED_STEM);
}
