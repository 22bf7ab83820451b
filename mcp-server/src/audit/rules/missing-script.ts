import { nearest } from "../../code/near-miss.ts";
import { CARGO_FOLDERS, manifestsOf, type Script, type ScriptKind, scriptsOf } from "../../code/scripts.ts";
import { evidenceOf } from "../../past/steps.ts";
import { memoised } from "../../repo/collections.ts";
import { isReadme, roleOf } from "../../repo/file-roles.ts";
import { folderOf, joinPath } from "../../repo/paths.ts";
import type { Audit, Check, Page } from "../check.ts";
import { type Invocation, invocationsOf } from "../commands/invocations.ts";
import { type LostScript, lostScript } from "../commands/lost-scripts.ts";
import { isComplete, manifestsFor, mayCompute } from "../commands/manifests.ts";
import { commandsIn } from "../commands/shell.ts";
import type { Problem, Severity } from "../finding.ts";
import { saidBeforeRemoval } from "../mentions/said-before.ts";
import { speaksOfRepository, startsAProject } from "../voice.ts";

/** An invocation that none of its manifests answers. */
interface Miss extends Invocation {
  file: string;
  page: Page;
  manifests: string[];
  /** The names that they do have. */
  names: string[];
  /** Another manifest has it, and the text may have sent the reader there. */
  elsewhere: boolean;
}

/** No installed program is called so, which makes `pnpm lint` and `yarn test:unit` scripts. */
const ONLY_A_SCRIPT = /:|^(?:build|dev|lint|format|typecheck|docs|e2e|coverage|check|preview)$/;

/** A package script, make target, recipe, task or Cargo target that is not there. */
export const missingScript: Check = {
  rule: "missing-script",
  async run(audit) {
    const misses = missesIn(audit);
    const lost: (Miss & { name: string; removal: LostScript })[] = [];
    const problems: Problem[] = [];
    for (const miss of misses) {
      const removal = await lostScript(audit.past, miss.manifests, miss.kind, miss.text);
      if (removal) lost.push({ ...miss, name: miss.text, removal });
      else problems.push(...ofLookUp(miss, audit));
    }
    const saidBefore = saidBeforeRemoval(audit.past, lost);
    problems.push(...lost.map((miss) => ofRemoval(miss, miss.removal, saidBefore.has(miss), audit)));
    audit.tally.unjudged += misses.length - problems.filter(({ severity }) => severity !== "info").length;
    return problems;
  },
};

function missesIn({ pages, tree, tally }: Audit): Miss[] {
  const manifestsOfKind = memoised((kind: ScriptKind) => manifestsOf(tree, kind));
  const scriptsOfKind = memoised((kind: ScriptKind) => scriptsOf(tree, kind));
  return pages.flatMap((page) =>
    (page.historical ? [] : commandsIn(page.facts).flatMap(invocationsOf)).flatMap((invocation): Miss[] => {
      const { kind, text, excused, folder, workspace } = invocation;
      if (excused) return [];
      const manifests = manifestsFor(invocation, page.file, manifestsOfKind(kind), tree);
      const scripts = scriptsOfKind(kind);
      const holders = scripts.filter((script) => answers(script, text)).map(({ file }) => file);
      // Cargo finds a target anywhere in its workspace, and make takes a file that exists.
      const held =
        holders.some((file) => manifests.includes(file) || CARGO_FOLDERS.has(kind) || file.endsWith(".mk")) ||
        manifests.some((file) => kind !== "example" && tree.has(joinPath(folderOf(file), text) ?? ""));
      if (held) tally.held++;
      else if (manifests.length === 0 || defines(page, text) || manifests.some((file) => mayCompute(file, text, tree)))
        tally.unjudged++;
      else {
        const names = scripts.filter(({ file }) => manifests.includes(file)).map(({ name }) => name);
        const elsewhere = holders.some((file) => roleOf(file) !== "test") && folder === "." && workspace === undefined;
        return [{ ...invocation, file: page.file, page, manifests, names, elsewhere }];
      }
      return [];
    }),
  );
}

function answers({ name }: Script, written: string): boolean {
  const [start = "", end] = name.split("%");
  return end === undefined ? name === written : written.startsWith(start) && written.endsWith(end);
}

/** A page that shows a script's definition has its reader write it. */
function defines({ facts }: Page, name: string): boolean {
  const forms = [`"${name}":`, `\n${name}:`, `\n  ${name}:`, `name = "${name}"`];
  return facts.fences.some(({ code }) => forms.some((form) => `\n${code}`.includes(form)));
}

function isOurs({ page, line, kind, workspace }: Miss): boolean {
  // Nobody tells readers to run an example of their own.
  return speaksOfRepository(page, line) || kind === "example" || (workspace !== undefined && !startsAProject(page));
}

function ofRemoval(miss: Miss, removal: LostScript, saidBefore: boolean, { code }: Audit): Problem {
  const { file, line, column, text, kind, page, elsewhere, lenient, names } = miss;
  // `yarn tsc` works without a script of that name.
  const installed = lenient && code.packages().some(({ dependencies }) => dependencies.includes(text));
  let severity: Severity = "info";
  if (isOurs(miss) && !installed) severity = !elsewhere ? "error" : saidBefore ? "warning" : "info";
  else if (saidBefore && !installed && !elsewhere && !startsAProject(page)) severity = "error";
  const replacement = names.find((name) => name === removal.replacement);
  const renamed = replacement !== undefined && removal.certain;
  const message = `The ${kind} \`${text}\` was ${renamed ? `renamed to \`${replacement}\`` : "removed"}.`;
  const fixable = (severity === "error" && renamed && !miss.shorthand) || undefined;
  return { severity, file, line, column, text, message, replacement, fixable, evidence: evidenceOf(removal) };
}

function ofLookUp(miss: Miss, { tree, code }: Audit): Problem[] {
  const { file, line, column, text, kind, page, manifests, names, elsewhere, lenient } = miss;
  if (elsewhere) return [];
  const replacement = nearest(text, names)?.name;
  const complete = manifests.every((manifest) => isComplete(manifest, tree)) && (!lenient || ONLY_A_SCRIPT.test(text));
  const installed = code.packages().some(({ dependencies }) => dependencies.includes(text));
  const misspelt = replacement !== undefined && !installed && !startsAProject(page) && (isOurs(miss) || isReadme(file));
  const severity = complete && isOurs(miss) ? "error" : misspelt ? "warning" : undefined;
  const message = `${manifests[0]} has no ${kind} \`${text}\`.`;
  return severity ? [{ severity, file, line, column, text, message, replacement }] : [];
}
