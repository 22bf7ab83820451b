import { explain } from "../audit/explain.ts";
import { describeChange, describeMentions, needsMigrationNote } from "../impact/describe.ts";
import type { Change, ImpactReport, NewFinding } from "../impact/model.ts";
import { groupBy } from "../repo/collections.ts";
import { count, listSome } from "../repo/wording.ts";
import { findingBlocks } from "./audit.ts";
import { type Block, type Entry, listBlocks } from "./blocks.ts";
import { outdatedBlocks } from "./passages.ts";

const MAX_FILES_SHOWN = 5;

/** The changes that bear on docs, each with its lines; the rest is only counted. */
export function impactBlocks({ summary, changes, findings, passages }: ImpactReport): Block[] {
  const byCause = groupBy(findings, ({ cause }) => cause);
  const shown = changes.filter(
    (change) =>
      change.documented !== true &&
      (change.mentions.length > 0 || (change.kind !== "moved" && change.kind !== "signature-changed")),
  );
  const entries = shown.map((change) => entryOf(change, byCause.get(change.name) ?? []));
  const breaking = changes.filter(needsMigrationNote).map(({ name }) => `\`${name}\``);
  const totals = `${count(summary.changes, "change")} to the API, files or scripts`;
  return [
    ...listBlocks(entries),
    ...findingBlocks(byCause.get(undefined) ?? []),
    ...outdatedBlocks(passages),
    ...(breaking.length > 0
      ? [{ kind: "text" as const, text: `Users of ${listSome(breaking)} need a migration note in the changelog.` }]
      : []),
    {
      kind: "text",
      text:
        summary.wrongLines > 0
          ? `${totals}; ${count(summary.wrongLines, "doc line")} now wrong.`
          : { text: `${totals}; no doc line is left wrong.`, tone: "quiet" },
    },
  ];
}

function entryOf(change: Change, findings: readonly NewFinding[]): Entry {
  const { kind, file, line, before, after, mentions, belongsIn } = change;
  const own = findings.filter((finding) =>
    mentions.some((each) => each.file === finding.file && each.line === finding.line),
  );
  const others = mentions.filter(
    (each) => !own.some((finding) => each.file === finding.file && each.line === finding.line),
  );
  const tone = mentions.some(({ wrong }) => wrong) ? "bad" : kind === "added" ? "quiet" : "warning";
  return {
    title: [line ? `${file}:${line}` : file, { text: kind, tone }],
    details: [
      describeChange(change),
      ...(kind === "signature-changed" ? [`before: \`${before}\``, `after:  \`${after}\``] : []),
      ...own.map(
        (finding) =>
          `${finding.file}:${finding.line}: ${explain(finding)
            .filter((words) => words !== describeChange(change))
            .join(" ")}`,
      ),
      ...(others.length > 0
        ? [
            `worth reading: ${listSome(
              describeMentions(others).map((each) => `\`${each}\``),
              MAX_FILES_SHOWN,
            )}`,
          ]
        : []),
      ...(kind === "added" ? [`Nothing describes it${belongsIn ? `; it belongs in ${belongsIn}` : ""}.`] : []),
    ],
  };
}
