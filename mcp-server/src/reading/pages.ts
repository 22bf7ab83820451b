import type { Pages } from "../repo/paged-list.ts";
import type { Repository } from "../repo/repository.ts";
import { type Entry, openListing } from "./listing.ts";
import type { ListedPassage, PassageQuery } from "./model.ts";

/** A stretch of the list that one reader can take on. `end` is the offset after its last passage. */
interface Batch {
  offset: number;
  end: number;
  passages: number;
  characters: number;
}

/** About 30,000 tokens, which leaves a reader most of its context for looking things up. */
const BATCH_CHARACTERS = 100_000;
const MAX_BATCHES = 8;
/** Only an example that is never cut can be longer. */
const MAX_TEXT_LENGTH = 10_000;
const MAX_FINDINGS = 10;
const MAX_FAULTS = 4;
const MAX_FINDING_LENGTH = 300;

/** The list of a query as the tool pages it. Each call of the result looks at the verdicts anew. */
export async function passagePages(repo: Repository, query: PassageQuery): Promise<Pages> {
  const listing = await openListing(repo, query);
  return (from, end) => {
    const { summary, entries } = listing.current();
    const wanted = entries.filter(({ offset }) => offset < (end ?? Number.POSITIVE_INFINITY));
    const rest = wanted.filter(({ offset }) => offset >= from);
    return {
      frame: { summary, ...(end === undefined && { batches: batchesOf(rest) }) },
      total: wanted.length,
      entries: rest.map((entry) => ({
        offset: entry.offset,
        files: () => [entry.passage, ...entry.surveyed.code].map(({ file }) => file),
        read: async () => shortened(await listing.expand(entry)),
      })),
    };
  };
}

function batchesOf(entries: readonly Entry[]): Batch[] {
  const batches: Batch[] = [];
  for (const { offset, surveyed } of entries) {
    const last = batches.at(-1);
    if (last && last.characters + surveyed.size <= BATCH_CHARACTERS)
      Object.assign(last, {
        end: offset + 1,
        passages: last.passages + 1,
        characters: last.characters + surveyed.size,
      });
    else if (batches.length === MAX_BATCHES) break;
    else batches.push({ offset, end: offset + 1, passages: 1, characters: surveyed.size });
  }
  return batches;
}

function shortened(passage: ListedPassage): object {
  const { text, findings, faults } = passage;
  return {
    ...passage,
    ...(text.length > MAX_TEXT_LENGTH && {
      text: `${text.slice(0, MAX_TEXT_LENGTH)}…`,
      textOmitted: text.length - MAX_TEXT_LENGTH,
    }),
    findings: findings.slice(0, MAX_FINDINGS).map(({ line, text, message }) => ({
      line,
      text: text.slice(0, MAX_FINDING_LENGTH),
      message: message.slice(0, MAX_FINDING_LENGTH),
    })),
    ...(faults &&
      faults.length > MAX_FAULTS && { faults: faults.slice(0, MAX_FAULTS), faultsOmitted: faults.length - MAX_FAULTS }),
  };
}
