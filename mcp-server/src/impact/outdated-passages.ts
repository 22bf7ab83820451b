import { isHandWritten, readSources } from "../code/sources.ts";
import { qualifiedName } from "../code/symbol.ts";
import { indexPassages } from "../passages/passage-index.ts";
import { Past } from "../past/steps.ts";
import { once } from "../repo/collections.ts";
import { byText } from "../repo/paths.ts";
import { changeOf } from "../verdicts/changes.ts";
import { CodeFiles } from "../verdicts/code-files.ts";
import type { Anchor, Verdict } from "../verdicts/model.ts";
import { codeFilesOf, standingsOf } from "../verdicts/standing.ts";
import { readVerdicts, wasStoredIn } from "../verdicts/store.ts";
import type { Delta } from "./delta.ts";
import type { OutdatedPassage } from "./model.ts";

/** The passages whose verdict a change outdates. One that was outdated before is no news, unless more of its code changes. */
export async function outdatedPassages({
  repo,
  before,
  after,
  changed,
  unreadable,
}: Delta): Promise<OutdatedPassage[]> {
  const files = new Set(changed);
  const names = new Set([...before.sources.values()].flatMap(({ symbols }) => symbols.map(qualifiedName)));
  // An anchor keeps the path that its code had when it was read.
  const mayBeTouched = ({ file, name }: Anchor): boolean =>
    !unreadable.has(file) && (files.has(file) || (name === undefined ? !after.tree.has(file) : names.has(name)));
  const verdicts = changed.length > 0 ? readVerdicts(repo) : [];
  const touchedWords = new Set(verdicts.flatMap(({ words, restsOn }) => (restsOn.some(mayBeTouched) ? words : [])));
  if (touchedWords.size === 0) return [];

  const index = await indexPassages(repo, after.tree);
  const quiet = { ...repo, warn: () => {} };
  const earlier = once(async () => new CodeFiles(before.tree, await readSources(quiet, isHandWritten, before.tree)));
  const past = new Past(quiet, undefined, after.tree, before.tree);
  // A verdict that was recorded in the middle of the change rests on code that neither side has.
  const isNews = async (anchor: Anchor, verdict: Verdict): Promise<boolean> =>
    (await earlier()).holderOf(anchor) !== undefined || (files.has(anchor.file) && !wasStoredIn(before.tree, verdict));
  const outdated: OutdatedPassage[] = [];
  const touched = verdicts.filter(({ words }) => touchedWords.has(words));
  for (const [{ id, file, line, endLine }, standing] of standingsOf(index, touched)) {
    const changes = [];
    for (const anchor of standing.changed.filter(mayBeTouched))
      if (await isNews(anchor, standing.verdict)) changes.push(await changeOf(past, codeFilesOf(index), anchor));
    if (changes.length > 0) outdated.push({ id, file, line, endLine, changes });
  }
  return outdated.sort((a, b) => byText(a.file, b.file) || a.line - b.line);
}
