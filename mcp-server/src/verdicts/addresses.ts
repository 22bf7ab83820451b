// Which stored verdict belongs to which of today's passages. Passages with the same words are twins.
import type { Passage } from "../passages/model.ts";
import type { PassageIndex } from "../passages/passage-index.ts";
import { digestOf } from "../passages/words.ts";
import { append, groupBy, memoised } from "../repo/collections.ts";
import { nameOf } from "../repo/paths.ts";
import { MOST, type Verdict } from "./model.ts";

const FILE_DIGEST_LENGTH = 6;

const twinsIn = memoised((index: PassageIndex) => groupBy(index.passages, ({ words }) => words));
const byFileOf = memoised((twins: readonly Passage[]) => groupBy(twins, ({ file }) => file));

/** What tells the twins of one file apart: their headings or their declaration, then their order among so many. */
const placesAmong = memoised((twins: readonly Passage[]): Map<Passage, string> => {
  const alike = groupBy(twins, ({ file, context }) => `${file}\n${context}`).values();
  return new Map(
    [...alike].flatMap((same) =>
      same.map((twin, order) => [twin, digestOf(`${order}/${same.length} ${twin.context}`)] as const),
    ),
  );
});

/** What a verdict stores to find its passage again. */
export function addressOf(index: PassageIndex, passage: Passage): Pick<Verdict, "file" | "words" | "place" | "twins"> {
  const { file, words } = passage;
  const twins = twinsIn(index).get(words) ?? [];
  const others = [...byFileOf(twins)].filter(([, own]) => own.length > 1 || own[0] !== passage).slice(0, MOST.twins);
  const place = placesAmong(twins).get(passage) ?? "";
  return { file, words, place, ...(others.length > 0 && { twins: others.map(([other]) => fileDigestOf(other)) }) };
}

/** The verdicts on each passage. One whose words have left its file goes to the passage that they moved to, if that is clear. */
export function verdictsByPassage(index: PassageIndex, verdicts: readonly Verdict[]): Map<Passage, Verdict[]> {
  const byPassage = new Map<Passage, Verdict[]>();
  for (const [words, same] of groupBy(verdicts, (verdict) => verdict.words)) {
    const twins = twinsIn(index).get(words) ?? [];
    const byPlace = (some: readonly Passage[]): Map<string | undefined, Passage[]> =>
      groupBy(some, (twin) => placesAmong(twins).get(twin));
    const strays: Verdict[][] = [];
    for (const [file, own] of groupBy(same, (verdict) => verdict.file)) {
      const here = byFileOf(twins).get(file) ?? [];
      if (here.length === 0) strays.push(own);
      else if (here.length === 1 && own.every(wasAloneInFile)) byPassage.set(here[0] as Passage, own);
      else {
        const placed = byPlace(here);
        for (const verdict of own) for (const twin of placed.get(verdict.place) ?? []) append(byPassage, twin, verdict);
      }
    }
    const free = strays.length > 0 ? twins.filter((twin) => !byPassage.has(twin)) : [];
    const freeByPlace = byPlace(free);
    for (const verdict of strays.flat()) {
      const heir = heirOf(verdict, wasAloneInFile(verdict) ? free : [], freeByPlace.get(verdict.place) ?? []);
      if (heir) append(byPassage, heir, verdict);
    }
  }
  return byPassage;
}

/** Only then may it follow its words to other headings or another declaration. */
function wasAloneInFile({ file, twins = [] }: Verdict): boolean {
  return twins.length < MOST.twins && !twins.includes(fileDigestOf(file));
}

/** Mending one of two READMEs must not pass its fault on to the other, which had those words all along. */
function heirOf(
  { file, twins = [] }: Verdict,
  free: readonly Passage[],
  placed: readonly Passage[],
): Passage | undefined {
  if (twins.length === MOST.twins || placed.length > MOST.twins) return undefined;
  const isNew = (twin: Passage): boolean => !twins.includes(fileDigestOf(twin.file));
  const named = placed.filter((twin) => nameOf(twin.file) === nameOf(file));
  const choices = [free.length > MOST.twins ? [] : free, placed, named].map((some) => some.filter(isNew));
  return choices.find(({ length }) => length === 1)?.[0];
}

/** Enough to tell a few files apart. */
export function fileDigestOf(file: string): string {
  return digestOf(file).slice(0, FILE_DIGEST_LENGTH);
}
