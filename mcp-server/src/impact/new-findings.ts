import { identityOf } from "../audit/baseline.ts";
import type { Audit, Page } from "../audit/check.ts";
import type { Finding } from "../audit/finding.ts";
import { prepareAudit, runChecks } from "../audit/run-checks.ts";
import { unsilenced, withSettings } from "../audit/settings.ts";
import type { DocFacts } from "../docs/claim.ts";
import { Past } from "../past/steps.ts";
import { memoised, surplusOf } from "../repo/collections.ts";
import type { History } from "../repo/history.ts";
import type { Delta } from "./delta.ts";
import { isSoundDocEdit } from "./doc-edits.ts";

/** All that a page says of the code, to search for a word in. */
export const codeTextOf = memoised(({ claims, spans, fences }: DocFacts): string =>
  [...[...claims, ...spans].map(({ text }) => text), ...fences.map(({ code }) => code)].join("\n"),
);

/** Prepares the audit of the pages that changed, or that hold one of the words. */
export async function auditAfter(delta: Delta, words: readonly string[], history?: History): Promise<Audit> {
  const past = new Past(delta.repo, history, delta.after.tree, delta.before.tree);
  const audit = await prepareAudit(past, () => true);
  const changed = new Set(delta.changed);
  const isTouched = ({ file, facts }: Page): boolean =>
    !delta.unreadable.has(file) && (changed.has(file) || words.some((word) => codeTextOf(facts).includes(word)));
  return { ...audit, pages: audit.pages.filter(isTouched) };
}

/** The findings of that audit which the same pages did not have before. Of the infos, only missing parameters are kept. */
export async function newFindings(delta: Delta, audit: Audit): Promise<Finding[]> {
  if (audit.pages.length === 0 || (await isSoundDocEdit(delta, audit))) return [];
  const { repo, before, moves } = delta;
  const all = await runChecks(audit);
  const omitted = withSettings(repo, all).filter(
    ({ rule, severity }) => rule === "missing-param" && severity === "info",
  );
  const found = [...unsilenced(repo, all), ...omitted];
  if (found.length === 0) return [];
  const files = new Set(found.map(({ file }) => file));
  const past = new Past({ ...repo, warn: () => {} }, audit.past.history, before.tree, before.tree);
  const earlier = await runChecks(await prepareAudit(past, (file) => files.has(moves.get(file) ?? file)));
  const reported = earlier.filter(({ severity, rule }) => severity !== "info" || rule === "missing-param");
  return withoutKnown(found, reported, moves);
}

/** Takes one finding away for each that was there before, when some files had other paths. */
export function withoutKnown<T extends Finding>(found: T[], earlier: readonly Finding[], moves: Delta["moves"]): T[] {
  // An omission has no words of its own, so it is told by its message.
  const keyOf = (finding: Finding): string =>
    identityOf({
      ...finding,
      file: moves.get(finding.file) ?? finding.file,
      ...(finding.rule === "missing-param" && { text: finding.message }),
    });
  return surplusOf(found, earlier, keyOf);
}
