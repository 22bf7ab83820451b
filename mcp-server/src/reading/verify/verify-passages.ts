import type { Finding } from "../../audit/finding.ts";
import { contradicted } from "../../audit/rules/contradicted.ts";
import { prepareAudit, runChecks } from "../../audit/run-checks.ts";
import { unsilenced } from "../../audit/settings.ts";
import { CapReached, DEFAULT_CONCURRENCY, type ModelOptions, openModel } from "../../models/open-model.ts";
import { withProgressBar } from "../../models/progress-bar.ts";
import { settle } from "../../models/settle.ts";
import { type Lines, type Passage, spans } from "../../passages/model.ts";
import { Past } from "../../past/steps.ts";
import { groupBy } from "../../repo/collections.ts";
import { UserError } from "../../repo/errors.ts";
import type { Repository } from "../../repo/repository.ts";
import type { Fault, State } from "../../verdicts/model.ts";
import { type Entry, type Listing, openListing } from "../listing.ts";
import type { ListedPassage, PassageQuery, ReadingSummary } from "../model.ts";
import { batchesToRead } from "./batches.ts";
import { DEFAULT_MAX_CALLS } from "./limits.ts";
import { MAX_CALLS_FOR_BATCH, type Reader, readBatch } from "./read-batch.ts";

/** A fault as the audit reports it. */
type Contradiction = Omit<Finding, "evidence" | "fixable"> & Pick<Fault, "proof">;

/** The result of `verify`. */
export interface Verification {
  /** The `contradicted` findings in the passages asked for, those of earlier runs too, but for the silenced ones. */
  faults: Contradiction[];
  unsure: (Lines & { file: string })[];
  /** After the run. */
  summary: ReadingSummary;
  /** How many passages got a verdict in this run. */
  read: number;
  calls: number;
  /** The fewest calls that would read the rest. */
  callsNeeded: number;
  /** Why it stopped. The cause of a `failure` of the model is among the warnings. */
  end: "done" | "limit" | "failure";
  /** The files that were written, which are to be committed. */
  files: string[];
}

/**
 * Has a model read the passages that are left, the likeliest to be wrong first. The verdicts are its only memory: no reply is
 * stored, since one that was unfit would come back in every later run.
 */
export async function verifyPassages(
  repo: Repository,
  query: Omit<PassageQuery, "all">,
  options: ModelOptions,
): Promise<Verification> {
  const { maxCalls = DEFAULT_MAX_CALLS, concurrency = DEFAULT_CONCURRENCY } = options;
  const model = openModel({ signal: repo.signal, ...options, maxCalls });
  const listing = await openListing(repo, query);
  const { entries } = listing.current();
  const batches = batchesToRead(repo, entries);
  const [read, files] = [new Set<string>(), new Set<string>()];
  const reader: Reader = {
    // The bar is the only progress to show.
    repo: { ...repo, progress: async () => {} },
    index: listing.index,
    model,
    callsLeft: () => maxCalls - model.calls,
    onRecorded(recording) {
      for (const id of recording.recorded) read.add(id);
      for (const file of recording.files) files.add(file);
    },
  };
  const position = (): { share: number; text: string } => ({
    share: Math.max(read.size / (entries.length || 1), model.calls / (maxCalls || 1)),
    text: `${read.size} of ${entries.length} passages, ${model.calls} of at most ${maxCalls} calls`,
  });
  const end = await withProgressBar(repo, position, () => readBatches(reader, listing, batches, concurrency));
  const { summary, entries: left, judged } = listing.current();
  const inState = (wanted: State): Passage[] =>
    judged.flatMap(({ passage, standing }) => (standing?.state === wanted ? passage : []));
  return {
    faults: await faultsIn(repo, inState("wrong")),
    unsure: inState("unsure").map(({ file, line, endLine }) => ({ file, line, endLine })),
    summary,
    read: read.size,
    calls: model.calls,
    callsNeeded: batchesToRead(repo, left).length,
    end,
    files: [...files].sort(),
  };
}

async function readBatches(
  reader: Reader,
  listing: Listing,
  batches: readonly Entry[][],
  concurrency: number,
): Promise<Verification["end"]> {
  const waiting = [...batches];
  const stops = new Set<Verification["end"]>();
  let underWay = 0;
  // Near the limit fewer start, so that those under way have the calls to finish.
  const mayStart = (): boolean => underWay === 0 || reader.callsLeft() >= (underWay + 1) * MAX_CALLS_FOR_BATCH;
  const work = async (): Promise<void> => {
    while (waiting.length > 0 && stops.size === 0 && mayStart()) {
      underWay++;
      try {
        const passages: ListedPassage[] = [];
        for (const entry of waiting.shift() ?? []) passages.push(await listing.expand(entry));
        await readBatch(reader, passages);
      } catch (error) {
        const isLimit = error instanceof CapReached;
        stops.add(isLimit ? "limit" : "failure");
        if (!(error instanceof UserError)) throw error;
        if (!isLimit) reader.repo.warn(error.message);
      } finally {
        underWay--;
      }
    }
  };
  await settle(Array.from({ length: Math.min(concurrency, batches.length) }, work));
  return (["failure", "limit"] as const).find((stop) => stops.has(stop)) ?? "done";
}

/** They go through the audit, so that its ignore comments, settings and baseline silence a false alarm here too. */
async function faultsIn(repo: Repository, wrong: readonly Passage[]): Promise<Contradiction[]> {
  if (wrong.length === 0) return [];
  const byFile = groupBy(wrong, ({ file }) => file);
  const isAskedFor = ({ file, line }: Finding): boolean => (byFile.get(file) ?? []).some((each) => spans(each, line));
  const audit = await prepareAudit(new Past(repo, undefined, repo.tree, repo.tree), (file) => byFile.has(file));
  const findings = unsilenced(repo, await runChecks(audit, [contradicted]));
  return findings.filter((finding): finding is Contradiction => finding.proof !== undefined && isAskedFor(finding));
}
