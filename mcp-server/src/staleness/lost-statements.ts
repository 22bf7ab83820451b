// What a passage states and a file had when it was written, but has no more. It reads lines, so it serves any language.
import { plainLine } from "../code/spelling.ts";
import { type Lead, type UndatedLead, withCommits } from "../passages/leads.ts";
import type { Passage } from "../passages/model.ts";
import type { PassageIndex } from "../passages/passage-index.ts";
import { type FileQuestion, type LeadTable, leadsByPage, withSeenVersions } from "../passages/questions.ts";
import { type StatedLine, statedIn, statementsOf } from "../passages/statements.ts";
import { digestOf } from "../passages/words.ts";
import type { SeenVersions } from "../passages/written.ts";
import type { Past } from "../past/steps.ts";
import { memoised, once } from "../repo/collections.ts";
import { nameOf } from "../repo/paths.ts";
import { type CodeWords, declaringLine, filesWithRare, isName, isOwnCode, namesOn } from "./code-words.ts";
import { type Assignment, codeOn, differenceFinder, type FileDifference, MAX_LINE_LENGTH } from "./file-difference.ts";
import { speaksOf } from "./passage-code.ts";

/** Where to look for what a passage states. */
interface Sources {
  words: CodeWords;
  seenVersionOf: SeenVersions;
  /** They come after the files that have the passage's rare names. */
  relatedFilesOf(passage: Passage): readonly string[];
}

interface Today {
  words: CodeWords;
  /** The words of all paths, which the docs name too. */
  pathWords(): Set<string>;
  linesOf(file: string): readonly string[];
}

type Found = Pick<UndatedLead, "before" | "after" | "word" | "sign"> & { name?: string };

const LEADS: LeadTable = { name: "lost-statements", shards: 4, versions: 2 };
const MAX_FILES_FOR_PASSAGE = 16;
/** An everyday name such as `port` needs a value that stands nowhere by chance. */
const TELLING_VALUE = /\d{3}|\d.*[a-z]|[a-z].*\d/i;
/** A passage that shares fewer names with a file may mean a library's `RequestFactory`, which the file once wrapped. */
const LEAST_NAMES_OF_FILE = 3;
/** A shorter line of an example, or fewer of them, may be in the code by chance. */
const COPY = { leastLength: 20, leastLines: 3 };

/** At most one lead for each line. */
export async function lostStatements(
  past: Past,
  index: PassageIndex,
  passages: readonly Passage[],
  sources: Sources,
): Promise<Lead[]> {
  const { words, seenVersionOf, relatedFilesOf } = sources;
  const questions = passages.flatMap((passage) => {
    const names = statementsOf(index, passage).lines().flatMap(namesOn);
    const files = new Set([...names.flatMap((name) => filesWithRare(words, name)), ...relatedFilesOf(passage)]);
    const changed = [...files].filter(isOwnCode).flatMap((file) => {
      const seen = seenVersionOf(passage, file);
      return seen ? { passage, file, seen } : [];
    });
    return changed.slice(0, MAX_FILES_FOR_PASSAGE);
  });
  const today: Today = { words, linesOf: index.linesOf, pathWords: once(() => statedIn(index.tree.paths.join("\n"))) };
  // Whether a name or a value lives on elsewhere is part of each answer.
  const stampOfName = memoised((name: string) =>
    digestOf(`${today.pathWords().has(name)} ${words.get(name)?.map((file) => index.tree.idOf(file))}`),
  );
  const stampOfPassage = memoised((passage: Passage) =>
    digestOf([...statedIn(index.textOf(passage))].filter(isName).map(stampOfName).join()),
  );
  return leadsByPage(past, index, questions, {
    table: LEADS,
    stampOf: ({ passage }) => stampOfPassage(passage),
    find: (open) => leadsFor(past, index, open, today),
  });
}

