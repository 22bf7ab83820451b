import { Past } from "../past/steps.ts";
import { groupBy } from "../repo/collections.ts";
import { historyOf } from "../repo/history.ts";
import { byText } from "../repo/paths.ts";
import type { Repository } from "../repo/repository.ts";
import type { Tree } from "../repo/tree.ts";
import type { Audit } from "./check.ts";
import { type FunctionRow, functionTable } from "./doc-comments/function-table.ts";
import type { Finding } from "./finding.ts";
import { contradicted } from "./rules/contradicted.ts";
import { CHECKS } from "./rules/index.ts";
import { prepareAudit, runChecks } from "./run-checks.ts";
import { withSettings } from "./settings.ts";

/** What the checks found, before settings and the baseline. It is plain JSON, because it is cached. */
export interface Scan {
  findings: Finding[];
  /** A source file has `functions`: those with a doc comment. */
  files: { file: string; functions?: FunctionRow[] }[];
  tally: Audit["tally"];
}

/** Runs every check on the wanted files, and adds the faults that readers recorded. */
export async function scan(
  repo: Repository,
  wanted: (file: string) => boolean,
  { tree = repo.tree, runExamples = false }: { tree?: Tree; runExamples?: boolean } = {},
): Promise<Scan> {
  const audit = await prepareAudit(new Past(repo, await historyOf(repo), tree), wanted, runExamples);
  const findings = await runChecks(audit, [...CHECKS, contradicted]);
  const byFile = groupBy(withSettings(repo, findings), ({ file }) => file);
  const files = audit.pages
    .map((page) => ({
      file: page.file,
      ...(page.source && { functions: functionTable(page, byFile.get(page.file) ?? []) }),
    }))
    .sort((a, b) => byText(a.file, b.file));
  return { findings, files, tally: audit.tally };
}
