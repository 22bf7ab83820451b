import { type Finding, isOmission } from "../audit/finding.ts";
import { scanPaths } from "../audit/scope.ts";
import { unsilenced } from "../audit/settings.ts";
import { groupBy } from "../repo/collections.ts";
import type { Repository } from "../repo/repository.ts";

/** For each of these docs, the audit's errors and warnings of wrong words. */
export async function findingsIn(repo: Repository, docs: readonly string[]): Promise<Map<string, Finding[]>> {
  if (docs.length === 0) return new Map();
  const { findings } = await scanPaths(repo, docs, { memory: "broken-docs" });
  return groupBy(
    unsilenced(repo, findings).filter((finding) => !isOmission(finding)),
    ({ file }) => file,
  );
}

/** Whether it is an error that a commit caused. */
export function isBreakage({ severity, evidence }: Finding): boolean {
  return severity === "error" && evidence !== undefined;
}
