import { parseRecent } from "../code/excerpts.ts";
import { languageOf } from "../code/languages.ts";
import { codeChange } from "../passages/code-change.ts";
import type { CodeChange } from "../passages/model.ts";
import type { Past, Step } from "../past/steps.ts";
import { memoised } from "../repo/collections.ts";
import { dedent } from "../repo/lines.ts";
import { nameOf } from "../repo/paths.ts";
import { codeOf } from "./anchors.ts";
import { blockFrom } from "./blocks.ts";
import { CodeFile } from "./code-file.ts";
import { type CodeFiles, mayHaveMovedTo } from "./code-files.ts";
import type { Anchor } from "./model.ts";
import { likenessOf } from "./tokens.ts";

/** How far back a file's history is searched for the code that a verdict saw. */
const MAX_STEPS = 30;
const LEAST_LIKENESS = 0.25;

/** Many verdicts rest on one file, so each of its old versions is read once. */
const versionsIn = memoised((past: Past) =>
  memoised(async (step: Step): Promise<CodeFile> => {
    const [path, { before }] = [step.change.from ?? step.change.path, past.sidesOf(step)];
    return new CodeFile(path, () => before, languageOf(path) && (await parseRecent(path, before)));
  }),
);

/** What became of the code of an anchor that no longer stands, with the commit that first changed it. */
export async function changeOf(past: Past, files: CodeFiles, anchor: Anchor): Promise<CodeChange> {
  const { name = anchor.file } = anchor;
  const today = homeOf(files, anchor);
  const after = codeLike(today, anchor);
  for (const path of new Set([today?.path ?? anchor.file, anchor.file])) {
    for (const step of past.editsOf(path).slice(0, MAX_STEPS)) {
      const old = await versionsIn(past)(step);
      if (!old.has(anchor)) continue;
      const origin = step.commit && { commit: step.commit.id, subject: step.commit.subject };
      return { ...codeChange(name, anchor.text ?? codeLike(old, anchor), after), ...origin };
    }
  }
  return codeChange(name, anchor.text ?? "", after);
}

/** The file in which the code of an anchor lives on, though changed: its own, or the only one that it can have moved to. */
export function homeOf(files: CodeFiles, anchor: Anchor): CodeFile | undefined {
  const { file, name } = anchor;
  const own = files.at(file);
  if (own && (name === undefined || own.named(name).length > 0)) return own;
  const isNamesake = ({ path }: CodeFile): boolean => nameOf(path) === nameOf(file);
  const others = name === undefined ? files.mayBe(file).filter(isNamesake) : files.declaring(name);
  const homes = new Set(others.filter((other) => mayHaveMovedTo(anchor, other)));
  return homes.size === 1 ? [...homes][0] : own;
}

/** The declaration of an anchor's name, or the lines that are most like its text. */
export function codeLike(file: CodeFile | undefined, { name, text = "", under, keyPath, closed }: Anchor): string {
  if (!file) return "";
  if (name !== undefined) {
    return file
      .named(name)
      .map((symbol) => codeOf(file, symbol))
      .join("\n");
  }
  const [wanted, all] = [text.split("\n"), file.codeLines()];
  const numbers = [...all.keys()].filter((at) => all[at]?.trim() !== "").map((at) => at + 1);
  const textAt = (at: number): string => all[(numbers[at] ?? 0) - 1] ?? "";
  let best = { at: -1, likeness: LEAST_LIKENESS * wanted.length };
  for (const [at, line] of numbers.entries()) {
    if (likenessOf(wanted[0] ?? "", textAt(at)) === 0) continue;
    const likeness = wanted.reduce((sum, each, offset) => sum + likenessOf(each, textAt(at + offset)), 0);
    if (likeness <= best.likeness || !file.isAtKeyPath(line, textAt(at), keyPath)) continue;
    if (under === undefined || file.keysAbove(line) === under) best = { at, likeness };
  }
  const line = numbers[best.at];
  if (line === undefined) return "";
  // The same statement may now have fewer lines, or more.
  const own = closed && blockFrom(wanted, 1).endLine === wanted.length ? blockFrom(all, line).endLine : undefined;
  const shown = all.slice(line - 1, own ?? numbers[best.at + wanted.length - 1]);
  return dedent(shown.filter((each) => each.trim() !== ""));
}
