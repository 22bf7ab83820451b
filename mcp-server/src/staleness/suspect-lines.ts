// The lines of a doc that need a look, from the audit, the verdicts and the changes to its code.
import { historyNote } from "../audit/explain.ts";
import type { Finding } from "../audit/finding.ts";
import { describeCodeChange } from "../passages/code-change.ts";
import { count } from "../repo/wording.ts";
import type { ChangedPassage } from "./changed-passages.ts";

/** A line to look at, and why. */
export interface SuspectLine {
  line: number;
  reason: string;
  /** How likely the line is to be wrong. */
  weight: number;
}

type Kind = ChangedPassage["sign"] | "wrong" | "breakage" | "error" | "warning";

const WEIGHTS: Record<Kind, number> = {
  wrong: 10,
  breakage: 9,
  stated: 8,
  error: 7,
  call: 7,
  copy: 6,
  outdated: 6,
  warning: 5,
  list: 5,
  signature: 2,
  body: 1,
};
/** Below this, a line only names something that changed. */
export const LEAST_STRONG_WEIGHT = 5;
const MAX_TOLD = 3;

const SAYS: Record<ChangedPassage["sign"], (word?: string) => string> = {
  stated: (word) => `has \`${word}\`, which the code lost`,
  call: () => "spells out a call or a type that has changed",
  copy: () => "copies code that has changed",
  list: (word) => `starts a list that lacks the new \`${word}\``,
  outdated: () => "starts a passage that was verified against older code",
  signature: () => "names what has a new signature",
  body: () => "names code that has changed",
};

/** The likeliest to be wrong first. Each line comes once, and each cause at its first line. */
export function suspectLines(findings: readonly Finding[], passages: readonly ChangedPassage[]): SuspectLine[] {
  const all = [
    ...findings.map((finding) => ({ ...lineOfFinding(finding), cause: finding.text })),
    ...passages.map((passage) => ({ ...lineOfPassage(passage), cause: passage.word ?? passage.changes[0]?.name })),
  ].sort((a, b) => b.weight - a.weight || a.line - b.line);
  const told = new Set<number | string | undefined>();
  return all.flatMap(({ cause, ...suspect }) => {
    const isNew = !told.has(suspect.line) && !told.has(cause);
    told.add(suspect.line).add(cause);
    return isNew ? suspect : [];
  });
}

/** The first few in words. A weak sign is told only where there is no other. */
export function lineReasons(lines: readonly SuspectLine[]): string[] {
  const strong = lines.filter(({ weight }) => weight >= LEAST_STRONG_WEIGHT);
  const told = strong.length > 0 ? strong.slice(0, MAX_TOLD) : lines.slice(0, 1);
  const more = strong.length - told.length;
  const reasons = told.map(({ line, reason }) => `line ${line} ${reason}`);
  return more > 0 ? [...reasons, `${count(more, "more line needs", "more lines need")} a look`] : reasons;
}

/** Whether a row's reason is one of those that name a line. */
export function isLineReason(reason: string): boolean {
  return /^line \d/.test(reason);
}

function lineOfFinding(finding: Finding): SuspectLine {
  const { line, severity, evidence, proof, text } = finding;
  const message = finding.message.replace(/\.$/, "");
  if (proof) {
    const reason = `was found wrong in "${text}": ${message} (${proof.file}:${proof.line})`;
    return { line, reason, weight: WEIGHTS.wrong };
  }
  const kind = severity !== "error" ? "warning" : evidence ? "breakage" : "error";
  const facts = evidence ? `${message}; ${historyNote(finding)}` : message;
  return { line, reason: `${kind === "warning" ? "looks" : "is"} wrong: ${facts}`, weight: WEIGHTS[kind] };
}

function lineOfPassage({ line, sign, word, changes: [change] }: ChangedPassage): SuspectLine {
  return { line, reason: SAYS[sign](word) + (change ? `: ${describeCodeChange(change)}` : ""), weight: WEIGHTS[sign] };
}
