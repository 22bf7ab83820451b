import type { Health, HealthReport, PassageCounts } from "../health/model.ts";
import { docsBehind, verifiedShare } from "../health/totals.ts";
import type { Block, Styled, Tone } from "./blocks.ts";

const GOOD_COVERAGE = 80;
const FAIR_COVERAGE = 50;
const READING_COLUMNS = ["Repository", "Passages verified", "Wrong", "Unsure", "Outdated", "Unread"];
const HINT = "`--out report.html` writes the page with the details.";

/** The short form of `report`: a row for each repository, another for its passages, then what was written. */
export function healthBlocks({ repositories, written }: HealthReport): Block[] {
  const columns = ["Repository", "Errors", "Warnings", "Stale docs", "Coverage", "Topics to review"];
  const counted = repositories.flatMap(({ name, summary }) =>
    summary.passages ? [readingRow(name, summary.passages)] : [],
  );
  const reading: Block = { kind: "table", columns: READING_COLUMNS, rows: counted };
  return [
    { kind: "table", columns, rows: repositories.map(rowOf) },
    ...(counted.length > 0 ? [reading] : []),
    { kind: "text", text: written.length > 0 ? `Wrote ${written.join(", ")}.` : { text: HINT, tone: "quiet" } },
  ];
}

/** `72.5%`, or `n/a` where there is nothing to count. */
export function percentText(percent: number | null): string {
  return percent === null ? "n/a" : `${percent}%`;
}

/** The colour of an overall coverage. */
export function coverageTone(percent: number | null): Tone {
  if (percent === null) return "quiet";
  if (percent >= GOOD_COVERAGE) return "good";
  return percent >= FAIR_COVERAGE ? "warning" : "bad";
}

/** The colour of a count of faults. */
export function faultTone(faults: number, tone: Tone = "bad"): Tone {
  return faults > 0 ? tone : "good";
}

function readingRow(name: string, passages: PassageCounts): Styled[] {
  const { wrong, unsure, outdated, unread } = passages;
  const { covered, total, percent } = verifiedShare([passages]);
  return [
    name,
    total > 0 ? `${covered} of ${total} (${percentText(percent)})` : "-",
    { text: `${wrong}`, tone: faultTone(wrong) },
    ...[unsure, outdated].map((each) => ({ text: `${each}`, tone: faultTone(each, "warning") })),
    `${unread}`,
  ];
}

function rowOf({ name, summary, topics }: Health): Styled[] {
  const { errors, warnings, docs, coverage, topicsToReview } = summary;
  return [
    name,
    { text: `${errors}`, tone: faultTone(errors) },
    { text: `${warnings}`, tone: faultTone(warnings, "warning") },
    { text: `${docsBehind(summary)} of ${docs.total}`, tone: faultTone(docsBehind(summary)) },
    { text: percentText(coverage), tone: coverageTone(coverage) },
    topics.length > 0 ? { text: `${topicsToReview} of ${topics.length}`, tone: faultTone(topicsToReview) } : "-",
  ];
}
