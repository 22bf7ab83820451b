// How much it proves that an owner does not list a name.

import type { CodeIndex } from "../../code/code-index.ts";
import type { CodeSymbol } from "../../code/model.ts";
import { likeliestMember } from "../../code/near-miss.ts";
import { wordsOfName } from "../../code/words.ts";
import { isCompound } from "../../docs/references.ts";
import { removalFrom } from "../../past/removals.ts";
import { evidenceOf } from "../../past/steps.ts";
import type { Audit } from "../check.ts";
import { isCommonUsage } from "../common-usage.ts";
import type { Problem, Severity } from "../finding.ts";
import { mayComeFromBase } from "../mentions/inherited.ts";
import { isPlaceholder } from "../mentions/readers-names.ts";
import { faultsOf } from "./faults.ts";
import type { Miss } from "./model.ts";

/** A word that so many members share is a family's, as `Trailer` is in `hasTrailer` and `removeTrailer`. */
const MIN_FAMILY = 2;
/** Shorter words, such as `get` and `has`, start anyone's methods. */
const MIN_FAMILY_WORD = 5;
/** `next` is no misspelling of `text`, nor `getPath` of `setPath`. */
const MIN_LENGTH_FOR_NEW_INITIAL = 12;
/** Go and Rust have no subclasses. */
const COMPILED = /\.(?:go|rs)$/;

/** The problems among the misses of one kind. */
export async function problemsOfMisses(audit: Audit, kind: Miss["kind"]): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const miss of faultsOf(audit).misses.filter((each) => each.kind === kind)) {
    const problem = isReadersOwn(miss) || isPlaceholder(miss.text) ? undefined : await judge(audit, miss);
    if (problem && !isCommonUsage(problem, audit)) problems.push(problem);
    else audit.tally.unjudged++;
  }
  return problems;
}

/** The page adds the member itself: it assigns it, declares it, or registers it by its name in a string. */
function isReadersOwn({ kind, text, page, holder }: Miss): boolean {
  if (kind !== "member" || Array.isArray(holder)) return false;
  const name = text.replaceAll("$", "\\$");
  const definition = new RegExp(
    `\\(['"]${name}['"],|\\.${name} = |(?:def|fn|\\)) ${name}[(<]|^[ \\t]*${name}\\??(?::|\\(.*\\)(?::| \\{))`,
    "m",
  );
  return page.facts.fences.some(({ code }) => definition.test(code));
}

async function judge({ past, code, vocabulary }: Audit, miss: Miss): Promise<Problem | undefined> {
  const { page, line, column, text, kind, label, names, closure, trust } = miss;
  // An alias of another project's type has no members of ours to have lost, and history is slow to say so.
  if (names.length === 0 && "kind" in miss.holder && miss.holder.kind === "type") return undefined;
  // An open owner may have handed the name on to a base or to `**kwargs`, and a guess may be the wrong owner.
  if ((closure === "open" || trust === "guess") && vocabulary.inProduct(text) && kind !== "parameter") return undefined;
  // A Rust method may have moved to a trait, whose defaults every implementer has.
  const isTraits = (member: CodeSymbol): boolean =>
    member.file.endsWith(".rs") && code.ownerOf(member)?.kind === "interface";
  if (kind === "member" && closure !== "closed" && code.named(text).some(isTraits)) return undefined;
  if (kind === "member" && isOfSubclass(miss, code)) return undefined;
  const site = { file: page.file, line, column, text };
  const removal = await removalFrom(past, code, miss.holder, text);
  if (removal) {
    if (mayComeFromBase(removal, code)) return undefined;
    const { replacement, certain } = removal;
    // A shown parameter may be meant as any value in that place, whatever it is called now.
    const isProven = kind === "parameter" ? trust !== "guess" && !replacement : trust !== "guess" || isCompound(text);
    const isRename = certain && replacement !== undefined && names.includes(replacement);
    return {
      ...site,
      severity: isProven ? "error" : "warning",
      message: isRename
        ? `The ${kind} \`${text}\` of \`${label}\` was renamed to \`${replacement}\`.`
        : `\`${label}\` no longer has the ${kind} \`${text}\`.`,
      replacement,
      fixable: (isProven && isRename && trust !== "guess" && !miss.shorthand) || undefined,
      evidence: evidenceOf(removal),
    };
  }
  const likeliest = likeliestMember(text, names);
  const isOtherWord =
    text.length < MIN_LENGTH_FOR_NEW_INITIAL && likeliest?.[0]?.toLowerCase() !== text[0]?.toLowerCase();
  const replacement = isOtherWord ? undefined : likeliest;
  const severity =
    kind === "parameter" ? undefined : severityOf(miss, replacement !== undefined, vocabulary.anywhere(text));
  return severity && { ...site, severity, message: `\`${label}\` has no ${kind} \`${text}\`.`, replacement };
}

/** A value that is declared with a base class may be of a subclass, which has the member. */
function isOfSubclass({ holder, text }: Miss, code: CodeIndex): boolean {
  if (!("file" in holder) || COMPILED.test(holder.file)) return false;
  const [inherited] = code.ownMembersOf(holder);
  return code.named(text).some((member) => {
    const owner = code.ownerOf(member);
    return owner && inherited && code.membersOf(owner).members.includes(inherited);
  });
}

function severityOf(miss: Miss, isNear: boolean, existsElsewhere: boolean): Severity | undefined {
  const { closure, trust, text, kind } = miss;
  if (closure === "closed" && trust === "sure") return "error";
  if (closure === "closed" && trust === "likely")
    return isNear || !existsElsewhere || kind === "option" ? "warning" : undefined;
  if (existsElsewhere) return undefined;
  if (closure === "extensible" && trust !== "guess" && (isNear || (kind === "option" && trust === "sure")))
    return "warning";
  return isCompound(text) && (isNear || (closure !== "open" && hasFamily(miss))) ? "warning" : undefined;
}

function hasFamily({ text, names }: Miss): boolean {
  const members = [...new Set(names)].map(wordsOfName);
  const written = wordsOfName(text);
  return written.some(
    (word, index) =>
      word.length >= MIN_FAMILY_WORD &&
      members.filter((words) => words.length === written.length && words[index] === word).length >= MIN_FAMILY,
  );
}
