import { plainLine } from "../code/spelling.ts";
import type { Past, Step } from "../past/steps.ts";
import { memoised } from "../repo/collections.ts";
import { byText } from "../repo/paths.ts";
import { codeChange } from "./code-change.ts";
import type { CodeChange, Passage } from "./model.ts";
import { SIGNS, type Sign } from "./signs.ts";
import { statedIn } from "./statements.ts";
import { bisect } from "./versions.ts";

/** A change to code that a line of a passage speaks of. */
export interface Lead {
  passage: Passage;
  line: number;
  sign: Sign;
  /** As in `Reading`. */
  word?: string;
  /** The file of the code. */
  file: string;
  change: CodeChange;
}

/** A lead with both versions of its code whole, and the steps of the file between them. */
export interface UndatedLead extends Omit<Lead, "change">, Pick<CodeChange, "name" | "before" | "after"> {
  steps: readonly Step[];
}

/** A shorter line, such as `return x;`, stands elsewhere in its file too. */
const LEAST_TELLING_LENGTH = 12;
const FIRST_WORD = /\w+/;
const LINE_END = /[ \t,;]*(?:$|\n|\/[/*]|#)/y;

/** Cuts each change down to the lines that tell, and finds the commit that made it. The strongest signs come first. */
export async function withCommits(past: Past, leads: readonly UndatedLead[]): Promise<Lead[]> {
  const todayOf = memoised((file: string) => past.tree.read(file) ?? "");
  const searches = leads.map(({ steps, name, before, after, ...lead }) => {
    const [old, now] = [linesOf(before), linesOf(after)];
    const [gone, come] = [linesNotIn(old, now), linesNotIn(now, old)];
    const withWord = (lines: string[]): string | undefined => lines.find((line) => statedIn(line).has(lead.word ?? ""));
    const lost = lead.sign === "list" ? undefined : withWord(gone);
    const gained = (lead.sign === "list" ? withWord(come) : undefined) ?? come.find(isTelling);
    const isIn = testFor(
      todayOf(lead.file),
      lost && lead.word,
      lost ? [lost, ...gone] : gone,
      lost ? undefined : gained,
    );
    const sides = around(old, now, lost ?? gained);
    return { steps, isIn, lead: { ...lead, change: codeChange(name, sides[0].join("\n"), sides[1].join("\n")) } };
  });
  const dated = [...(await bisect(past, searches))].map(([{ lead }, step]) =>
    step?.commit ? { ...lead, change: { ...lead.change, commit: step.commit.id, subject: step.commit.subject } } : lead,
  );
  // The order of the questions depends on what was cached.
  return dated.sort(
    (a, b) =>
      SIGNS.indexOf(a.sign) - SIGNS.indexOf(b.sign) ||
      a.line - b.line ||
      byText(a.change.name, b.change.name) ||
      byText(a.file, b.file),
  );
}

/** How to tell, without parsing it, that a version of the file already has the change. */
function testFor(
  today: string,
  lostWord: string | undefined,
  gone: string[],
  gained: string | undefined,
): (text: string) => boolean {
  // The word may have outlived the line that it stood in.
  if (lostWord && !today.includes(lostWord) && gone[0]?.includes(lostWord)) return (text) => !text.includes(lostWord);
  if (gained) return (text) => hasLine(text, gained);
  const left = gone.find((line) => !hasLine(today, line));
  return (text) => (left === undefined ? !text.includes(gone.join("\n")) : !hasLine(text, left));
}

/** A commit that only respelt a line did not make its change. */
function hasLine(text: string, line: string): boolean {
  return hasExactLine(text, line.trim()) || hasRespeltLine(text, line);
}

function hasRespeltLine(text: string, line: string): boolean {
  const [key, word] = [plainLine(line), FIRST_WORD.exec(line)?.[0]];
  return word !== undefined && text.split("\n").some((each) => each.includes(word) && plainLine(each) === key);
}

/** `limit = 5` is no line of a file that has `limit = 50`. */
function hasExactLine(text: string, code: string): boolean {
  for (let at = text.indexOf(code); at !== -1; at = text.indexOf(code, at + 1)) {
    LINE_END.lastIndex = at + code.length;
    if (LINE_END.test(text)) return true;
  }
  return false;
}

function linesOf(code: string): string[] {
  return code.split("\n").filter((line) => line.trim() !== "");
}

function linesNotIn(lines: string[], others: string[]): string[] {
  const known = new Set(others.map(plainLine));
  return lines.filter((line) => !known.has(plainLine(line)));
}

function isTelling(line: string): boolean {
  return line.trim().length >= LEAST_TELLING_LENGTH;
}

/** Both versions between the nearest shared lines around one that changed, so that other edits do not crowd it out. */
function around(old: string[], now: string[], line: string | undefined): [string[], string[]] {
  if (line === undefined) return [old, now];
  const [own, other] = old.includes(line) ? [old, now] : [now, old];
  const placeOf = (each: string | undefined): number =>
    each !== undefined && isTelling(each) && other.indexOf(each) === other.lastIndexOf(each) ? other.indexOf(each) : -1;
  let [from, to] = [own.indexOf(line), own.indexOf(line)];
  while (from > 0 && placeOf(own[from]) === -1) from--;
  const start = Math.max(0, placeOf(own[from]));
  while (to < own.length && placeOf(own[to]) < start + Number(placeOf(own[from]) !== -1)) to++;
  const sides = [own.slice(from, to + 1), other.slice(start, to < own.length ? placeOf(own[to]) + 1 : undefined)];
  return (own === old ? sides : sides.reverse()) as [string[], string[]];
}
