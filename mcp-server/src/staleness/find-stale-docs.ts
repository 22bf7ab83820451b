import type { Finding } from "../audit/finding.ts";
import { listDocs } from "../docs/doc-index.ts";
import { isChangelog, isLicence } from "../docs/doc-kinds.ts";
import { roleOf } from "../repo/file-roles.ts";
import { globMatcher } from "../repo/globs.ts";
import { byText, isWithin } from "../repo/paths.ts";
import { remembered } from "../repo/remembered.ts";
import type { Repository } from "../repo/repository.ts";
import { verdictStamps } from "../verdicts/store.ts";
import type { ChangedPassage } from "./changed-passages.ts";
import { findingsIn, isBreakage } from "./doc-findings.ts";
import { adviceFor, ageReasons, LEVELS, type Level, levelFor, scoreFor } from "./grading.ts";
import type { Measurement } from "./measure-docs.ts";
import { readReviews } from "./review-store.ts";
import { LEAST_STRONG_WEIGHT, lineReasons, type SuspectLine, suspectLines } from "./suspect-lines.ts";

/** What to measure. Whatever is left out comes from the configuration. */
export interface StaleOptions {
  threshold?: number;
  days?: boolean;
  path?: string;
  docPattern?: string[];
  ignore?: string[];
  showFresh?: boolean;
}

/** How far one doc is behind its code. */
export interface DocStaleness {
  file: string;
  level: Level;
  commitsBehind: number;
  daysBehind: number;
  ageDays: number;
  /** Null where the history cannot tell. */
  lastUpdated: string | null;
  /** Absent if it was never reviewed. */
  lastReviewed?: string;
  score: number;
  advice?: "review" | "regenerate";
  related: string[];
  /** The symbols that the doc names and that changed since. */
  changedSymbols: string[];
  /** Those that name a line come first. */
  reasons: string[];
  passages: ChangedPassage[];
}

/** The docs, those most likely to be wrong first. */
export interface StaleReport {
  threshold: number;
  unit: "commits" | "days";
  summary: Record<Level | "total" | "freshWithChanges", number>;
  /** The line that most needs a look in each of the first few fresh docs that have one. */
  freshLines: { file: string; line: number; reason: string }[];
  docs: DocStaleness[];
}

type Scale = Pick<StaleReport, "threshold" | "unit">;

interface Ranked {
  row: DocStaleness;
  lines: SuspectLine[];
  /** How much of what it names has changed. */
  risk: number;
}

const EXEMPT = {
  record: "it records the past, so it cannot fall behind",
  imports: "it only imports other files, which are checked by themselves",
};
const VERIFIED = "each of its passages was found true, and the code behind those verdicts is unchanged";
const MAX_FRESH_LINES = 10;
const DEFAULT_THRESHOLD = { commits: 10, days: 30 };
const DAY_SECONDS = 86_400;
/** A changed signature is likelier to have made a doc wrong than a changed body. */
const SIGNATURE_WEIGHT = 2;

/** Says which docs have fallen behind their related code, and why. */
export async function findStaleDocs(repo: Repository, options: StaleOptions = {}): Promise<StaleReport> {
  const scale = scaleOf(repo, options);
  const docs = docsToCheck(repo, options);
  const reviews = readReviews(repo);
  const measured = await remembered(repo, "staleness", [docs, reviews, verdictStamps(repo)], async () =>
    (await import("./measure-docs.ts")).measureDocs(repo, docs, reviews),
  );
  const findings = await findingsIn(repo, docs);
  const ranked = measured
    .map((each): Ranked => {
      const own = findings.get(each.file) ?? [];
      const lines = suspectLines(own, each.passages);
      const risk = each.changedSymbols.length + each.changedSignatures * SIGNATURE_WEIGHT;
      return { row: grade(repo, scale, each, own, lines), lines, risk };
    })
    .sort(likeliestFirst);
  const all = ranked.map(({ row }) => row);
  const counts = LEVELS.map((level) => [level, all.filter((row) => row.level === level).length]);
  const fresh = ranked.filter(({ row }) => row.level === "fresh");
  const freshWithChanges = fresh.filter(({ row }) => row.passages.length > 0).length;
  const freshLines = fresh.flatMap(({ row: { file }, lines: [first] }) =>
    first && first.weight >= LEAST_STRONG_WEIGHT ? { file, line: first.line, reason: first.reason } : [],
  );
  return {
    ...scale,
    summary: { ...Object.fromEntries(counts), total: all.length, freshWithChanges },
    freshLines: freshLines.slice(0, MAX_FRESH_LINES),
    docs: all.filter((row) => options.showFresh || row.level !== "fresh"),
  };
}

