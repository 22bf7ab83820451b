import { historyNote } from "../audit/explain.ts";
import type { Finding } from "../audit/finding.ts";
import { scanPaths } from "../audit/scope.ts";
import { unsilenced } from "../audit/settings.ts";
import { groupBy } from "../repo/collections.ts";
import type { Repository } from "../repo/repository.ts";
import { count } from "../repo/wording.ts";

const MAX_LISTED_ERRORS = 3;

/** For each of these docs that a commit made wrong, the audit's errors that prove it. */
export async function brokenDocs(repo: Repository, docs: readonly string[]): Promise<Map<string, Finding[]>> {
  if (docs.length === 0 || !repo.git?.head) return new Map();
  const { findings } = await scanPaths(repo, docs, { memory: "broken-docs" });
  const proven = unsilenced(repo, findings).filter(({ severity, evidence }) => severity === "error" && evidence);
  return groupBy(proven, ({ file }) => file);
}

/** A doc's errors, in words. */
export function brokenReasons(errors: readonly Finding[]): string[] {
  const listed = errors
    .slice(0, MAX_LISTED_ERRORS)
    .map((error) => `line ${error.line} is wrong: ${error.message.replace(/\.$/, "")}; ${historyNote(error)}`);
  const more = errors.length - listed.length;
  return more > 0 ? [...listed, `the audit lists ${count(more, "more such error")}`] : listed;
}
