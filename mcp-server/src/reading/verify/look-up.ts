// Serves the code that a model asks for. It reads only files that the repository lists, and none that may hold secrets.
import { posix } from "node:path";
import * as z from "zod";
import { languageOf } from "../../code/languages.ts";
import { qualifiedName } from "../../code/symbol.ts";
import { isSetting } from "../../passages/code/corpus.ts";
import type { Lines } from "../../passages/model.ts";
import type { PassageIndex } from "../../passages/passage-index.ts";
import { memoised } from "../../repo/collections.ts";
import { isDoc, roleOf } from "../../repo/file-roles.ts";
import { isSecretFile } from "../../repo/secret-files.ts";
import { count } from "../../repo/wording.ts";
import { MOST } from "../../verdicts/model.ts";
import { codeFilesOf } from "../../verdicts/standing.ts";

/** The most needs of one passage. */
export const MAX_NEEDS = 3;

/** A name or other exact text, a file, or the one in the other. */
export const needSchema = z
  .object({
    name: z.string().trim().min(1).max(MOST.quote).optional(),
    file: z.string().min(1).max(MOST.path).optional(),
    line: z.number().int().min(1).optional(),
  })
  .refine(({ name, file }) => name !== undefined || file !== undefined);

export type Need = z.output<typeof needSchema>;

type Place = Lines & { file: string };

/** What was found for a need. */
export interface Answer {
  need: Need;
  /** Our own words on it, with none of the repository's. */
  note: string;
  parts: (Place & { text: string })[];
}

const MAX_ANSWER_CHARACTERS = 3000;
const MAX_PLACES = 6;
const LINES_AROUND_MATCH = 3;
const LINES_BEFORE_WANTED = 10;
/** The product decides a claim; its tests and its other docs only hint. */
const SEARCH_ORDER = ["product", "tooling", "example", "test", "doc"];

const searchedFiles = memoised(({ tree }: PassageIndex): string[] => {
  const shown = tree.paths.filter(mayBeShown);
  const files = SEARCH_ORDER.flatMap((role) => shown.filter((file) => roleOf(file) === role));
  tree.prefetch(files);
  return files;
});

/** Whether a model may be shown a file: code, a doc or configuration, unless it is named like a store of secrets. */
export function mayBeShown(path: string): boolean {
  return (languageOf(path) !== undefined || isDoc(path) || isSetting(path)) && !isSecretFile(path);
}

/** The declarations of a name and then the lines that have it, or a stretch of a file. */
export function lookUp(index: PassageIndex, need: Need): Answer {
  const { name, line = 1 } = need;
  const file = need.file === undefined ? undefined : posix.normalize(need.file);
  const answer = (note: string, places: readonly Place[] = []): Answer => ({
    need,
    note,
    parts: fitted(index, places),
  });
  if (file !== undefined && !index.tree.has(file)) return answer("The repository lists no such file.");
  if (file !== undefined && !mayBeShown(file)) return answer("The file is there, but may not be shown.");
  if (file !== undefined && name === undefined) {
    const endLine = index.linesOf(file).length;
    const stretch = { file, line: Math.max(1, line - LINES_BEFORE_WANTED), endLine };
    return answer(`The file has ${count(endLine, "line")}.`, [stretch]);
  }
  const files = file === undefined ? searchedFiles(index) : [file];
  const declarations = files.flatMap((each) => declarationsOf(index, each, name ?? ""));
  const matches = files.flatMap((each) => matchesOf(index, each, name ?? ""));
  const found = `${count(declarations.length, "declaration")}, and ${count(matches.length, "line")} with this text`;
  return answer(`The files searched have ${found}.`, [...declarations, ...matches]);
}

function declarationsOf(index: PassageIndex, file: string, name: string): Place[] {
  const own = index.sources.get(file)?.symbols.filter((symbol) => [symbol.name, qualifiedName(symbol)].includes(name));
  return (own ?? []).flatMap((symbol) => {
    const lines = codeFilesOf(index).at(file)?.linesOf(symbol);
    return lines ? { file, ...lines } : [];
  });
}

function matchesOf(index: PassageIndex, file: string, text: string): Place[] {
  const lines = index.linesOf(file);
  const around = (line: number): Place => ({
    file,
    line: Math.max(1, line - LINES_AROUND_MATCH),
    endLine: Math.min(lines.length, line + LINES_AROUND_MATCH),
  });
  return lines.flatMap((each, at) => (each.includes(text) ? around(at + 1) : []));
}

/** The first places that do not overlap, in whole lines, for as long as there is room. */
function fitted(index: PassageIndex, places: readonly Place[]): Answer["parts"] {
  const parts: Answer["parts"] = [];
  let room = MAX_ANSWER_CHARACTERS;
  for (const { file, line, endLine } of places) {
    if (parts.length === MAX_PLACES) break;
    if (parts.some((part) => part.file === file && part.line <= endLine && line <= part.endLine)) continue;
    const kept: string[] = [];
    for (const text of index.linesOf(file).slice(line - 1, endLine)) {
      if (text.length >= room) break;
      room -= text.length + 1;
      kept.push(text);
    }
    if (kept.length > 0) parts.push({ file, line, endLine: line + kept.length - 1, text: kept.join("\n") });
  }
  return parts;
}
