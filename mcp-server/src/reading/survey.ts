// All that is worked out about passages before any verdict is looked at. It is plain JSON, because it is cached.
import { isOmission } from "../audit/finding.ts";
import { prepareAudit, runChecks } from "../audit/run-checks.ts";
import { withSettings } from "../audit/settings.ts";
import { isAgentFile, localeOf } from "../docs/doc-kinds.ts";
import { changedSubjects } from "../passages/changes.ts";
import { codeFinder } from "../passages/code/find-code.ts";
import type { Lead } from "../passages/leads.ts";
import { type CodeChange, type CodePart, type Passage, spans } from "../passages/model.ts";
import type { PassageIndex } from "../passages/passage-index.ts";
import { isStrong } from "../passages/signs.ts";
import { seenVersions } from "../passages/written.ts";
import { Past } from "../past/steps.ts";
import { groupBy } from "../repo/collections.ts";
import { isReadme } from "../repo/file-roles.ts";
import { historyOf } from "../repo/history.ts";
import type { Repository } from "../repo/repository.ts";
import type { KnownFinding } from "./model.ts";

/** One passage, by its id. */
export interface Surveyed {
  id: string;
  code: CodePart[];
  /** The characters of its text and its code. */
  size: number;
  /** What changed in its code since it was written. */
  changes: CodeChange[];
  findings: KnownFinding[];
}

/** Each outweighs all below it. A translation repeats its original, so it comes last. */
const RISK = { original: 3200, strongSign: 1600, changed: 800, agentFile: 400, readme: 200, doc: 100, mostValues: 99 };

/** Finds the code for each passage, and puts the likeliest to be wrong first. */
export async function survey(repo: Repository, index: PassageIndex, passages: readonly Passage[]): Promise<Surveyed[]> {
  if (passages.length === 0) return [];
  const findings = groupBy(await knownFindings(repo, passages), ({ file }) => file);
  const leads = groupBy(await leadsOf(repo, index, passages), ({ passage }) => passage);
  const codeFor = await codeFinder(repo, index);
  const ranked: [Surveyed, risk: number][] = [];
  for (const [done, passage] of passages.entries()) {
    await repo.progress("Finding code", done, passages.length);
    const code = codeFor(passage);
    const ownLeads = leads.get(passage) ?? [];
    const changes = ownLeads.map(({ change }) => change);
    const size = [passage, ...code].reduce((sum, part) => sum + index.textOf(part).length, 0);
    const own = (findings.get(passage.file) ?? []).filter(({ line }) => spans(passage, line));
    const known = own.map(({ line, text, message }) => ({ line, text, message }));
    ranked.push([{ id: passage.id, code, size, changes, findings: known }, riskOf(index, passage, ownLeads)]);
  }
  return ranked.sort(([, a], [, b]) => b - a).map(([surveyed]) => surveyed);
}

async function leadsOf(repo: Repository, index: PassageIndex, passages: readonly Passage[]): Promise<Lead[]> {
  const past = new Past(repo, repo.git?.head ? await historyOf(repo) : undefined);
  return changedSubjects(past, index, passages, await seenVersions(past, index, passages));
}

function riskOf(index: PassageIndex, { file, values }: Passage, leads: readonly Lead[]): number {
  const isDoc = !index.sources.has(file);
  return (
    (isDoc && localeOf(file) ? 0 : RISK.original) +
    (leads.some(({ sign }) => isStrong(sign)) ? RISK.strongSign : 0) +
    (leads.length > 0 ? RISK.changed : 0) +
    (isAgentFile(file) ? RISK.agentFile : 0) +
    (isReadme(file) ? RISK.readme : 0) +
    (isDoc ? RISK.doc : 0) +
    Math.min(values, RISK.mostValues)
  );
}

/** What the files show by themselves. Searching the history for removed names would double the wait. */
async function knownFindings(
  repo: Repository,
  passages: readonly Passage[],
): Promise<(KnownFinding & { file: string })[]> {
  const files = new Set(passages.map(({ file }) => file));
  const audit = await prepareAudit(new Past(repo, undefined, repo.tree, repo.tree), (file) => files.has(file));
  return withSettings(repo, await runChecks(audit)).filter(
    (finding) => finding.severity !== "info" && !isOmission(finding),
  );
}
