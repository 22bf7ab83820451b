import { CodeIndex } from "../code/code-index.ts";
import { languageOf } from "../code/languages.ts";
import { isHandWritten, isProduct, readSources } from "../code/sources.ts";
import { indexComments, indexDocs, listDocs } from "../docs/doc-index.ts";
import { isHistorical, isLicence, isSuperseded, isVersionedCopy } from "../docs/doc-kinds.ts";
import type { Past } from "../past/steps.ts";
import { byText } from "../repo/paths.ts";
import type { Audit, Check, Page } from "./check.ts";
import { type Finding, isOmission } from "./finding.ts";
import { OF_NAMES, repeatsOf } from "./mentions/repeats.ts";
import { CHECKS } from "./rules/index.ts";
import { vocabularyOf } from "./vocabulary.ts";

const SEVERITIES = ["error", "warning", "info"];

/** Reads all that the checks need. `wanted` picks the files to audit. */
export async function prepareAudit(past: Past, wanted: (file: string) => boolean, runExamples = false): Promise<Audit> {
  const { repo, tree } = past;
  const sources = await readSources(repo, isHandWritten, tree);
  const docs = await indexDocs(repo, listDocs(tree), tree);
  const comments = await indexComments(repo, new Map([...sources].filter(([file]) => wanted(file))), tree);
  const pages: Page[] = [...docs]
    .filter(([file]) => wanted(file) && !isLicence(file))
    .map(([file, facts]) => ({ file, facts, historical: isHistorical(file) || isSuperseded(file, docs.keys()) }));
  for (const [file, facts] of comments) {
    const [language, source] = [languageOf(file)?.id, sources.get(file)];
    // What is wrong in a generated file must be mended elsewhere, and a fix would be overwritten.
    if (language && source && !facts.generated)
      pages.push({ file, facts, historical: false, source: { language, facts: source } });
  }
  const code = new CodeIndex(tree, new Map([...sources].filter(([file]) => isProduct(file))), repo.warn);
  const vocabulary = await vocabularyOf(repo, tree, sources);
  return { repo, tree, code, docs, pages, past, vocabulary, runExamples, tally: { held: 0, unjudged: 0 } };
}

/** The findings of every check that no ignore comment silences, in the order of files and lines. */
export async function runChecks(audit: Audit, checks: readonly Check[] = CHECKS): Promise<Finding[]> {
  const ignores = new Map(audit.pages.map(({ file, facts }) => [file, facts.ignores]));
  const found: Finding[] = [];
  for (const { rule, run } of checks) {
    await audit.repo.progress(`Checking ${rule}`);
    for (const problem of await run(audit)) {
      if (OF_NAMES.has(problem.rule ?? rule) && audit.vocabulary.inGenerated(problem.text)) continue;
      // A snapshot is frozen, and may take the pages and pictures that it lacks from other versions.
      found.push({ rule, ...problem, ...(isVersionedCopy(problem.file) && { severity: "info", fixable: undefined }) });
    }
  }
  found.push(...repeatsOf(found, audit));
  const isSilenced = ({ file, line, rule }: Finding): boolean =>
    ignores
      .get(file)
      ?.some(({ from, to, rules }) => from <= line && line <= to && (rules.length === 0 || rules.includes(rule))) ??
    false;
  return withoutOverlaps(found)
    .filter((finding) => !isSilenced(finding))
    .sort((a, b) => byText(a.file, b.file) || a.line - b.line || a.column - b.column);
}

/** Where checks fault the same words, the gravest stays; then the one that knows most; then the earlier check's. */
function withoutOverlaps(findings: Finding[]): Finding[] {
  const knowledge = (finding: Finding): number => (finding.evidence ? 2 : 0) + (finding.fixable ? 1 : 0);
  const ranked = findings.toSorted(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || knowledge(b) - knowledge(a),
  );
  const keptByLine = new Map<string, Finding[]>();
  for (const finding of ranked) {
    const key = `${finding.line} ${finding.file}`;
    const kept = keptByLine.get(key) ?? [];
    // An omission has no words of its own, and shares those of the comment.
    const overlaps = (other: Finding): boolean =>
      !isOmission(other) &&
      other.column < finding.column + finding.text.length &&
      finding.column < other.column + other.text.length;
    if (isOmission(finding) || !kept.some(overlaps)) keptByLine.set(key, [...kept, finding]);
  }
  return [...keptByLine.values()].flat();
}
