// Environment variables. One that the code does not read is usually the system's or another tool's.
import type { CodeIndex } from "../../../code/code-index.ts";
import { nearest } from "../../../code/near-miss.ts";
import { parseSource } from "../../../code/sources.ts";
import { wordsOfName } from "../../../code/words.ts";
import { positionInFence } from "../../../docs/fence-position.ts";
import { type Removal, removalsOf } from "../../../past/removals.ts";
import { evidenceOf, type Past } from "../../../past/steps.ts";
import type { Audit, Check, Page } from "../../check.ts";
import type { Word } from "../../commands/shell.ts";
import type { Problem } from "../../finding.ts";
import { saidBeforeRemoval, wasLeftStanding } from "../../mentions/said-before.ts";
import { isMisspelling } from "../../mentions/typos.ts";
import type { Vocabulary } from "../../vocabulary.ts";

interface Use extends Word {
  file: string;
}

const VARIABLE = /(?<![\w/-])[A-Z][A-Z\d]*(?:_[A-Z\d]+)+(?![\w*]|\.\w)|(?<![\w/-])[A-Z]{4,}(?==)|^[A-Z]{4,}$/g;
/** The system and common tools read these, whether or not this project does. */
const COMMON =
  /^(?:HOME|PATH|USER|SHELL|TERM|LANG|EDITOR|PAGER|BROWSER|DEBUG|TMPDIR|(?:NO|FORCE)_COLOR|\w+_PROXY|(?:NODE|NPM|XDG|LC|GIT|GITHUB|CARGO|RUST|SSL|AWS|OTEL)_\w+|PYTHON\w+|GO(?:PATH|OS|ARCH|FLAGS|ROOT|BIN))$/;
const MIN_TYPO_LENGTH = 8;

/** A variable that the code used to read, or a misspelling of one that it reads. */
export const missingOptionVariables: Check = {
  rule: "missing-option",
  async run(audit) {
    const { past, code, vocabulary } = audit;
    const unknown = audit.pages
      .flatMap((page) => (page.historical ? [] : usesIn(page)))
      .filter(({ text, excused }) => !excused && !COMMON.test(text) && !mayBeRead(text, vocabulary));
    const removals = await lostReads(past, code, new Set(unknown.map(({ text }) => text)));
    const lost = unknown.flatMap((use) => {
      const removal = removals.get(use.text);
      return removal ? [{ ...use, name: use.text, removal }] : [];
    });
    const saidBefore = saidBeforeRemoval(past, lost);
    const read = [...new Set([...code.sources.values()].flatMap(({ env }) => env.map(({ name }) => name)))];
    return [
      ...lost.map((use) => ofRemoval(use, use.removal, saidBefore.has(use), audit)),
      ...unknown.flatMap((use) => (removals.has(use.text) || vocabulary.anywhere(use.text) ? [] : ofTypo(use, read))),
    ];
  },
};

function usesIn({ file, facts }: Page): Use[] {
  const inline = [...facts.spans, ...facts.claims.filter(({ kind, place }) => kind === "name" && place !== "fence")];
  const uses = inline.flatMap(({ text, line, column, excused }) =>
    Array.from(text.split("\n", 1)[0]?.matchAll(VARIABLE) ?? [], (match) => ({
      text: match[0],
      line,
      column: column + match.index,
      excused,
      file,
    })),
  );
  for (const fence of facts.fences) {
    for (const { 0: text, index } of fence.code.matchAll(VARIABLE))
      uses.push({ text, ...positionInFence(fence, index), excused: fence.excused, file });
  }
  return [...new Map(uses.map((use) => [`${use.line}:${use.column}`, use])).values()];
}

/** Settings libraries make a variable's name from a prefix and a field, so the code need not spell it. */
function mayBeRead(name: string, { inProduct }: Vocabulary): boolean {
  if (inProduct(name)) return true;
  const prefixes = Array.from(name.matchAll(/_/g), ({ index }) => name.slice(0, index + 1));
  return prefixes.some((prefix) => {
    const rest = name.slice(prefix.length);
    return (
      [prefix, prefix.toLowerCase(), prefix.slice(0, -1)].some(inProduct) &&
      (inProduct(rest) || inProduct(rest.toLowerCase()))
    );
  });
}

/** The removals of those names that were read from the environment. */
async function lostReads(past: Past, code: CodeIndex, names: Set<string>): Promise<Map<string, Removal>> {
  const removals = await removalsOf(past, code, names);
  const candidates = [...removals].filter(([, { was }]) => was !== "parameter");
  const texts = past.textsOf(candidates.map(([, removal]) => removal));
  const lost = new Map<string, Removal>();
  for (const [name, removal] of candidates) {
    const { env } = await parseSource(removal.change.path, texts.get(removal.change.before ?? "") ?? "");
    if (!env.some((read) => read.name === name)) continue;
    // It became a field of a settings class, which reads it under the same name.
    const fields = code.named(name.toLowerCase()).filter(({ kind }) => kind === "property");
    if (!fields.some((field) => code.ownerOf(field)?.bases?.some((base) => base.endsWith("Settings"))))
      lost.set(name, removal);
  }
  return lost;
}

function ofRemoval(
  { file, line, column, text }: Use,
  removal: Removal,
  saidBefore: boolean,
  { vocabulary, past, code }: Audit,
): Problem {
  const { replacement, certain } = removal;
  const renamed = replacement !== undefined && certain;
  // A library may have taken over the reading of one that is not called after the project.
  const isOurs = code.packages().some(({ name }) => wordsOfName(name).includes(wordsOfName(text)[0] ?? ""));
  const isMeant = saidBefore && (renamed || isOurs || !wasLeftStanding(file, removal, past));
  // A script or a configuration file that still has it may be its reader now.
  const severity = !isMeant ? "info" : !vocabulary.anywhere(text) ? "error" : renamed ? "warning" : "info";
  const message = `The environment variable \`${text}\` ${renamed ? `was renamed to \`${replacement}\`` : "is no longer read"}.`;
  const fixable = (severity === "error" && renamed) || undefined;
  return { severity, file, line, column, text, message, replacement, fixable, evidence: evidenceOf(removal) };
}

function ofTypo({ file, line, column, text }: Use, read: string[]): Problem[] {
  const replacement = text.length < MIN_TYPO_LENGTH ? undefined : nearest(text, read, 1)?.name;
  if (replacement === undefined || !isMisspelling(text, replacement, new Set(read.flatMap(wordsOfName)))) return [];
  const message = `The code reads no environment variable \`${text}\`.`;
  return [{ severity: "warning", file, line, column, text, message, replacement }];
}
