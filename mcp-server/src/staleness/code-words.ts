// Which files of today's code have a name, in any language or format.
import { isCompound } from "../docs/references.ts";
import { prefetchedCodeFiles } from "../passages/code/corpus.ts";
import type { PassageIndex } from "../passages/passage-index.ts";
import { isQuoted, type StatedLine, statedIn } from "../passages/statements.ts";
import { append } from "../repo/collections.ts";
import { roleOf } from "../repo/file-roles.ts";
import type { Repository } from "../repo/repository.ts";

/** For each name, the files that have it. */
export type CodeWords = ReadonlyMap<string, readonly string[]>;

const DASHED = /^[A-Za-z][\w.]*-\w/;
/** As variables of the environment and constants are written. */
export const SHOUTED = /^[A-Z\d]+(?:_[A-Z\d]+)+$/;
/** A name that more files have is a library's, or is passed around everywhere. A variable is also in each file that deploys. */
const MAX_FILES_OF_RARE_NAME = { shouted: 8, other: 4 };

/** Whether a word is no word of English: `max_size`, `maxSize`, `dry-run`. */
export function isName(word: string): boolean {
  return isCompound(word) || DASHED.test(word);
}

/** The names that a line writes as code. In running text `GitHub` and `well-known` are words. */
export function namesOn({ text, words, inExample }: StatedLine): string[] {
  return [...words].filter((word) => isName(word) && (inExample || SHOUTED.test(word) || isQuoted(word, text)));
}

/** An example shares its names with the docs that show it, and decides none of them. */
export function isOwnCode(file: string): boolean {
  return roleOf(file) !== "example";
}

/** The files that have a name, if they are few. */
export function filesWithRare(words: CodeWords, name: string): readonly string[] {
  const files = (words.get(name) ?? []).filter(isOwnCode);
  return files.length <= MAX_FILES_OF_RARE_NAME[SHOUTED.test(name) ? "shouted" : "other"] ? files : [];
}

/** Reads the names of all code and settings that people write, but for tests. */
export async function readCodeWords(repo: Repository, index: PassageIndex): Promise<CodeWords> {
  const files = prefetchedCodeFiles(index);
  const words = new Map<string, string[]>();
  for (const [done, file] of files.entries()) {
    await repo.progress("Reading names", done, files.length);
    for (const word of statedIn(index.linesOf(file).join("\n"))) if (isName(word)) append(words, word, file);
  }
  return words;
}

/** Where a name is a definition, a key, a string or a variable of the environment. One that is only used may be a library's. */
export function declaringLine(lines: readonly string[], word: string): string | undefined {
  const name = word.replace(/[$.]/g, "\\$&");
  const forms = [
    `\\b(?:def|class|function|func|fn|struct|enum|type|interface|const|static)\\s+${name}\\b`,
    `^[\\s-]*(?:pub |async |readonly )*["']?${name}["']?\\??\\s*(?::|=(?![=>])|\\(.*\\{$)`,
    `["'](?:--)?${name}["']`,
    `\\benv\\.${name}\\b`,
  ];
  const declaration = new RegExp(forms.join("|"));
  return lines.find((line) => line.includes(word) && declaration.test(line));
}
