import type { Chunk } from "./chunks.ts";
import { type Corpus, rarityOf } from "./corpus.ts";
import type { Query } from "./query.ts";

/** What to search for, and how much to take. */
export interface Search {
  query: Query;
  /** The chunks that are shown anyway. */
  shown: ReadonlySet<number>;
  /** How much likelier a chunk is for where it lies. */
  priorOf(chunk: Chunk, at: number): number;
  /** In characters. */
  budget: number;
}

/** A chunk, by its place in the corpus, and the passage's words that it has. */
export interface Hit {
  at: number;
  words: string[];
}

interface Candidate {
  at: number;
  prior: number;
  size: number;
  /** Places in the query, and what each term is worth here. */
  terms: number[];
  worths: number[];
}

const MAX_CANDIDATES = 150;
/** What a term is still worth once a chunk has shown it, so that each claim of a table gets its own code. */
const WORTH_AGAIN = 0.55;
/** A chunk that adds less than this share of what the best one did is chance. */
const LEAST_SHARE = 0.12;
/** A short chunk is cheaper, but says less than its size suggests. */
const SIZE_OVERHEAD = 400;
const SIZE_POWER = 0.3;
const WORDS_PER_HIT = 4;

/** Takes chunks one at a time, each for the words of the passage that those before it have not shown. */
export function search(corpus: Corpus, { query, shown, priorOf, budget }: Search): Hit[] {
  const terms = [...query].map(([term, { weight, word }]) => ({
    word,
    worth: weight * rarityOf(corpus, term),
    postings: corpus.postings.get(term) ?? { chunks: [], strengths: [] },
  }));
  const scores = new Map<number, number>();
  for (const { worth, postings } of terms) {
    for (let at = 0; at < postings.chunks.length; at++) {
      const chunk = postings.chunks[at] as number;
      scores.set(chunk, (scores.get(chunk) ?? 0) + worth * (postings.strengths[at] as number));
    }
  }
  const ranked = [...scores].map(([at, score]) => {
    const chunk = corpus.chunks[at] as Chunk;
    const prior = priorOf(chunk, at) / (chunk.size + SIZE_OVERHEAD) ** SIZE_POWER;
    return { at, prior, size: chunk.size, score: score * prior };
  });
  ranked.sort((a, b) => b.score - a.score || a.at - b.at);
  const kept = ranked.filter(({ at }, place) => place < MAX_CANDIDATES || shown.has(at));
  const candidates = new Map(kept.map((each): [number, Candidate] => [each.at, { ...each, terms: [], worths: [] }]));
  for (const [term, { worth, postings }] of terms.entries()) {
    for (let at = 0; at < postings.chunks.length; at++) {
      const candidate = candidates.get(postings.chunks[at] as number);
      candidate?.terms.push(term);
      candidate?.worths.push(worth * (postings.strengths[at] as number));
    }
  }

  const left = terms.map(() => 1);
  const gainOf = ({ terms: own, worths, prior }: Candidate): number =>
    prior * own.reduce((sum, term, at) => sum + (worths[at] as number) * (left[term] as number), 0);
  const take = (candidate: Candidate): void => {
    candidates.delete(candidate.at);
    for (const term of candidate.terms) left[term] = (left[term] as number) * WORTH_AGAIN;
  };
  const least = (ranked[0]?.score ?? 0) * LEAST_SHARE;
  for (const candidate of candidates.values()) if (shown.has(candidate.at)) take(candidate);
  const hits: Hit[] = [];
  for (let room = budget; ; ) {
    let [best, most]: [Candidate | undefined, number] = [undefined, least];
    for (const candidate of candidates.values()) {
      const gain = candidate.size <= room ? gainOf(candidate) : 0;
      if (gain > most) [best, most] = [candidate, gain];
    }
    if (!best) return hits;
    const { worths } = best;
    const byWorth = best.terms.map((term, at) => ({ term, worth: worths[at] ?? 0 })).sort((a, b) => b.worth - a.worth);
    const words = [...new Set(byWorth.map(({ term }) => terms[term]?.word ?? ""))];
    hits.push({ at: best.at, words: words.slice(0, WORDS_PER_HIT) });
    room -= best.size;
    take(best);
  }
}
