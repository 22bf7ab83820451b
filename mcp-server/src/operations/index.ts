import { auditOperation } from "./audit.ts";
import { branchOperations } from "./branches.ts";
import { changelogOperation } from "./changelog.ts";
import { checkPatchOperation } from "./check-patch.ts";
import { contextOperations } from "./context.ts";
import { coverageOperation } from "./coverage.ts";
import { exportsOperation } from "./exports.ts";
import { fixOperation } from "./fix.ts";
import { generateOperation } from "./generate.ts";
import { impactOperation } from "./impact.ts";
import type { Operation } from "./operation.ts";
import { passageOperations } from "./passages.ts";
import { planOperation } from "./plan.ts";
import { prCommentOperation } from "./pr-comment.ts";
import { prJobOperations } from "./pr-jobs.ts";
import { publishOperation } from "./publish.ts";
import { reportOperation } from "./report.ts";
import { reviewOperation } from "./review.ts";
import { staleOperation } from "./stale.ts";
import { tuneExportOperation } from "./tune-export.ts";
import { tuneEvaluateOperation, tuneRunOperation } from "./tune-run.ts";
import { tuneScoreOperation } from "./tune-score.ts";
import { verdictOperations } from "./verdicts.ts";
import { verifyOperation } from "./verify.ts";
import { writeOperation } from "./write.ts";

/** Every operation, in the order of the help. */
export const OPERATIONS: readonly Operation[] = [
  staleOperation,
  reviewOperation,
  coverageOperation,
  exportsOperation,
  auditOperation,
  fixOperation,
  ...passageOperations,
  ...verdictOperations,
  verifyOperation,
  impactOperation,
  generateOperation,
  planOperation,
  ...contextOperations,
  ...branchOperations,
  changelogOperation,
  writeOperation,
  reportOperation,
  prCommentOperation,
  checkPatchOperation,
  publishOperation,
  ...prJobOperations,
  tuneRunOperation,
  tuneEvaluateOperation,
  tuneScoreOperation,
  tuneExportOperation,
];

/** The summary of each command that has subcommands. */
export const GROUPS: Readonly<Record<string, string>> = {
  context: "Keep topics: knowledge that spans files, and goes stale when they change",
  branches: "Choose the branches whose commits make a topic stale",
  pr: "Check the docs of a pull request, and update them after it is merged",
  tune: "Find the doc-writing prompts that work best for this repository",
};