async function leadsFor(past: Past, index: PassageIndex, questions: FileQuestion[], today: Today): Promise<Lead[]> {
  const finderOf = memoised((file: string) => differenceFinder(index.linesOf(file)), 2);
  const leads = new Map<StatedLine, UndatedLead>();

  const compare = (file: string, old: string, asked: FileQuestion[]): void => {
    const difference = finderOf(file)(old);
    for (const { passage, seen } of asked) {
      const lines = statementsOf(index, passage).lines();
      const isCopy = once(() => lines.filter((each) => isCopied(each, difference)).length >= COPY.leastLines);
      const isAbout = once(
        () => [...new Set(lines.flatMap(namesOn))].filter((name) => old.includes(name)).length >= LEAST_NAMES_OF_FILE,
      );
      for (const said of lines.filter((each) => !leads.has(each))) {
        const found =
          lostValue(said, difference, today) ??
          lostName(said, difference, today, isAbout) ??
          lostCopy(said, difference, today, isCopy);
        if (found) leads.set(said, { name: nameOf(file), ...found, passage, line: said.line, file, steps: seen.steps });
      }
    }
  };
  await withSeenVersions(past, questions, compare);
  return withCommits(past, [...leads.values()]);
}

/** The line names a setting and gives the value that it had, and no file gives it that value today. */
function lostValue(said: StatedLine, difference: FileDifference, today: Today): Found | undefined {
  for (const word of said.text.length > MAX_LINE_LENGTH ? [] : said.words) {
    for (const was of difference.assigned.get(word) ?? []) {
      const name = nameSaidOf(was, said);
      const now = name && difference.reassignmentOf(was);
      if (!name || !now || said.words.has(now.value) || !now.text.includes(name)) continue;
      if (!said.words.has(name) || !standsToday(today, name, (line) => statedIn(line).has(word)))
        return { sign: "stated", word, name, before: was.text, after: now.text };
    }
  }
  return undefined;
}

/** A doc may know a setting by its name, by the variable that it is read from, or by the words of its name. */
function nameSaidOf({ name, value, text }: Assignment, said: StatedLine): string | undefined {
  const written = [...said.words].find(
    (word) => word !== value && text.includes(word) && isName(word) && statedIn(text).has(word),
  );
  if (written || said.inExample) return written;
  return (said.words.has(name) ? TELLING_VALUE.test(value) : isName(name) && speaksOf(said.text, name))
    ? name
    : undefined;
}

/** The line has a name that the file declared, and that is nowhere in the code today. */
function lostName(
  said: StatedLine,
  { removed, successorOf }: FileDifference,
  today: Today,
  isAbout: () => boolean,
): Found | undefined {
  for (const word of said.words) {
    const lines = removed.get(word);
    if (!lines || today.words.has(word) || today.pathWords().has(word) || !namesOn(said).includes(word)) continue;
    const before = declaringLine(lines, word);
    if (before && isAbout()) return { sign: "stated", word, name: word, before, after: successorOf(before) };
  }
  return undefined;
}

/** An example was copied from the file, and this line of it has changed there. */
function lostCopy(
  said: StatedLine,
  difference: FileDifference,
  today: Today,
  isCopy: () => boolean,
): Found | undefined {
  const word = said.inExample ? [...said.words].find((each) => difference.removed.has(each)) : undefined;
  const before = word === undefined ? "" : codeOn(said.text);
  if (word === undefined || !difference.removed.get(word)?.includes(before)) return undefined;
  if (before.length < COPY.leastLength || !isCopy()) return undefined;
  const plain = plainLine(before);
  if (standsToday(today, word, (line) => plainLine(line).includes(plain))) return undefined;
  const after = difference.successorOf(before);
  // A formatter may have joined or split the line.
  const isRewrapped = plainLine(after).includes(plain) || plain.includes(plainLine(after));
  return isRewrapped ? undefined : { sign: "copy", before, after };
}

function isCopied({ inExample, text }: StatedLine, { old }: FileDifference): boolean {
  return inExample && codeOn(text).length >= COPY.leastLength && old.includes(codeOn(text));
}

function standsToday({ words, linesOf }: Today, name: string, test: (line: string) => boolean): boolean {
  return (words.get(name) ?? []).some((file) => linesOf(file).some((line) => line.includes(name) && test(line)));
}