/** Among the docs that are behind, a line that needs a look outweighs any count of commits. */
function likeliestFirst(a: Ranked, b: Ranked): number {
  const levelOf = ({ row }: Ranked): number => LEVELS.indexOf(row.level);
  const groupOf = (each: Ranked): number => Math.max(levelOf(each), LEVELS.indexOf("aging"));
  const strongOf = ({ lines }: Ranked): number[] =>
    lines.flatMap(({ weight }) => (weight >= LEAST_STRONG_WEIGHT ? weight : []));
  return (
    groupOf(a) - groupOf(b) ||
    (strongOf(b)[0] ?? 0) - (strongOf(a)[0] ?? 0) ||
    levelOf(a) - levelOf(b) ||
    strongOf(b).length - strongOf(a).length ||
    b.risk - a.risk ||
    b.row.score - a.row.score ||
    b.row.commitsBehind - a.row.commitsBehind ||
    byText(a.row.file, b.row.file)
  );
}

function scaleOf(repo: Repository, options: StaleOptions): Scale {
  const configured = repo.config["stale-docs"];
  const unit = (options.days ?? configured?.days) ? "days" : "commits";
  // A threshold that the file gives in commits says nothing about days.
  const sameUnit = (unit === "days") === (configured?.days ?? false);
  return {
    threshold: options.threshold ?? (sameUnit ? configured?.threshold : undefined) ?? DEFAULT_THRESHOLD[unit],
    unit,
  };
}

function docsToCheck(repo: Repository, options: StaleOptions): string[] {
  const configured = repo.config["stale-docs"];
  const pattern = options.docPattern ?? configured?.["doc-pattern"];
  const isIgnored = globMatcher(options.ignore ?? configured?.ignore ?? []);
  const docs = pattern
    ? repo.tree.paths.filter(globMatcher(pattern)).filter((path) => roleOf(path) !== "generated")
    : listDocs(repo.tree);
  return docs.filter(
    (doc) => isWithin(doc, options.path ?? "") && !isChangelog(doc) && !isLicence(doc) && !isIgnored(doc),
  );
}

function grade(
  repo: Repository,
  scale: Scale,
  measured: Measurement,
  findings: Finding[],
  lines: SuspectLine[],
): DocStaleness {
  const { file, related, commitsBehind, changedSymbols, reviewedAt } = measured;
  const now = Math.floor(Date.now() / 1000);
  const changedAt = typeof measured.changedAt === "number" ? measured.changedAt : now;
  const checkedAt = Math.max(changedAt, reviewedAt ? Date.parse(reviewedAt) / 1000 : 0);
  const daysUntil = (time: number): number => Math.max(0, Math.floor((time - checkedAt) / DAY_SECONDS));
  const [daysBehind, ageDays] = [daysUntil(measured.newestCommit), daysUntil(now)];

  let level = levelFor(scale.unit === "days" ? daysBehind : commitsBehind, scale.threshold);
  let reasons = [...measured.reasons, ...ageReasons(ageDays)];
  if (measured.holds) {
    level = "fresh";
    reasons = findings.length > 0 ? [] : [VERIFIED];
  } else if (related.length === 0 && commitsBehind === 0) {
    level = "unmapped";
    reasons = measured.exempt ? [EXEMPT[measured.exempt]] : ["no related code was found", ...reasons];
  } else if (measured.changedAt === "unknown" || (level === "fresh" && repo.git?.shallow.length)) {
    level = "unknown";
    reasons = [repo.git?.head ? "the shallow history cannot tell" : "there is no history to tell by"];
  }
  const isWrong = findings.some(({ severity, proof }) => severity === "error" || proof);
  if (findings.some(isBreakage)) level = "critical";
  else if (isWrong && LEVELS.indexOf(level) > LEVELS.indexOf("aging")) level = "aging";
  const score = scoreFor(commitsBehind, measured.unnamedExports, ageDays);
  const advice = adviceFor(level, score);
  const lastUpdated = measured.changedAt === "unknown" ? null : new Date(changedAt * 1000).toISOString();
  return {
    file,
    level,
    commitsBehind,
    daysBehind,
    ageDays,
    lastUpdated,
    lastReviewed: reviewedAt,
    score,
    advice,
    related,
    changedSymbols,
    reasons: [...lineReasons(lines), ...reasons],
    passages: measured.passages,
  };
}
