import { count } from "../repo/wording.ts";
import type { ReviewReport } from "../staleness/review-doc.ts";
import { findingBlocks } from "./audit.ts";
import type { Block } from "./blocks.ts";

/** The report of `review`: what was recorded, and the errors that it does not clear. */
export function reviewBlocks({ file, record, findings }: ReviewReport): Block[] {
  const recorded: Block = { kind: "text", text: `Reviewed \`${file}\`. Commit \`${record}\` to share the review.` };
  if (findings.length === 0) return [recorded];
  const text = `It stays critical until you fix ${count(findings.length, "error")}:`;
  return [recorded, { kind: "text", text: { text, tone: "bad" } }, ...findingBlocks(findings)];
}
