import { count, listSome } from "../repo/wording.ts";
import type { DocStaleness, StaleReport } from "../staleness/find-stale-docs.ts";
import { LEVELS, type Level } from "../staleness/grading.ts";
import { isLineReason } from "../staleness/suspect-lines.ts";
import { type Block, type Entry, listBlocks, type Tone } from "./blocks.ts";

/** The colour of each level. */
export const LEVEL_TONES: Record<Level, Tone> = {
  critical: "bad",
  stale: "bad",
  aging: "warning",
  unknown: "quiet",
  unmapped: "quiet",
  fresh: "good",
};

/** The stale report: the docs to look at, each with its reasons, then the totals. */
export function staleBlocks({ docs, freshLines, summary, threshold, unit }: StaleReport): Block[] {
  if (summary.total === 0) return [{ kind: "text", text: "No docs to check." }];
  const at = (...levels: Level[]): DocStaleness[] => docs.filter((doc) => levels.includes(doc.level));
  const behind = at("critical", "stale", "aging");
  const namesLine = ({ reasons }: DocStaleness): boolean => isLineReason(reasons[0] ?? "");
  const inFresh = freshLines.map(({ file, line, reason }) => ({ title: [`${file}:${line}`], details: [reason] }));
  // A line to look at is worth more than a count of commits, even in a fresh doc.
  const blocks = [
    ...listBlocks(behind.filter(namesLine).map(entryOf), "Docs behind their code, likeliest to be wrong first"),
    ...listBlocks(inFresh, "Lines to look at in fresh docs"),
    ...listBlocks(
      behind.filter((doc) => !namesLine(doc)).map(entryOf),
      "Docs behind their code, with no line known to be affected",
    ),
  ];
  if (blocks.length === 0 && summary.fresh > 0)
    blocks.push({ kind: "text", text: { text: "No doc is behind its code.", tone: "good" } });
  if (at("fresh").length > 0) {
    const rows = at("fresh").map((doc) => [doc.file, `${doc.commitsBehind}`, `${doc.daysBehind}`, `${doc.ageDays}`]);
    blocks.push(
      { kind: "heading", text: "Fresh docs" },
      { kind: "table", columns: ["Doc", "Commits behind", "Days behind", "Age"], rows },
    );
  }
  for (const [level, meaning] of [
    ["unknown", "The history cannot tell"],
    ["unmapped", "No related code"],
  ] as const) {
    const files = at(level).map((doc) => doc.file);
    if (files.length > 0)
      blocks.push({ kind: "text", text: { text: `${meaning}: ${listSome(files)}.`, tone: "quiet" } });
  }
  const counts = LEVELS.filter((level) => summary[level] > 0).map((level) => `${summary[level]} ${level}`);
  const changed =
    summary.freshWithChanges > 0
      ? ` ${count(summary.freshWithChanges, "fresh doc has", "fresh docs have")} passages whose code changed.`
      : "";
  blocks.push({
    kind: "text",
    text: `${count(summary.total, "doc")}: ${counts.join(", ")} (threshold: ${threshold} ${unit}).${changed}`,
  });
  return blocks;
}

function entryOf(doc: DocStaleness): Entry {
  const behind = `${count(doc.commitsBehind, "commit")}, ${count(doc.daysBehind, "day")} behind`;
  const score = `score ${doc.score.toFixed(2)}${doc.advice ? `: ${doc.advice}` : ""}`;
  return {
    title: [
      { text: doc.level, tone: LEVEL_TONES[doc.level] },
      doc.file,
      { text: `${behind}; ${score}`, tone: "quiet" },
    ],
    details: doc.reasons,
  };
}
