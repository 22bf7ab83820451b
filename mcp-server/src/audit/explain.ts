import { dayOf, shortId } from "../repo/wording.ts";
import type { Fault } from "../verdicts/model.ts";
import { type Finding, isOmission, type Severity } from "./finding.ts";

const GRAVITY: Record<Severity, number> = { error: 2, warning: 1, info: 0 };

/** Errors, then warnings, then infos, each in the order that they had. */
export function gravestFirst(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((a, b) => GRAVITY[b.severity] - GRAVITY[a.severity]);
}

/** `commit abc1234 renamed it (Subject, 2024-05-01)`, if a commit made the words wrong. */
export function historyNote(finding: Finding): string | undefined {
  if (!finding.evidence) return undefined;
  const { commit, subject, date } = finding.evidence;
  return `commit ${shortId(commit)} ${deedOf(finding)} it (${subject}, ${dayOf(date)})`;
}

/** The message, then what is known of the cause and of the cure. */
export function explain(finding: Finding): string[] {
  const { message, text, replacement, fixable, proof } = finding;
  if (proof) return explainFault({ ...finding, proof });
  const cure = fixable ? `fix: \`${text}\` → \`${replacement}\`` : `did you mean \`${replacement}\`?`;
  return [message, historyNote(finding), replacement === undefined ? undefined : cure].filter(
    (line) => line !== undefined,
  );
}

/** A reader's message is its own words, so the words that it faults and its proof go with it. */
export function explainFault({ text, message, replacement, proof }: Fault): string[] {
  const cure =
    replacement === undefined ? [] : [replacement === "" ? "suggestion: delete it" : `suggestion: \`${replacement}\``];
  return [`"${text}": ${message}`, `proof: ${proof.file}:${proof.line} \`${proof.text}\``, ...cure];
}

function deedOf(finding: Finding): string {
  const { rule, replacement, fixable } = finding;
  if (rule.startsWith("wrong-") || isOmission(finding)) return "changed";
  if (replacement === undefined) return "removed";
  const change = rule === "missing-path" || rule === "broken-link" ? "moved" : "renamed";
  return fixable ? change : `removed or ${change}`;
}
