import { isHandWritten, readSources } from "../code/sources.ts";
import { qualifiedName } from "../code/symbol.ts";
import type { CodeChange } from "../passages/model.ts";
import { indexPassages } from "../passages/passage-index.ts";
import { Past } from "../past/steps.ts";
import { memoised } from "../repo/collections.ts";
import { byText } from "../repo/paths.ts";
import type { Tree } from "../repo/tree.ts";
import { changeOf, codeLike, homeOf } from "../verdicts/changes.ts";
import { CodeFiles } from "../verdicts/code-files.ts";
import type { Anchor, Verdict } from "../verdicts/model.ts";
import { codeFilesOf, standingsOf } from "../verdicts/standing.ts";
import { readVerdicts, wasStoredIn } from "../verdicts/store.ts";
import type { Delta } from "./delta.ts";
import type { OutdatedPassage } from "./model.ts";

/** The passages whose verdict a change outdates. */
export async function outdatedPassages(delta: Delta): Promise<OutdatedPassage[]> {
  return (await outdatedVerdicts(delta)).map(({ passage }) => passage);
}

/** The same, each with the code that its verdict lost. A verdict that was outdated before is no news. */
export async function outdatedVerdicts(delta: Delta): Promise<{ passage: OutdatedPassage; lost: Anchor[] }[]> {
  const { repo, before, after, changed, unreadable } = delta;
  const files = new Set(changed);
  const names = new Set([...before.sources.values()].flatMap(({ symbols }) => symbols.map(qualifiedName)));
  // An anchor keeps the path that its code had when it was read.
  const mayBeTouched = ({ file, name }: Anchor): boolean =>
    !unreadable.has(file) && (files.has(file) || !after.tree.has(file) || (name !== undefined && names.has(name)));
  const verdicts = changed.length > 0 ? readVerdicts(repo) : [];
  const touchedWords = new Set(verdicts.flatMap(({ words, restsOn }) => (restsOn.some(mayBeTouched) ? words : [])));
  if (touchedWords.size === 0) return [];

  const index = await indexPassages(repo, after.tree);
  const quiet = { ...repo, warn: () => {} };
  const filesOf = memoised(async (tree: Tree) => new CodeFiles(tree, await readSources(quiet, isHandWritten, tree)));
  const past = new Past(quiet, undefined, after.tree, before.tree);
  const isNews = async (anchor: Anchor, verdict: Verdict): Promise<boolean> => {
    const sides = [await filesOf(before.tree), codeFilesOf(index)] as const;
    if (sides[0].holderOf(anchor)) return true;
    // A verdict that was recorded in the middle of the change rests on code that neither side has. So does one that was
    // recorded after it, on edits that are not staged or committed yet.
    const [was, is] = sides.map((side) => codeLike(homeOf(side, anchor), anchor));
    if (was === is || wasStoredIn(before.tree, verdict)) return false;
    return after.tree === repo.tree || !(await filesOf(repo.tree)).holderOf(anchor);
  };
  const outdated: { passage: OutdatedPassage; lost: Anchor[] }[] = [];
  const touched = verdicts.filter(({ words }) => touchedWords.has(words));
  for (const [{ id, file, line, endLine }, standing] of standingsOf(index, touched)) {
    const [lost, changes]: [Anchor[], CodeChange[]] = [[], []];
    for (const anchor of standing.changed.filter(mayBeTouched)) {
      if (!(await isNews(anchor, standing.verdict))) continue;
      lost.push(anchor);
      changes.push(await changeOf(past, codeFilesOf(index), anchor));
    }
    if (lost.length > 0) outdated.push({ passage: { id, file, line, endLine, changes }, lost });
  }
  return outdated.sort(({ passage: a }, { passage: b }) => byText(a.file, b.file) || a.line - b.line);
}
