import { qualifiedName } from "../../code/symbol.ts";
import type { Repository } from "../../repo/repository.ts";
import type { CodePart, Passage } from "../model.ts";
import type { PassageIndex } from "../passage-index.ts";
import { type Subject, subjectsOf } from "../subjects.ts";
import type { Chunk } from "./chunks.ts";
import { readCorpus } from "./corpus.ts";
import { declarationsIn } from "./declarations.ts";
import { manifestFinder } from "./manifest-lines.ts";
import { MAX_NEAREST_SIZE, nearestFileFinder } from "./nearest-files.ts";
import { filePriors } from "./priors.ts";
import { queryMaker } from "./query.ts";
import { searcher } from "./search.ts";
import { Selection } from "./selection.ts";

/** All sizes are in characters. */
const MAX_CODE = 8000 - MAX_NEAREST_SIZE;
/** What is shown beside a documented declaration, or in all, grows with what the passage says. */
const BUDGET = { doc: 3000, comment: 800, perCharacter: 6 };
/** How much of that may be taken once the named declarations are in, and once the search is done. */
const SHARE = { named: 0.45, search: 0.85 };
/** The most of a declaration that is shown whole. Of a larger one the head is shown, and the search finds the rest. */
const WHOLE: Record<Subject["how"], number> = { documented: MAX_CODE, named: 1200, used: 0 };
const MAX_FOLLOWED_HITS = 5;
const WHY: Record<Subject["how"], string> = { documented: "documents", named: "names", used: "uses" };

/** Returns the function that finds the code for a passage, the best first and with no repeats. */
export async function codeFinder(repo: Repository, index: PassageIndex): Promise<(passage: Passage) => CodePart[]> {
  const corpus = await readCorpus(repo, index);
  const [queryOf, search, inManifests] = [queryMaker(corpus, index), searcher(corpus), manifestFinder(corpus, index)];
  const nearestFiles = nearestFileFinder(index);
  const chunkAt = (at: number): Chunk => corpus.chunks[at] as Chunk;
  const { chunksIn, headOf, constantsIn } = declarationsIn(corpus, index);

  return (passage) => {
    const text = index.textOf(passage);
    const subjects = subjectsOf(index, passage);
    const shown = new Selection(corpus, index);
    const show = ({ symbol, how }: Subject, most: number): void => {
      const why = `the passage ${WHY[how]} ${qualifiedName(symbol)}`;
      const isWhole = shown.add(chunksIn(symbol), why, Math.min(most, shown.size + WHOLE[how]));
      if (!isWhole) shown.add([...new Set(headOf(symbol))], why, most);
    };
    const wanted = (index.sources.has(passage.file) ? BUDGET.comment : BUDGET.doc) + text.length * BUDGET.perCharacter;
    for (const subject of subjects) if (subject.how === "documented") show(subject, MAX_CODE);
    const start = shown.size;
    const upTo = (share: number): number => start + share * Math.min(MAX_CODE - start, wanted);
    const documented = shown.text();
    for (const subject of subjects) if (subject.how !== "documented") show(subject, upTo(SHARE.named));
    const query = queryOf({ text, context: passage.context, shown: shown.text(), documented });
    for (const [at, why] of inManifests(passage, text)) shown.add([at], why, upTo(SHARE.search));

    const hits = search({
      query,
      shown: new Set(shown.reasons.keys()),
      priorOf: filePriors(index, passage, subjects),
      budget: upTo(SHARE.search) - shown.size,
    });
    for (const { at, words } of hits) {
      const { symbol } = chunkAt(at);
      shown.add([at], `${symbol ? qualifiedName(symbol) : "it"} has ${words.join(", ") || "like words"}`, MAX_CODE);
    }
    // What is left goes to the constants that the best hits read, and to the lines around them in their own declarations.
    for (const constant of hits.slice(0, MAX_FOLLOWED_HITS).flatMap(({ at }) => constantsIn(chunkAt(at))))
      shown.add(chunksIn(constant).slice(0, 1), `that code reads ${constant.name}`, upTo(1));
    for (const { at } of hits) {
      const around = [at + 1, at - 1].filter(
        (next) => corpus.chunks[next]?.file === chunkAt(at).file && chunkAt(next).symbol === chunkAt(at).symbol,
      );
      for (const next of around) shown.add([next], shown.reasons.get(at) ?? "", upTo(1));
    }
    const parts = shown.parts();
    const nearest = nearestFiles(passage).filter(
      ({ file }) => !parts.some((part) => part.file === file && part.line === 1),
    );
    return [...parts, ...nearest];
  };
}
