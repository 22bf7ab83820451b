import type { Finding } from "../../audit/finding.ts";
import { count } from "../../repo/wording.ts";
import { toAnnotations, toRemark } from "../../report/github.ts";
import type { PullRequestCheck } from "./check.ts";

/** GitHub shows this many errors and this many warnings of a step, and drops the rest without a word. */
const MAX_OF_EACH_SEVERITY = 10;
const MAX_ENGINE_WARNINGS = 10;

/** The annotations that GitHub will show, and notices of what it will not. The engine's warnings share one. */
export function annotationsOf({ findings, comment }: PullRequestCheck, warnings: readonly string[] = []): string {
  const skipped = warnings.filter((warning) => warning !== comment.reason);
  const first = (wanted: string, most: number): Finding[] =>
    findings.filter(({ severity }) => severity === wanted).slice(0, most);
  const roomForWarnings = MAX_OF_EACH_SEVERITY - Math.min(skipped.length, 1);
  const shown = [...first("error", MAX_OF_EACH_SEVERITY), ...first("warning", roomForWarnings)];
  const hidden = findings.length - shown.length;
  return [
    toAnnotations(shown),
    skipped.length > 0 ? toRemark("warning", linesOf(skipped)) : "",
    hidden > 0 ? toRemark("notice", `The job's summary lists ${count(hidden, "more finding")}.`) : "",
    comment.reason ? toRemark("notice", comment.reason) : "",
  ].join("");
}

function linesOf(warnings: readonly string[]): string {
  const rest = warnings.length - MAX_ENGINE_WARNINGS;
  return [...warnings.slice(0, MAX_ENGINE_WARNINGS), ...(rest > 0 ? [`and ${rest} more`] : [])].join("\n");
}
