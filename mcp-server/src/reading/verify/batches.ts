import type { Repository } from "../../repo/repository.ts";
import type { Entry } from "../listing.ts";

/** Of text and code. A model that is given more in one call skims. */
const MAX_CHARACTERS = 30_000;
const MAX_PASSAGES = 10;
/** Only an example that is never cut can be longer, and a verdict on a part of it would vouch for the whole. */
const MAX_PASSAGE_CHARACTERS = 100_000;

/** Divides the passages among calls, in their order. A long one goes alone. */
export function batchesToRead(repo: Repository, entries: readonly Entry[]): Entry[][] {
  const batches: Entry[][] = [];
  let room = 0;
  for (const entry of entries) {
    const { passage, surveyed } = entry;
    if (surveyed.size > MAX_PASSAGE_CHARACTERS) {
      repo.warn(`${passage.file}:${passage.line}: left unread, as it is too long for one call`);
      continue;
    }
    if (surveyed.size > room || batches.at(-1)?.length === MAX_PASSAGES) {
      batches.push([]);
      room = MAX_CHARACTERS;
    }
    batches.at(-1)?.push(entry);
    room -= surveyed.size;
  }
  return batches;
}
