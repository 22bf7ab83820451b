// BM25 over the chunks of all code and configuration.

import type { CodeSymbol } from "../../code/model.ts";
import { isHandWritten } from "../../code/sources.ts";
import { qualifiedName } from "../../code/symbol.ts";
import { isOtherCode } from "../../repo/file-roles.ts";
import { extensionOf, nameOf } from "../../repo/paths.ts";
import type { Repository } from "../../repo/repository.ts";
import { isSecretFile } from "../../repo/secret-files.ts";
import type { PassageIndex } from "../passage-index.ts";
import { within } from "../subjects.ts";
import { type Chunk, chunksOf } from "./chunks.ts";
import { definitionTerm, isExact, stringTerm, TOKEN, termsOf } from "./terms.ts";

/** Manifests that are neither sources nor other code. */
const MANIFEST = /^(?:go\.mod|requirements[\w.-]*\.txt|\.[\w-]+-version|rust-toolchain|\.tool-versions)$/;
/** Styles, translated strings and a forge's forms match many words and decide few passages. */
const NO_LOGIC =
  /\.(?:s?css|less)$|(?:^|\/)(?:locales?|i18n|translations?|langs?)\/.*\.(?:json|ya?ml|toml)$|^\.github\/(?!workflows\/|actions\/)/;
/** A larger file that we do not parse is data. */
const MAX_OTHER_LENGTH = 100_000;
const MAX_JSON_LENGTH = 30_000;
/** The constants of BM25, and the least that a chunk counts as, against the average. */
const SATURATION = 1.2;
const LENGTH_SHARE = 0.6;
const LEAST_LENGTH = 0.7;
/** How much a word counts in a chunk's doc comment and in the name of its declaration, and a name that it defines. */
const WEIGHT = { comment: 0.5, name: 1.5, declared: 3, set: 1 };
/** A key at the start of a line, an option that is given its value, or a string that is one name, as a flag's is. */
const SETTING =
  /^[\s-]*(?:pub |export |self\.|this\.)?["']?([A-Za-z_][\w-]*)["']?\??\s*(?::(?!:)|:?=(?!=))|["'`]-{0,2}([A-Za-z_][\w-]+)["'`]/gm;

/** The chunks that hold a term, and how strongly each does. */
export interface Postings {
  chunks: number[];
  strengths: number[];
}

/** All the code that a passage may be held against. */
export interface Corpus {
  chunks: Chunk[];
  /** The places in `chunks` of each file's own, in order. */
  byFile: Map<string, number[]>;
  postings: Map<string, Postings>;
  /** The names that are declared, set or spelt as a string. */
  names: Set<string>;
}

/** The sources and the settings, ready to be read. */
export function prefetchedCodeFiles({ tree, sources }: PassageIndex): string[] {
  const files = tree.paths.filter((path) => sources.has(path) || isSetting(path));
  tree.prefetch(files);
  return files;
}

/** Reads and indexes the code. */
export async function readCorpus(repo: Repository, index: PassageIndex): Promise<Corpus> {
  const files = prefetchedCodeFiles(index);
  const corpus: Corpus = { chunks: [], byFile: new Map(), postings: new Map(), names: new Set() };
  const countTerms = termCounter(corpus);
  const lengths: number[] = [];
  for (const [done, file] of files.entries()) {
    await repo.progress("Indexing code", done, files.length);
    const [facts, lines] = [index.sources.get(file), index.linesOf(file)];
    const text = lines.join("\n");
    const most = extensionOf(file) === ".json" ? MAX_JSON_LENGTH : MAX_OTHER_LENGTH;
    if (!facts && text.length > most) continue;
    const symbols = facts?.symbols.toSorted((a, b) => a.line - b.line) ?? [];
    const own = chunksOf(file, text, facts).map((chunk) => {
      lengths.push(countTerms(chunk, lines, within(symbols, chunk)));
      return corpus.chunks.push(chunk) - 1;
    });
    corpus.byFile.set(file, own);
  }
  const average = lengths.reduce((sum, length) => sum + length, 0) / lengths.length;
  for (const [term, { chunks, strengths }] of corpus.postings) {
    for (const [at, frequency] of strengths.entries()) {
      // A flag is no less defined for standing in a long list, and a single line is no better for saying little.
      const length = isExact(term) ? 1 : Math.max(LEAST_LENGTH, (lengths[chunks[at] ?? 0] ?? 0) / average);
      const norm = 1 - LENGTH_SHARE + LENGTH_SHARE * length;
      strengths[at] = (frequency * (SATURATION + 1)) / (frequency + SATURATION * norm);
    }
  }
  return corpus;
}

/** How much it says of a chunk that it has the term. */
export function rarityOf({ chunks }: Corpus, { chunks: holders }: Postings): number {
  return Math.log(1 + (chunks.length - holders.length + 0.5) / (holders.length + 0.5));
}

/** Whether a file is configuration, or code that no parser of ours reads, and may be shown. */
export function isSetting(path: string): boolean {
  const isWanted = isOtherCode(path) || MANIFEST.test(nameOf(path));
  return isWanted && isHandWritten(path) && !isSecretFile(path) && !NO_LOGIC.test(path);
}

/** Returns the function that counts the terms of the chunk that is to be added next, and gives its length. */
function termCounter({
  chunks,
  postings,
  names,
}: Corpus): (chunk: Chunk, lines: readonly string[], declared: readonly CodeSymbol[]) => number {
  const postingsOf = (term: string): Postings => {
    const list = postings.get(term) ?? { chunks: [], strengths: [] };
    postings.set(term, list);
    return list;
  };
  // Most tokens come again and again.
  const byToken = new Map<string, Postings[]>();
  let length = 0;
  const count = (list: Postings, weight: number): void => {
    const last = list.chunks.length - 1;
    if (last >= 0 && list.chunks[last] === chunks.length)
      list.strengths[last] = (list.strengths[last] as number) + weight;
    else {
      list.chunks.push(chunks.length);
      list.strengths.push(weight);
    }
    length += weight;
  };
  const add = (text: string, weight: number): void => {
    for (const token of text.match(TOKEN) ?? []) {
      let lists = byToken.get(token);
      if (!lists) {
        lists = termsOf(token).map(postingsOf);
        byToken.set(token, lists);
      }
      for (const list of lists) count(list, weight);
    }
  };
  const define = (name: string, termOf: (name: string) => string, weight: number): void => {
    names.add(name);
    count(postingsOf(termOf(name)), weight);
  };
  return (chunk, lines, declared) => {
    length = 0;
    const code = lines.slice(chunk.line - 1, chunk.endLine).join("\n");
    add(lines.slice(chunk.foundFrom - 1, chunk.line - 1).join("\n"), WEIGHT.comment);
    add(code, 1);
    if (chunk.symbol) add(qualifiedName(chunk.symbol), WEIGHT.name);
    for (const { name, kind } of declared) if (kind !== "namespace") define(name, definitionTerm, WEIGHT.declared);
    for (const [, key, string = ""] of code.matchAll(SETTING))
      define(key ?? string, key ? definitionTerm : stringTerm, WEIGHT.set);
    return length;
  };
}
