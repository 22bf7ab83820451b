// This folder knows no repository, task or patch: it imports only the prompts, and the evaluator gives it only numbers.

import { settle } from "../../models/settle.ts";
import { type Prompts, STARTING_PROMPTS } from "../prompts.ts";
import { meanOf } from "./interval.ts";
import { promptsIn, type Rejection, requestFor } from "./optimiser.ts";
import { bestOf, type Candidate, drawParents, fingerprintOf, survivorsOf } from "./population.ts";
import { randomFor } from "./random.ts";

/** The size of a search, and what makes its choices. */
export interface SearchSettings {
  generations: number;
  /** How many candidates each generation adds, and how many may be its parents. */
  population: number;
  seed: number;
}

/** All that a search can reach. */
export interface Sides {
  /** The optimiser's reply. `sample` differs for each request of a search. */
  ask(request: string, sample: number): Promise<string>;
  /** The score on each of the search's tasks. */
  score(prompts: Prompts): Promise<number[]>;
  onGeneration(generation: number): void;
}

/** What a search tried, in an order that depends only on the settings and the replies. */
export interface Evolution {
  candidates: Candidate[];
  rejected: Record<Rejection, number>;
}

type Child = Pick<Candidate, "origin" | "prompts">;

/** How often the optimiser is asked to fill one place in a generation. */
export const ATTEMPTS = 2;
const CROSSOVER_SHARE = 0.3;

/** Evolves the starting prompts. */
export async function evolve(settings: SearchSettings, sides: Sides): Promise<Evolution> {
  const evolution: Evolution = { candidates: [], rejected: { malformed: 0, placeholder: 0, duplicate: 0 } };
  for (let generation = 0; generation <= settings.generations; generation++) {
    sides.onGeneration(generation);
    const children: Child[] =
      generation === 0
        ? [{ origin: "start", prompts: STARTING_PROMPTS }]
        : await breed(evolution, generation, settings, sides);
    const scored = children.map(async (child) => ({
      generation,
      ...child,
      score: meanOf(await sides.score(child.prompts)),
    }));
    evolution.candidates.push(...(await settle(scored)));
  }
  return evolution;
}

async function breed(
  { candidates, rejected }: Evolution,
  generation: number,
  { population, seed }: SearchSettings,
  sides: Sides,
): Promise<Child[]> {
  const survivors = survivorsOf(candidates, population);
  const seen = new Set(candidates.map(({ prompts }) => fingerprintOf(prompts)));
  const propose = async (...step: number[]): Promise<{ origin: Child["origin"]; reply: string }> => {
    const random = randomFor(seed, generation, ...step);
    const parents = drawParents(survivors, random() < CROSSOVER_SHARE ? 2 : 1, random);
    const request = requestFor(parents, bestOf(candidates).score, random);
    const reply = await sides.ask(request, Math.floor(random() * Number.MAX_SAFE_INTEGER));
    return { origin: parents.length > 1 ? "crossover" : "mutation", reply };
  };
  const children: Child[] = [];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const proposals = Array.from({ length: population - children.length }, (_, place) => propose(attempt, place));
    // Judged in the order of asking, so which of two twins is kept does not depend on which came first.
    for (const { origin, reply } of await settle(proposals)) {
      const prompts = promptsIn(reply);
      if (typeof prompts === "string") rejected[prompts]++;
      else if (seen.has(fingerprintOf(prompts))) rejected.duplicate++;
      else {
        seen.add(fingerprintOf(prompts));
        children.push({ origin, prompts });
      }
    }
  }
  return children;
}
