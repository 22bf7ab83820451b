// What a passage states and a file had when it was written, but has no more. It reads lines, so it serves any language.
import { plainSpelling } from "../code/spelling.ts";
import { type Lead, type UndatedLead, withCommits } from "../passages/leads.ts";
import type { Passage } from "../passages/model.ts";
import type { PassageIndex } from "../passages/passage-index.ts";
import { literalsIn, type StatedLine, statedIn, statementsOf } from "../passages/statements.ts";
import { withTexts } from "../passages/versions.ts";
import type { SeenVersions } from "../passages/written.ts";
import { changedLines } from "../past/changed-lines.ts";
import type { Past } from "../past/steps.ts";
import { append, groupBy, memoised, once } from "../repo/collections.ts";
import { byText, nameOf } from "../repo/paths.ts";
import { likenessOf } from "../verdicts/tokens.ts";
import { type CodeWords, filesWithRare, isName, namesOn } from "./code-words.ts";
import { isOwnCode, speaksOf } from "./passage-code.ts";

/** A line that gives a name a plain value. */
interface Assignment {
  name: string;
  value: string;
  text: string;
}

/** How a file differs from the version that a passage's author saw. */
interface Difference {
  old: string;
  /** The lines that are gone, by each name in them. */
  removed: Map<string, string[]>;
  added: string[];
  /** By the old value. */
  revalued: Map<string, { was: Assignment; now: Assignment }[]>;
}

interface Today {
  words: CodeWords;
  /** The words of all paths, which the docs name too. */
  pathWords(): Set<string>;
  linesOf(file: string): readonly string[];
}

type Found = Pick<UndatedLead, "name" | "before" | "after" | "word" | "sign">;

