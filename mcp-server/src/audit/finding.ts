import type { Evidence } from "../past/steps.ts";
import type { Position } from "../repo/lines.ts";
import type { RuleId } from "../repo/rule-ids.ts";
import type { Quote } from "../verdicts/model.ts";

/** `error` rests on a commit or a complete look-up, and `warning` on less. What is only possible is `info`. */
export type Severity = "error" | "warning" | "info";

/** Words that are wrong. */
export interface Finding extends Position {
  rule: RuleId;
  severity: Severity;
  file: string;
  /** The wrong words alone, exactly as they stand at `line` and `column`. */
  text: string;
  /** One sentence on what is wrong. The evidence and the replacement are added by whoever shows it. */
  message: string;
  /** What should stand in place of `text`. */
  replacement?: string;
  /** The replacement is certain, so `fix` applies it. */
  fixable?: true;
  evidence?: Evidence;
  /** The code that a reader quoted against the words. */
  proof?: Quote;
}

/** What a check says of some words. The rule is the check's own, unless only history could tell what the words were. */
export type Problem = Omit<Finding, "rule"> & { rule?: RuleId };

/** Whether a finding says that something is left out, rather than that words are wrong. */
export function isOmission({ rule }: Finding): boolean {
  return rule === "missing-param" || rule === "missing-throws";
}
