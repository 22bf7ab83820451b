// Flags of the project's own command. Most flags in docs are another program's.
import { type Declarations, declaredFlags, spellingsOfFlag } from "../../../code/flags.ts";
import { nearest } from "../../../code/near-miss.ts";
import { exampleOf } from "../../../docs/claims/example.ts";
import { evidenceOf } from "../../../past/steps.ts";
import { memoised } from "../../../repo/collections.ts";
import type { Audit, Check, Page } from "../../check.ts";
import { type LostFlag, lostFlag } from "../../commands/lost-flags.ts";
import { ownArguments, programsOf } from "../../commands/own-commands.ts";
import { type Command, commandsIn, type Word } from "../../commands/shell.ts";
import type { Problem } from "../../finding.ts";
import { saidBeforeRemoval } from "../../mentions/said-before.ts";

interface FlagUse extends Word {
  file: string;
  page: Page;
  /** The words between our program and the flag. Absent where the flag stands alone, and so may be anyone's. */
  after?: string[];
  /** It is written with one dash, as Go's own parser takes it. `text` has two all the same. */
  oneDash?: true;
}

const LONG_FLAG = /^(\[?)(--[a-z][\w-]+)(?=$|[=\],[])/;
const ONE_DASH_FLAG = /^-[a-z][\w-]{2,}(?=$|=)/;
const BUILT_IN = /^--(?:help|version|(?:install|show)-completion)$/;
/** What follows these is given to another program. */
const HANDS_OVER = /^(?:exec|python3?|pip|node|npm|cargo|git|docker|pytest|bash|sh)$/;
const PLACEHOLDER = /^--(?:foo|bar|flags?|options?|args?|(?:my|some|your|unknown)\b.*)$/;

/** A flag that the command used to take, or never took. */
export const missingOptionFlags: Check = {
  rule: "missing-option",
  async run(audit) {
    const { past, pages, tally, vocabulary } = audit;
    const programs = programsOf(audit.code);
    const uses = pages.flatMap((page) => (page.historical ? [] : usesIn(page, programs, audit)));
    if (uses.length === 0) return [];
    const declared = await declaredFlags(audit.repo, audit.code);
    const isTaken = (flag: string): boolean => vocabulary.inProduct(flag) || declared.flags.includes(flag);
    const unknown = uses.filter(
      ({ text }) => !BUILT_IN.test(text) && !isTaken(text) && !isTaken(text.replace(/^--no-/, "--")),
    );
    const lossOf = memoised((flag: string) => lostFlag(past, flag, declared.files));
    const lost: (FlagUse & { name: string; removal: LostFlag })[] = [];
    const problems: Problem[] = [];
    for (const use of unknown) {
      const removal = await lossOf(use.text);
      const isKnown = spellingsOfFlag(use.text).some(vocabulary.inProduct);
      if (removal && !(removal.rewritten && isKnown)) lost.push({ ...use, name: asWritten(use.text, use), removal });
      else if (!isKnown) problems.push(...ofLookUp(use, declared, audit));
    }
    const saidBefore = saidBeforeRemoval(past, lost);
    problems.push(...lost.map((use) => ofRemoval(use, use.removal, saidBefore.has(use), declared)));
    tally.held += uses.length - unknown.length;
    tally.unjudged += unknown.length - problems.filter(({ severity }) => severity !== "info").length;
    return problems;
  },
};

function usesIn(page: Page, programs: ReadonlySet<string>, { code }: Audit): FlagUse[] {
  const { file, facts } = page;
  const given = commandsIn(facts).flatMap((command) =>
    ownArguments(command, programs, code).flatMap((word, index, words): FlagUse[] => {
      const [, bracket = "", text] = LONG_FLAG.exec(word.text) ?? [];
      const after = words.slice(0, index).map((each) => each.text);
      if (text) return [{ ...word, text, column: word.column + bracket.length, file, page, after }];
      const short = code.linkers().has("go") ? ONE_DASH_FLAG.exec(word.text)?.[0] : undefined;
      return short ? [{ ...word, text: `-${short}`, file, page, oneDash: true }] : [];
    }),
  );
  const lists = facts.spans.filter(({ text }) => text.startsWith("-"));
  const alone = (programs.size > 0 || given.length > 0 ? facts.claims : []).filter(
    ({ kind, text, place, line, column }) =>
      kind === "flag" &&
      LONG_FLAG.test(text) &&
      (place === "heading" ||
        lists.some((span) => span.line === line && span.column <= column && column < span.column + span.text.length)),
  );
  const built = commandsIn(facts).flatMap(flagsAfterCargoRun);
  return [...given, ...[...alone, ...built].map((claim) => ({ ...claim, file, page }))].filter(
    ({ excused }) => !excused,
  );
}

/** `cargo run -- --flag` starts whichever program the reader stands in. */
function flagsAfterCargoRun({ words }: Command): Word[] {
  const start = words.findIndex(({ text }) => text === "--");
  const isCargoRun = words[0]?.text === "cargo" && words[1]?.text === "run" && start !== -1;
  return words.slice(isCargoRun ? start : words.length).flatMap((word) => {
    const text = LONG_FLAG.exec(word.text)?.[0];
    return text?.startsWith("-") ? [{ ...word, text }] : [];
  });
}

function asWritten(flag: string, { oneDash }: FlagUse): string {
  return oneDash ? flag.slice(1) : flag;
}

function ofRemoval(use: FlagUse, removal: LostFlag, saidBefore: boolean, { flags, open }: Declarations): Problem {
  const { file, line, column, after } = use;
  const text = asWritten(use.text, use);
  const severity = saidBefore ? "error" : after && !open ? "warning" : "info";
  const heir = flags.find((flag) => flag === removal.replacement);
  const replacement = heir && asWritten(heir, use);
  const renamed = replacement !== undefined && removal.certain;
  const message = `The flag \`${text}\` was ${renamed ? `renamed to \`${replacement}\`` : "removed"}.`;
  const fixable = (severity === "error" && renamed) || undefined;
  return { severity, file, line, column, text, message, replacement, fixable, evidence: evidenceOf(removal) };
}

function ofLookUp(use: FlagUse, { flags, open }: Declarations, { vocabulary }: Audit): Problem[] {
  const { file, line, column, text, page, after } = use;
  if (!after || flags.length === 0 || PLACEHOLDER.test(text)) return [];
  if (after.some((word) => HANDS_OVER.test(word))) return [];
  const spellings = [text, ...spellingsOfFlag(text)];
  const isReaders = page.facts.fences.some(
    (fence) => exampleOf(fence) && spellings.some((each) => fence.code.includes(each)),
  );
  // Some parsers take any start of a flag.
  if (isReaders || spellings.some(vocabulary.anywhere) || flags.some((flag) => flag.startsWith(text))) return [];
  const replacement = nearest(text, flags)?.name;
  // A subcommand that the code does not know is a plugin's, with flags of its own.
  const isPlugins =
    /^[a-z][a-z-]*$/.test(after[0] ?? "") && !spellingsOfFlag(after[0] ?? "").some(vocabulary.inProduct);
  if (replacement === undefined && (open || isPlugins)) return [];
  return [
    { severity: "warning", file, line, column, text, message: `The command has no flag \`${text}\`.`, replacement },
  ];
}
