import type { Verification } from "../reading/verify/verify-passages.ts";
import { count, listSome } from "../repo/wording.ts";
import type { Block } from "./blocks.ts";
import { faultBlocks, readingTotals } from "./passages.ts";

const MAX_UNSURE_LISTED = 10;

/** The faults with their proofs, then what the run did and what is left. */
export function verificationBlocks(verification: Verification): Block[] {
  const { faults, unsure, summary, read, calls, files } = verification;
  const doubts = unsure.map(({ file, line }) => `${file}:${line}`);
  const stored = files.length > 0 ? " Commit `.docwitness/verdicts/`." : "";
  const lines = [
    doubts.length > 0 && `Unsure of ${listSome(doubts, MAX_UNSURE_LISTED)}.`,
    `${count(faults.length, "fault")}. Read ${count(read, "passage")} in ${count(calls, "call")}.${stored}`,
    readingTotals(summary),
    endingOf(verification),
  ];
  return [...faultBlocks(faults), ...lines.flatMap((text): Block | [] => (text ? { kind: "text", text } : []))];
}

function endingOf({ end, callsNeeded }: Verification): string | undefined {
  if (callsNeeded === 0) return undefined;
  const why = { done: "", limit: "Stopped at the limit on calls (`--max-calls`). ", failure: "The model failed. " };
  return `${why[end]}The same command goes on from here; the rest takes at least ${count(callsNeeded, "call")}.`;
}
