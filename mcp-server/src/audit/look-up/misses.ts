// Turns failed look-ups into problems, with what history and spelling add.
import { languageOf } from "../../code/languages.ts";
import { areReordered, likeliestMember, nearest } from "../../code/near-miss.ts";
import { qualifiedName } from "../../code/symbol.ts";
import type { Removal } from "../../past/removals.ts";
import { evidenceOf } from "../../past/steps.ts";
import type { Position } from "../../repo/lines.ts";
import type { Audit } from "../check.ts";
import { isCommonUsage } from "../common-usage.ts";
import type { Problem, Severity } from "../finding.ts";
import { mayComeFromBase } from "../mentions/inherited.ts";
import { saidBeforeRemoval } from "../mentions/said-before.ts";
import { removalAt } from "./removal-at.ts";
import type { Gap, Outcome } from "./walk.ts";

/**
 * How sure it is that the words mean the owner that was searched. `certain`: an import or a cross-reference says so.
 * `likely`: they spell its name. `possible`: they may mean a namesake, so only a commit or a typo counts.
 */
export type Aim = "certain" | "likely" | "possible";

/** A name that its owner lacks. */
export interface Miss extends Position {
  file: string;
  name: string;
  /** The owner as the page writes it. */
  owner: string;
  gap: Gap;
  aim: Aim;
}

/** Shorter names are an edit away from too many others. */
const MIN_TYPO_LENGTH = 6;
const ANY_NAME = /^(?:(?:VAR|VARIABLE|KEY|FIELD|OPTION|SETTING|METHOD|ATTR)_?)?NAME$/i;
const WILDCARD = /^(?:\\?\*|\{|\.\.\.|…)/;
/** A star before the qualified name makes the one after it mere markup. */
const EMPHASIS = /\*[\w.:#]*$/;

/** Counts an outcome that is no gap, and says whether it is one. */
export function isGap(outcome: Outcome, { tally }: Audit): outcome is Gap {
  if (typeof outcome === "string") tally[outcome]++;
  return typeof outcome !== "string";
}

/** The misses that are proven or very likely. `noun` is what an owner has: a member, an export, a setting. */
export async function problemsOf(misses: readonly Miss[], noun: string, audit: Audit): Promise<Problem[]> {
  const removals = new Map<string, Removal | undefined>();
  const removed: (Miss & { removal: Removal })[] = [];
  const problems: (Problem | undefined)[] = [];
  for (const miss of misses) {
    const { module, types } = miss.gap;
    const key = [
      miss.name,
      isFirm(miss),
      module?.files,
      types.map((type) => `${type.file} ${qualifiedName(type)}`),
    ].join(" ");
    if (!removals.has(key)) removals.set(key, await removalAt(miss.gap, miss.name, isFirm(miss), audit));
    const removal = removals.get(key);
    if (removal) removed.push({ ...miss, removal });
    else problems.push(ofAbsence(miss, noun, audit));
  }
  const saidBefore = saidBeforeRemoval(audit.past, removed);
  for (const miss of removed) {
    const meant = saidBefore.has(miss) || isFirm(miss);
    problems.push(meant ? ofRemoval(miss, miss.removal, noun, audit) : ofAbsence(miss, noun, audit));
  }
  const found = problems.filter((problem) => problem !== undefined).filter((problem) => !isCommonUsage(problem, audit));
  audit.tally.unjudged += problems.length - found.length;
  return found;
}

function isFirm({ aim, gap }: Miss): boolean {
  return aim !== "possible" && gap.closed;
}

/** A name that a module lacks has often just moved, and then no spelling is the cure. */
function hintFor(
  { name, gap }: Miss,
  { code, past }: Audit,
  removal?: Removal,
): { note: string; replacement?: string } {
  const language = languageOf(gap.module?.files[0] ?? "");
  const [home, ...others] = code
    .named(name)
    .filter(({ file, owner, exported }) => exported && owner === undefined && languageOf(file) === language);
  if (!home || others.length > 0) return { note: "", replacement: likeliestMember(name, gap.known) };
  // Go packages often offer the same names, so there only the commit that took it away shows a move.
  const isNamesake =
    language?.id === "go" && removal && !past.stepsOf(home.file).some(({ commit }) => commit === removal.commit);
  return { note: isNamesake ? "" : `; it is declared in \`${home.file}\`` };
}

function ofRemoval(miss: Miss, removal: Removal, noun: string, audit: Audit): Problem | undefined {
  const { vocabulary } = audit;
  const hint = hintFor(miss, audit, removal);
  const { file, line, column, name, owner, gap, aim } = miss;
  const successor = gap.known.find((each) => each === removal.replacement);
  // What an open owner lost may have gone to a base class elsewhere, unless it was plainly renamed.
  const renamed = successor !== undefined && removal.certain === true;
  if (mayComeFromBase(removal, audit.code)) return undefined;
  // A macro may now make what was written out.
  if (!renamed && !gap.closed && vocabulary.inProduct(name)) return undefined;
  const proven = renamed || (gap.closed && (aim !== "possible" || !vocabulary.inProduct(name)));
  return {
    severity: proven ? "error" : "warning",
    file,
    line,
    column,
    text: name,
    message: renamed
      ? `The ${noun} \`${name}\` of \`${owner}\` was renamed to \`${successor}\`.`
      : `\`${owner}\` no longer has the ${noun} \`${name}\`${hint.note}.`,
    replacement: successor ?? hint.replacement,
    fixable: (renamed && (aim !== "possible" || !vocabulary.anywhere(name))) || undefined,
    evidence: evidenceOf(removal),
  };
}

function ofAbsence(miss: Miss, noun: string, audit: Audit): Problem | undefined {
  const { file, line, column, name, owner } = miss;
  const severity = severityOfAbsence(miss, audit);
  if (!severity || isPattern(miss, audit)) return undefined;
  const { note, replacement } = hintFor(miss, audit);
  const message = `\`${owner}\` has no ${noun} \`${name}\`${note}.`;
  return { severity, file, line, column, text: name, message, replacement };
}

/** The name stands for any, or is only the start of a family of names. */
function isPattern({ file, line, column, name }: Miss, { tree }: Audit): boolean {
  if (ANY_NAME.test(name)) return true;
  const text = tree.read(file)?.split("\n", line).at(-1) ?? "";
  return WILDCARD.test(text.slice(column - 1 + name.length)) && !EMPHASIS.test(text.slice(0, column - 1));
}

function severityOfAbsence({ name, gap, aim }: Miss, { vocabulary }: Audit): Severity | undefined {
  // An empty interface is there for users to fill.
  if (gap.known.length === 0 && gap.types.some(({ kind }) => kind === "interface")) return undefined;
  if (gap.closed && aim === "certain") return gap.module || !vocabulary.anywhere(name) ? "error" : "warning";
  if (gap.closed && aim === "likely" && gap.known.some((each) => areReordered(name, each))) return "warning";
  if (vocabulary.anywhere(name)) return undefined;
  // Another start makes another word: `load` and `reload`, `get` and `set`.
  const isTypo = name.length >= MIN_TYPO_LENGTH && nearest(name, gap.known)?.name[0] === name[0];
  if (gap.closed && aim === "likely") return isTypo ? "error" : "warning";
  return isTypo ? "warning" : undefined;
}
