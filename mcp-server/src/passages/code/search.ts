// The search runs for every passage before the first is listed. MiniSearch, on the same chunks, took ten times as long.
import type { Chunk } from "./chunks.ts";
import { type Corpus, type Postings, rarityOf } from "./corpus.ts";
import type { Query } from "./query.ts";
import { isExact } from "./terms.ts";

/** What to search for, and how much to take. */
export interface Search {
  query: Query;
  /** The chunks that are shown anyway. */
  shown: ReadonlySet<number>;
  /** How much likelier a chunk is for the file that it lies in. */
  priorOf(file: string): number;
  /** In characters. */
  budget: number;
}

/** A chunk, by its place in the corpus, and the passage's words that it has. */
export interface Hit {
  at: number;
  words: string[];
}

interface Term {
  word: string;
  isExact: boolean;
  postings: Postings;
  worth: number;
  /** The share of its worth that is left after a chunk has shown it, and the share that is left now. */
  again: number;
  left: number;
}

interface Candidate {
  at: number;
  size: number;
  prior: number;
  matches: { term: Term; worth: number }[];
  /** What it added when that was last worked out, which can only have fallen since. */
  gain: number;
}

/** A term counts for less once it has been shown, so that each row of a table gets its own code. */
const WORTH_AGAIN = { topic: 0.95, other: 0.7 };
/** A chunk that adds less than this share of what the best one did is chance. */
const LEAST_SHARE = 0.1;
/** A term that more of the chunks have says next to nothing, and costs most. */
const MAX_SHARE = 0.05;
const FEW_CHUNKS = 200;
/** How many chunks are weighed by where they lie, and how many of those then compete. */
const MAX_WEIGHED = 300;
const MAX_CANDIDATES = 120;
/** What its path and its reason add to each part. */
const PART_SIZE = 50;
const WORDS_PER_HIT = 3;

/** Returns the search, which takes chunks one at a time, each for the words that those before it have not shown. */
export function searcher(corpus: Corpus): (search: Search) => Hit[] {
  // Both are kept between searches, and left empty by each.
  const scores = new Float64Array(corpus.chunks.length);
  const competing = new Array<Candidate | undefined>(corpus.chunks.length).fill(undefined);
  const commonest = Math.max(FEW_CHUNKS, corpus.chunks.length * MAX_SHARE);

  const candidatesFor = (terms: readonly Term[], { shown, priorOf }: Search): Candidate[] => {
    const touched: number[] = [];
    for (const { worth, postings } of terms) {
      for (let place = 0; place < postings.chunks.length; place++) {
        const at = postings.chunks[place] as number;
        if (scores[at] === 0) touched.push(at);
        scores[at] = (scores[at] as number) + worth * (postings.strengths[place] as number);
      }
    }
    const floor =
      touched.length > MAX_WEIGHED
        ? (new Float64Array(touched.map((at) => scores[at] as number)).sort().at(-MAX_WEIGHED) ?? 0)
        : 0;
    const weighed = [...touched.filter((at) => (scores[at] as number) >= floor && !shown.has(at)), ...shown].map(
      (at): Candidate => {
        const chunk = corpus.chunks[at] as Chunk;
        const prior = priorOf(chunk.file);
        return { at, size: chunk.size, prior, matches: [], gain: (scores[at] as number) * prior };
      },
    );
    for (const at of touched) scores[at] = 0;
    const candidates = weighed
      .sort((a, b) => b.gain - a.gain || a.at - b.at)
      .filter(({ at }, place) => place < MAX_CANDIDATES || shown.has(at));
    for (const candidate of candidates) competing[candidate.at] = candidate;
    for (const term of terms) {
      const { chunks, strengths } = term.postings;
      for (let place = 0; place < chunks.length; place++)
        competing[chunks[place] as number]?.matches.push({ term, worth: term.worth * (strengths[place] as number) });
    }
    for (const { at } of candidates) competing[at] = undefined;
    return candidates;
  };

  return (search) => {
    const terms = [...search.query].flatMap(([term, { weight, word, isTopic }]): Term | [] => {
      const postings = corpus.postings.get(term);
      if (!postings || (postings.chunks.length > commonest && !isTopic)) return [];
      const again = isTopic ? WORTH_AGAIN.topic : WORTH_AGAIN.other;
      return { word, isExact: isExact(term), postings, worth: weight * rarityOf(corpus, postings), again, left: 1 };
    });
    return choose(candidatesFor(terms, search), search);
  };
}

function choose(candidates: readonly Candidate[], { shown, budget }: Search): Hit[] {
  const least = (candidates.find(({ at }) => !shown.has(at))?.gain ?? 0) * LEAST_SHARE;
  const take = (candidate: Candidate): void => {
    candidate.gain = 0;
    for (const { term } of candidate.matches) term.left *= term.again;
  };
  for (const candidate of candidates) {
    // Beside code that the passage names, one word in common is what any neighbour has.
    const isNeighbour = shown.size > 0 && candidate.matches.length === 1 && !candidate.matches[0]?.term.isExact;
    if (shown.has(candidate.at)) take(candidate);
    else if (isNeighbour) candidate.gain = 0;
  }
  const hits: Hit[] = [];
  for (let room = budget; ; ) {
    let best: Candidate | undefined;
    for (const candidate of candidates) {
      if (candidate.gain <= (best?.gain ?? least) || candidate.size > room) continue;
      candidate.gain = candidate.prior * candidate.matches.reduce((sum, { term, worth }) => sum + worth * term.left, 0);
      if (candidate.gain > (best?.gain ?? least)) best = candidate;
    }
    if (!best) return hits;
    const words = best.matches.toSorted((a, b) => b.worth - a.worth).flatMap(({ term }) => term.word || []);
    hits.push({ at: best.at, words: [...new Set(words)].slice(0, WORDS_PER_HIT) });
    room -= best.size + PART_SIZE;
    take(best);
  }
}
