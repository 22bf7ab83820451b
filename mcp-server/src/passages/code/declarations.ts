import type { CodeSymbol } from "../../code/model.ts";
import { isType } from "../../code/symbol.ts";
import { countWhile, memoised } from "../../repo/collections.ts";
import { locator } from "../../repo/lines.ts";
import type { PassageIndex } from "../passage-index.ts";
import type { Chunk } from "./chunks.ts";
import type { Corpus } from "./corpus.ts";

/** The ways between declarations and their chunks, which are given by their places in the corpus. */
export interface Declarations {
  chunksIn(symbol: CodeSymbol): number[];
  /** The chunks up to the end of its parameters, and those of a class's constructor. */
  headOf(symbol: CodeSymbol): number[];
  /** The project's constants that a chunk reads. */
  constantsIn(chunk: Chunk): CodeSymbol[];
}

const CONSTANT_NAME = /\b(?:_?[A-Z][A-Z\d]*_[A-Z\d_]+|[Dd]efault[A-Z]\w*)\b/g;

/** Each answer is worked out when it is first asked for. */
export function declarationsIn(corpus: Corpus, index: PassageIndex): Declarations {
  const code = index.code();
  const chunkAt = (at: number): Chunk => corpus.chunks[at] as Chunk;
  const locatorOf = memoised((file: string) => locator(index.linesOf(file).join("\n")));
  const chunksIn = memoised(({ file, start, end }: CodeSymbol): number[] => {
    const [own, locate] = [corpus.byFile.get(file) ?? [], locatorOf(file)];
    const [{ line }, { line: endLine }] = [locate(start), locate(end - 1)];
    return own.slice(
      countWhile(own, (at) => chunkAt(at).endLine < line),
      countWhile(own, (at) => chunkAt(at).line <= endLine),
    );
  });
  const headOf = (symbol: CodeSymbol): number[] => {
    let size = 0;
    const own = chunksIn(symbol).filter((at) => {
      const isNeeded = size < symbol.signature.length;
      if (chunkAt(at).endLine >= symbol.line) size += chunkAt(at).size;
      return isNeeded;
    });
    const members = isType(symbol) ? code.ownMembersOf(symbol) : [];
    return [...own, ...members.filter(({ kind }) => kind === "constructor").flatMap(headOf)];
  };
  const constantsIn = memoised((chunk: Chunk): CodeSymbol[] =>
    [...new Set(index.textOf(chunk).match(CONSTANT_NAME))].flatMap((name) => {
      const declared = code.named(name).filter(({ owner, calls }) => owner === undefined && !calls);
      return declared.length === 1 ? declared : declared.filter(({ file }) => file === chunk.file);
    }),
  );
  return { chunksIn, headOf, constantsIn };
}
