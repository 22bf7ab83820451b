import { groupBy } from "../repo/collections.ts";
import { isWithin } from "../repo/paths.ts";
import type { Repository } from "../repo/repository.ts";
import { beyondBaseline, openBaseline, updateBaseline } from "./baseline.ts";
import type { Finding, Severity } from "./finding.ts";
import type { Scan } from "./scan.ts";
import { isAmong, scanPaths } from "./scope.ts";
import { withSettings } from "./settings.ts";

/** What to audit, and how. */
export interface AuditOptions {
  /** Files and folders; the whole repository if there are none. */
  paths?: string[];
  all?: boolean;
  runExamples?: boolean;
  updateBaseline?: boolean;
}

/** The verdict on one doc, or on the comments of one source file. */
export type AuditedFile = Scan["files"][number] & { status: "valid" | "warnings" | "invalid" };

/** The wrong lines, in the order of files and lines. */
export interface AuditReport {
  summary: { files: number; errors: number; warnings: number; infos: number; fixable: number; baselined: number };
  /** How many references held, failed (those in the baseline too) and could not be judged. */
  checked: { held: number; failed: number; unjudged: number };
  /** The path of the baseline, if it was updated. */
  baseline?: string;
  findings: Finding[];
  files: AuditedFile[];
}

/** Audits docs and comments. */
export async function auditDocs(repo: Repository, options: AuditOptions = {}): Promise<AuditReport> {
  const { paths = [], runExamples } = options;
  let baseline = openBaseline(repo);
  const { files, tally, ...scanned } = await scanPaths(repo, paths, { runExamples });
  for (const path of paths) {
    if (!files.some(({ file }) => isWithin(file, path))) repo.warn(`${path || "."}: has no docs or comments to audit`);
  }
  const found = withSettings(repo, scanned.findings);
  if (options.updateBaseline) {
    const isNamed = isAmong(paths);
    const wasRead = (file: string): boolean => isNamed(file) && !repo.unfetched.has(file);
    updateBaseline(baseline, found, ({ file, rule }) => wasRead(file) && (runExamples || rule !== "failing-example"));
    baseline = openBaseline(repo);
  }
  const fresh = beyondBaseline(baseline, found);
  const counted = (wanted: Severity): number => fresh.filter(({ severity }) => severity === wanted).length;
  const faults = fresh.filter(({ severity }) => severity !== "info");
  const faultsByFile = groupBy(faults, ({ file }) => file);
  const baselined = found.length - fresh.length;
  return {
    summary: {
      files: files.length,
      errors: counted("error"),
      warnings: counted("warning"),
      infos: counted("info"),
      fixable: faults.filter(({ fixable }) => fixable).length,
      baselined,
    },
    checked: { held: tally.held, failed: faults.length + baselined, unjudged: tally.unjudged },
    ...(options.updateBaseline && { baseline: baseline.path }),
    findings: options.all ? fresh : faults,
    files: files.map(({ file, ...rest }) => ({ file, status: statusOf(faultsByFile.get(file)), ...rest })),
  };
}

function statusOf(faults: readonly Finding[] = []): AuditedFile["status"] {
  if (faults.length === 0) return "valid";
  return faults.some(({ severity }) => severity === "error") ? "invalid" : "warnings";
}
