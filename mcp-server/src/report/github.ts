import { explain, gravestFirst } from "../audit/explain.ts";
import type { Finding, Severity } from "../audit/finding.ts";
import { printable } from "../repo/printable.ts";

const COMMANDS: Record<Severity, string> = { error: "error", warning: "warning", info: "notice" };
const SPECIAL_IN_MESSAGE = /[%\n]/g;
const SPECIAL_IN_PROPERTY = /[%\n:,]/g;

/** Findings as the workflow commands that annotate lines on GitHub. It shows only the first few, so errors lead. */
export function toAnnotations(findings: readonly Finding[]): string {
  return gravestFirst(findings).map(annotationOf).join("");
}

/** A remark on the run as a whole. */
export function toRemark(level: "notice" | "warning", message: string): string {
  return `::${level} title=docwitness::${escaped(message, SPECIAL_IN_MESSAGE)}\n`;
}

function annotationOf(finding: Finding): string {
  const { file, line, column, rule, severity } = finding;
  const properties = `file=${escaped(file, SPECIAL_IN_PROPERTY)},line=${line},col=${column},title=docwitness ${rule}`;
  return `::${COMMANDS[severity]} ${properties}::${escaped(explain(finding).join("\n"), SPECIAL_IN_MESSAGE)}\n`;
}

function escaped(text: string, special: RegExp): string {
  return printable(text).replace(special, encodeURIComponent);
}
