// Relates a doc by what its passages say. A search hits something for any words, so a file counts only for the names that
// both have, and a commit only if it changes a line with one of them.
import { spokenWordsOf } from "../code/words.ts";
import { type CodePart, type Passage, spans } from "../passages/model.ts";
import type { PassageIndex } from "../passages/passage-index.ts";
import { statementsOf } from "../passages/statements.ts";
import { append, memoised, once } from "../repo/collections.ts";
import { byText } from "../repo/paths.ts";
import type { Repository } from "../repo/repository.ts";
import { type CodeWords, declaringLine, filesWithRare, isOwnCode, namesOn, SHOUTED } from "./code-words.ts";

/** For each file, the names in it that a doc speaks of. */
export type SharedNames = Map<string, string[]>;

const MAX_FILES = 12;
/** One key in common, such as `node-version`, is chance. */
const LEAST_SHARED_NAMES = 2;
/** The search is costly, so it is for a doc that writes no name, and for the passages with most values. */
const MAX_SEARCHED_PASSAGES = 4;
const MAX_PARTS = 3;
const LEAST_WORDS_OF_NAME = 2;
const PLURAL = /s$/;

const spokenWordsIn = memoised(
  (line: string) => new Set(spokenWordsOf(line).map((word) => word.replace(PLURAL, ""))),
  100,
);

/** Returns the function that finds the code of a doc's passages. */
export function passageCodeFinder(
  repo: Repository,
  index: PassageIndex,
  words: CodeWords,
): (passages: readonly Passage[]) => Promise<SharedNames> {
  const finder = once(async () => (await import("../passages/code/find-code.ts")).codeFinder(repo, index));

  return async (passages) => {
    const shared: SharedNames = new Map();
    const written = new Set(passages.flatMap((passage) => statementsOf(index, passage).lines().flatMap(namesOn)));
    for (const name of written) {
      for (const file of filesWithRare(words, name))
        if (SHOUTED.test(name) || declaringLine(index.linesOf(file), name)) append(shared, file, name);
    }
    for (const [file, names] of shared) {
      const isOwnName = (name: string): boolean =>
        SHOUTED.test(name) ||
        (index.sources.get(file)?.symbols.some((symbol) => symbol.name === name && !symbol.owner) ?? false);
      if (names.length < LEAST_SHARED_NAMES && !names.some(isOwnName)) shared.delete(file);
    }
    const searched = shared.size > 0 ? [] : passages.toSorted((a, b) => b.values - a.values);
    for (const passage of searched.slice(0, MAX_SEARCHED_PASSAGES)) {
      const parts = (await finder())(passage).slice(0, MAX_PARTS);
      for (const part of parts.filter(({ file }) => isOwnCode(file)))
        for (const name of namesSpokenIn(index, passage, part)) append(shared, part.file, name);
    }
    const best = [...shared].sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || byText(a, b));
    return new Map(best.slice(0, MAX_FILES));
  };
}

/** Whether a line has each word of a name that has several: "a glaze needs two coats" for `GLAZE_COATS`. */
export function speaksOf(line: string, name: string): boolean {
  const said = spokenWordsIn(line);
  const parts = spokenWordsOf(name);
  return parts.length >= LEAST_WORDS_OF_NAME && parts.every((word) => said.has(word.replace(PLURAL, "")));
}

function namesSpokenIn(index: PassageIndex, passage: Passage, part: CodePart): string[] {
  const lines = statementsOf(index, passage).lines();
  return (index.sources.get(part.file)?.symbols ?? [])
    .filter(({ line, owner }) => spans(part, line) && owner === undefined)
    .filter(({ name }) => lines.some(({ text, inExample }) => !inExample && speaksOf(text, name)))
    .map(({ name }) => name);
}
