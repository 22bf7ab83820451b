import type { AuditReport } from "../audit/audit-docs.ts";
import { explain, gravestFirst } from "../audit/explain.ts";
import type { Finding, Severity } from "../audit/finding.ts";
import { count } from "../repo/wording.ts";
import { type Block, listBlocks, type Styled, type Tone } from "./blocks.ts";
import { functionBlocks, type TableRequest, tablesToShow } from "./function-tables.ts";

const TONES: Record<Severity, Tone> = { error: "bad", warning: "warning", info: "quiet" };

/** The audit's report: the wrong lines, the tables of functions that were asked for, then the totals. When all is well it is one line. */
export function auditBlocks(report: AuditReport, request: TableRequest): Block[] {
  return [
    ...findingBlocks(report.findings),
    ...tablesToShow(report.files, request).flatMap(functionBlocks),
    { kind: "text", text: totalsOf(report) },
  ];
}

/** Findings as a list, the gravest first; nothing if there are none. */
export function findingBlocks(findings: readonly Finding[]): Block[] {
  const entries = gravestFirst(findings).map((finding) => ({
    title: [
      `${finding.file}:${finding.line}`,
      { text: finding.severity, tone: TONES[finding.severity] },
      { text: finding.rule, tone: "quiet" as const },
    ],
    details: explain(finding),
  }));
  return listBlocks(entries);
}

function totalsOf({ summary, checked, files, baseline }: AuditReport): Styled {
  const { errors, warnings, fixable, baselined } = summary;
  if (baseline)
    return `Recorded ${count(baselined, "finding")} in ${baseline}. From now on only new ones are reported.`;
  if (summary.files === 0) return "No docs or comments to audit.";
  const known = baselined > 0 ? ` ${count(baselined, "finding")} in the baseline.` : "";
  if (errors + warnings === 0) {
    const held = `${count(checked.held, "reference")} held`;
    return { text: `No problems in ${count(summary.files, "file")}; ${held}.${known}`, tone: "quiet" };
  }
  const faulty = files.filter(({ status }) => status !== "valid").length;
  const cure = fixable > 0 ? ` \`docwitness fix --write\` fixes ${fixable}.` : "";
  const faults = `${count(errors, "error")} and ${count(warnings, "warning")}`;
  return `${faults} in ${faulty} of ${count(summary.files, "file")}.${cure}${known}`;
}