const MAX_FILES_FOR_PASSAGE = 16;
/** A longer line has some number and some name by chance. */
const MAX_LINE_LENGTH = 300;
const COMMENT_OR_IMPORT = /^\s*(?:\/\/|\/?\*|#|<!--|import\b|from\s|use\s|\} from\b)|\brequire\(/;
/** `limit = 5`, `limit: int = 5`, `"limit": 5`, `LIMIT=5`, `limit: env.LIMIT || 5`. */
const ASSIGNED_NAME = /^[\s-]*(?:[a-z]+\s+){0,3}(?:self\.|this\.)?["']?([A-Za-z_][\w-]*)["']?\s*(?::|=(?![=>]))(.+)$/;
const TRAILING_COMMENT = /\s(?:\/\/|#) .*/;
const COMMON_VALUE = /^(?:[01]|true|false)$/i;
/** An everyday name such as `port` needs a value that stands nowhere by chance. */
const TELLING_VALUE = /\d{3}|\d.*[a-z]|[a-z].*\d/i;
const LEAST_LIKENESS = 0.5;
/** A shorter line of an example, or fewer of them, may be in the code by chance. */
const COPY = { leastLength: 20, leastLines: 3 };

/** Looks in the files that have a passage's rare names, and then in those of `relatedFilesOf`. */
export async function lostStatements(
  past: Past,
  index: PassageIndex,
  passages: readonly Passage[],
  {
    words,
    seenVersionOf,
    relatedFilesOf,
  }: { words: CodeWords; seenVersionOf: SeenVersions; relatedFilesOf(passage: Passage): readonly string[] },
): Promise<Lead[]> {
  const questions = passages.flatMap((passage) => {
    const names = statementsOf(index, passage).lines().flatMap(namesOn);
    const files = new Set([...names.flatMap((name) => filesWithRare(words, name)), ...relatedFilesOf(passage)]);
    const changed = [...files].filter(isOwnCode).flatMap((file) => {
      const seen = seenVersionOf(passage, file);
      return seen ? { passage, file, seen } : [];
    });
    return changed.slice(0, MAX_FILES_FOR_PASSAGE);
  });
  questions.sort((a, b) => byText(a.file, b.file));
  const today: Today = { words, linesOf: index.linesOf, pathWords: once(() => statedIn(index.tree.paths.join("\n"))) };
  const leads = new Map<string, UndatedLead>();
  await withTexts(
    past,
    questions,
    ({ seen }) => seen.blob,
    (old, asked) => {
      for (const [file, own] of groupBy(old === undefined ? [] : asked, (each) => each.file)) {
        const difference = differenceOf(old ?? "", index.linesOf(file).join("\n"));
        for (const { passage, seen } of own) {
          const lines = statementsOf(index, passage).lines();
          const isCopy = once(() => lines.filter((each) => isCopied(each, difference)).length >= COPY.leastLines);
          for (const said of lines) {
            const found =
              lostValue(said, difference, today) ??
              lostName(said, difference, today) ??
              lostCopy(said, difference, today, isCopy);
            const key = `${passage.id} ${said.line}`;
            if (found && !leads.has(key))
              leads.set(key, {
                ...found,
                name: found.name || nameOf(file),
                passage,
                line: said.line,
                file,
                steps: seen.steps,
              });
          }
        }
      }
    },
  );
  return withCommits(past, [...leads.values()]);
}

function differenceOf(old: string, now: string): Difference {
  const changed = changedLines(old, now);
  const [gone, added] = [changed.removed, changed.added].map((lines) =>
    lines.split("\n").filter((line) => line.length <= MAX_LINE_LENGTH && !COMMENT_OR_IMPORT.test(line)),
  ) as [string[], string[]];
  const difference: Difference = { old, removed: new Map(), added, revalued: new Map() };
  const assigned = once(() => groupBy(added.flatMap(assignmentIn), ({ name }) => name));
  for (const line of gone) {
    for (const word of statedIn(line)) if (isName(word)) append(difference.removed, word, line);
    for (const was of assignmentIn(line)) {
      const heirs = assigned().get(was.name) ?? [];
      const [now] = heirs;
      if (now && heirs.every(({ value }) => value !== was.value)) append(difference.revalued, was.value, { was, now });
    }
  }
  return difference;
}

function assignmentIn(text: string): Assignment[] {
  const [, name, rest = ""] = ASSIGNED_NAME.exec(text) ?? [];
  const code = rest.replace(TRAILING_COMMENT, "").trim();
  // A string with the name itself is the variable that the value may come from.
  const literals = [...literalsIn(code)].filter(
    (word) => word.toLowerCase() !== name?.toLowerCase() && !/^[A-Z]+_[A-Z_\d]+$/.test(word),
  );
  const [value, ...others] = /^[\w.-]+$/.test(code) && /\d/.test(code) ? statedIn(code) : literals;
  return name && value && others.length === 0 && !COMMON_VALUE.test(value) ? [{ name, value, text }] : [];
}

/** The line names a setting and gives the value that it had, and no file gives it that value today. */
function lostValue(said: StatedLine, { revalued }: Difference, today: Today): Found | undefined {
  for (const word of said.words) {
    for (const { was, now } of revalued.get(word) ?? []) {
      const names = [
        ...new Set([
          was.name,
          ...[...statedIn(was.text)].filter((each) => isName(each) && each !== word && statedIn(now.text).has(each)),
        ]),
      ];
      const name = names.find((each) =>
        said.words.has(each)
          ? isName(each) || TELLING_VALUE.test(word)
          : each === was.name && !said.inExample && speaksOf(said.text, each),
      );
      if (!name || said.text.length > MAX_LINE_LENGTH || said.words.has(now.value) || (said.inExample && !isName(name)))
        continue;
      if (!standsToday(today, name, (line) => statedIn(line).has(word)))
        return { sign: "stated", word, name, before: was.text, after: now.text };
    }
  }
  return undefined;
}

/** The line has a name that the file declared, and that is nowhere in the code today. */
function lostName(said: StatedLine, { removed, added }: Difference, today: Today): Found | undefined {
  for (const word of said.words) {
    const lines = removed.get(word);
    if (!lines || today.words.has(word) || today.pathWords().has(word) || !namesOn(said).includes(word)) continue;
    const before = lines.find((line) => declares(line, word));
    if (before) return { sign: "stated", word, name: word, before, after: heirOf(before, added) };
  }
  return undefined;
}

/** An example was copied from the file, and this line of it has changed there. */
function lostCopy(said: StatedLine, difference: Difference, today: Today, isCopy: () => boolean): Found | undefined {
  if (!said.inExample) return undefined;
  const word = [...said.words].find((each) => difference.removed.has(each));
  const plain = word === undefined ? "" : plainCode(said.text);
  const before = difference.removed.get(word ?? "")?.find((line) => plainCode(line) === plain);
  if (word === undefined || !before || !isCopied(said, difference) || !isCopy()) return undefined;
  const after = heirOf(before, difference.added);
  // A formatter may have joined or split the line.
  const isRewrapped = plainCode(after).includes(plain) || plain.includes(plainCode(after));
  const isKept = isRewrapped || standsToday(today, word, (line) => plainCode(line).includes(plain));
  return isKept ? undefined : { sign: "copy", name: "", before, after };
}

function isCopied({ inExample, text }: StatedLine, { old }: Difference): boolean {
  const code = text.replace(TRAILING_COMMENT, "").trim();
  return inExample && code.length >= COPY.leastLength && !COMMENT_OR_IMPORT.test(code) && old.includes(code);
}

function plainCode(line: string): string {
  return plainSpelling(line.replace(TRAILING_COMMENT, "")).replace(/,$/, "");
}

function standsToday({ words, linesOf }: Today, name: string, test: (line: string) => boolean): boolean {
  return (words.get(name) ?? []).some((file) => linesOf(file).some((line) => line.includes(name) && test(line)));
}

const declaringPattern = memoised((word: string) => {
  const name = word.replace(/[$.]/g, "\\$&");
  const forms = [
    `\\b(?:def|class|function|func|fn|struct|enum|type|interface|const|static)\\s+${name}\\b`,
    `^[\\s-]*(?:pub |async |readonly )*["']?${name}["']?\\??\\s*(?::|=(?![=>])|\\(.*\\{$)`,
    `["'](?:--)?${name}["']`,
    `\\benv\\.${name}\\b`,
  ];
  return new RegExp(forms.join("|"));
}, 1000);

/** A name that the file only used may be a library's, and live on there. */
function declares(line: string, word: string): boolean {
  return declaringPattern(word).test(line);
}

function heirOf(line: string, added: readonly string[]): string {
  let best = { heir: "", likeness: LEAST_LIKENESS };
  for (const heir of added) {
    const likeness = likenessOf(line, heir);
    if (likeness > best.likeness) best = { heir, likeness };
  }
  return best.heir;
}
