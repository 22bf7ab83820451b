// BM25 over the chunks of all code and configuration.
import { isHandWritten } from "../../code/sources.ts";
import { qualifiedName } from "../../code/symbol.ts";
import { isOtherCode } from "../../repo/file-roles.ts";
import { extensionOf, nameOf } from "../../repo/paths.ts";
import type { Repository } from "../../repo/repository.ts";
import type { PassageIndex } from "../passage-index.ts";
import { type Chunk, chunksOf } from "./chunks.ts";
import { TOKEN, termsOf } from "./terms.ts";

/** Manifests that are neither sources nor other code. */
const MANIFEST = /^(?:go\.mod|requirements[\w.-]*\.txt|\.[\w-]+-version|rust-toolchain|\.tool-versions)$/;
/** A real `.env` holds secrets, and what is shown goes to a model. */
const SECRETS = /^\.env(?!.*(?:example|sample|template|dist|defaults))|^\.(?:npm|pypi|net)rc$/;
/** Styles, markup and translated strings match many words and decide few passages. */
const NO_LOGIC = /\.(?:s?css|less)$|(?:^|\/)(?:locales?|i18n|translations?|langs?)\/.*\.(?:json|ya?ml|toml)$/;
/** A larger file that we do not parse is data. */
const MAX_OTHER_LENGTH = 100_000;
const MAX_JSON_LENGTH = 30_000;
const SATURATION = 1.2;
const LENGTH_SHARE = 0.6;
/** How much a word counts in a chunk's doc comment, and in the name of its declaration. */
const WEIGHT = { comment: 0.5, name: 1.5 };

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
}

/** Reads and indexes the code. */
export async function readCorpus(repo: Repository, index: PassageIndex): Promise<Corpus> {
  const files = index.tree.paths.filter((path) => index.sources.has(path) || isSetting(path));
  index.tree.prefetch(files);
  const corpus: Corpus = { chunks: [], byFile: new Map(), postings: new Map() };
  const lengths: number[] = [];
  for (const [done, file] of files.entries()) {
    await repo.progress("Indexing code", done, files.length);
    const [facts, lines] = [index.sources.get(file), index.linesOf(file)];
    const text = lines.join("\n");
    const most = extensionOf(file) === ".json" ? MAX_JSON_LENGTH : MAX_OTHER_LENGTH;
    if (!facts && text.length > most) continue;
    const own = chunksOf(file, text, facts).map((chunk) => {
      lengths.push(addPostings(corpus, chunk, lines));
      return corpus.chunks.push(chunk) - 1;
    });
    corpus.byFile.set(file, own);
  }
  const average = lengths.reduce((sum, length) => sum + length, 0) / lengths.length;
  for (const { chunks, strengths } of corpus.postings.values()) {
    for (const [at, frequency] of strengths.entries()) {
      const norm = 1 - LENGTH_SHARE + (LENGTH_SHARE * (lengths[chunks[at] ?? 0] ?? 0)) / average;
      strengths[at] = (frequency * (SATURATION + 1)) / (frequency + SATURATION * norm);
    }
  }
  return corpus;
}

/** How much it says of a chunk that it has the term. */
export function rarityOf({ chunks, postings }: Corpus, term: string): number {
  const holders = postings.get(term)?.chunks.length ?? 0;
  return holders === 0 ? 0 : Math.log(1 + (chunks.length - holders + 0.5) / (holders + 0.5));
}

function isSetting(path: string): boolean {
  const isWanted = isOtherCode(path) || MANIFEST.test(nameOf(path));
  return isWanted && isHandWritten(path) && !SECRETS.test(nameOf(path)) && !NO_LOGIC.test(path);
}

/** Counts the terms of the chunk that is to be added next, and gives its length. */
function addPostings({ chunks, postings }: Corpus, chunk: Chunk, lines: readonly string[]): number {
  let length = 0;
  const add = (text: string, weight: number): void => {
    for (const token of text.match(TOKEN) ?? []) {
      for (const term of termsOf(token)) {
        const list = postings.get(term) ?? { chunks: [], strengths: [] };
        if (list.chunks.length === 0) postings.set(term, list);
        const earlier =
          list.chunks.at(-1) === chunks.length ? list.strengths.pop() : void list.chunks.push(chunks.length);
        list.strengths.push((earlier ?? 0) + weight);
        length += weight;
      }
    }
  };
  add(lines.slice(chunk.foundFrom - 1, chunk.line - 1).join("\n"), WEIGHT.comment);
  add(lines.slice(chunk.line - 1, chunk.endLine).join("\n"), 1);
  if (chunk.symbol) add(qualifiedName(chunk.symbol), WEIGHT.name);
  return length;
}
