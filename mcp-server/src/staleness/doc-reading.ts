import type { Passage } from "../passages/model.ts";
import { indexPassages, type PassageIndex } from "../passages/passage-index.ts";
import { memoised } from "../repo/collections.ts";
import type { Repository } from "../repo/repository.ts";
import { type Standing, standingsOf } from "../verdicts/standing.ts";
import { readVerdicts } from "../verdicts/store.ts";
import { type CodeWords, readCodeWords } from "./code-words.ts";

/** The passages of the docs, what readers made of them, and the names that the code has. */
export interface DocReading {
  index: PassageIndex;
  standings: Map<Passage, Standing>;
  words: CodeWords;
  /** Those that say something of today's code. */
  passagesOf(doc: string): readonly Passage[];
}

/** Reads it all, through the cache. */
export async function openDocReading(repo: Repository): Promise<DocReading> {
  const index = await indexPassages(repo);
  const standings = standingsOf(index, readVerdicts(repo));
  return {
    index,
    standings,
    words: await readCodeWords(repo, index),
    passagesOf: memoised((doc: string) =>
      index.passagesIn(doc).filter((passage) => index.isWorthReading(passage) || standings.has(passage)),
    ),
  };
}
