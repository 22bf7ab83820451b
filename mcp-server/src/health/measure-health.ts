import { basename } from "node:path";
import { auditDocs } from "../audit/audit-docs.ts";
import { gravestFirst } from "../audit/explain.ts";
import { measureCoverage } from "../coverage/measure.ts";
import { countPassages } from "../reading/count-passages.ts";
import { tryGit } from "../repo/git.ts";
import type { Repository } from "../repo/repository.ts";
import { STATE_FOLDER } from "../repo/state-file.ts";
import { appendLog, readLog } from "../repo/state-log.ts";
import { findStaleDocs } from "../staleness/find-stale-docs.ts";
import { listTopics } from "../topics/list-topics.ts";
import { HEALTH, type Health, SNAPSHOT } from "./model.ts";

const LOG_NAME = "staleness-log.jsonl";
const LOG_FORMAT = { version: 1, schema: SNAPSHOT };
/** The end of a remote's address, after the host, so that no credential can be part of it. */
const OWNER_AND_NAME = /^(?:\w+:\/\/[^/]+\/|[^/\\:]{2,}:(?!\/))(?:[^?#]*\/)?([\w.~-]+\/[\w.-]+?)(?:\.git)?\/?$/;

/** Runs every analysis, with the repository's own configuration. */
export async function measureHealth(repo: Repository): Promise<Health> {
  const trend = readLog(repo, LOG_NAME, LOG_FORMAT).sort((a, b) => Date.parse(a.date) - Date.parse(b.date));
  const audit = await auditDocs(repo);
  const staleness = await findStaleDocs(repo, { showFresh: true });
  const coverage = await measureCoverage(repo);
  const topics = await listTopics(repo);
  // Parsing drops the fields that a report does not promise.
  return HEALTH.parse({
    name: nameOf(repo),
    summary: {
      date: new Date().toISOString(),
      commit: repo.git?.head ?? null,
      docs: staleness.summary,
      coverage: coverage.percent,
      errors: audit.summary.errors,
      warnings: audit.summary.warnings,
      topicsToReview: topics.filter(({ status }) => status !== "reviewed").length,
      passages: await countPassages(repo),
    },
    staleness,
    coverage,
    checked: audit.checked,
    findings: gravestFirst(audit.findings),
    topics,
    trend,
    warnings: [...new Set(repo.warnings)].sort(),
  } satisfies Health);
}

/** Appends the summary to the log and to the trend, and gives the log's path. */
export function recordSnapshot(repo: Repository, health: Health): string {
  appendLog(repo, LOG_NAME, LOG_FORMAT, health.summary);
  health.trend.push(health.summary);
  return `${STATE_FOLDER}/${LOG_NAME}`;
}

function nameOf({ root, git }: Repository): string {
  const remote = git ? tryGit(root, ["config", "--get", "remote.origin.url"]).output.toString().trim() : "";
  return OWNER_AND_NAME.exec(remote)?.[1] ?? basename(root);
}
