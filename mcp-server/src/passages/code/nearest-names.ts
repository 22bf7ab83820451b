import { nearest } from "../../code/near-miss.ts";
import { wordsOfName } from "../../code/words.ts";
import { append, groupBy, memoised, once } from "../../repo/collections.ts";
import type { Corpus } from "./corpus.ts";
import { exactTermsOf, termsOf } from "./terms.ts";

/** A shorter name is too like many others. */
const MIN_MISSPELT_LENGTH = 7;
/** A name of fewer words is another name once one of them is changed. */
const MIN_WORDS_TO_LOSE_ONE = 3;
const MAX_REWORDED = 2;

/**
 * Returns the function that gives the terms of what a name that the code lacks may mean: a name that is spelt nearly so,
 * or one with its words in any order, give or take one.
 */
export function nearestNameFinder({ postings, names }: Corpus): (name: string) => string[] {
  const termsByStart = once(() => groupBy(postings.keys(), (term) => term.slice(0, 2)));
  const namesByWord = once(() => {
    const byWord = new Map<string, { name: string; words: string[] }[]>();
    for (const name of names) {
      const words = wordsOfName(name);
      for (const word of new Set(words)) append(byWord, word, { name, words });
    }
    return byWord;
  });
  return memoised((name: string): string[] => {
    const [[term = ""], wanted] = [termsOf(name), wordsOfName(name)];
    const misspelt = term.length >= MIN_MISSPELT_LENGTH && nearest(term, termsByStart().get(term.slice(0, 2)) ?? []);
    const least = wanted.length - Number(wanted.length >= MIN_WORDS_TO_LOSE_ONE);
    const holders = new Set(wanted.slice(0, 2).flatMap((word) => namesByWord().get(word) ?? []));
    const reworded = [...holders]
      .map((holder) => ({ ...holder, shared: wanted.filter((word) => holder.words.includes(word)).length }))
      .filter(({ words, shared }) => shared >= least && words.length <= shared + 1)
      .sort((a, b) => b.shared - a.shared || a.name.length - b.name.length);
    const distinct = [...new Set(reworded.map((each) => termsOf(each.name)[0] ?? term))]
      .filter((each) => each !== term)
      .slice(0, MAX_REWORDED);
    const exact = [...(misspelt ? [misspelt.name] : []), ...distinct].flatMap(exactTermsOf);
    return misspelt ? [misspelt.name, ...exact] : exact;
  });
}
