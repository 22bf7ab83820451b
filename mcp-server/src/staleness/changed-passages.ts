// The lines of each doc that speak of code that has changed since.
import type { DocFacts } from "../docs/claim.ts";
import { changedSubjects } from "../passages/changes.ts";
import { isSetting } from "../passages/code/corpus.ts";
import type { Lead } from "../passages/leads.ts";
import type { CodeChange, Passage } from "../passages/model.ts";
import type { PassageIndex } from "../passages/passage-index.ts";
import { isStrong, SIGNS, type Sign } from "../passages/signs.ts";
import { subjectsOf, within } from "../passages/subjects.ts";
import { type Sighting, seenVersions } from "../passages/written.ts";
import type { Past } from "../past/steps.ts";
import { append, groupBy, memoised } from "../repo/collections.ts";
import { nameOf } from "../repo/paths.ts";
import { changeOf } from "../verdicts/changes.ts";
import { codeFilesOf } from "../verdicts/standing.ts";
import type { DocReading } from "./doc-reading.ts";
import { lostStatements } from "./lost-statements.ts";
import { filesOf, type RelatedCode } from "./related-code.ts";

/** A line of a doc, and what changed in the code that it speaks of. */
export interface ChangedPassage {
  line: number;
  /** `outdated`: a reader's verdict rested on that code. */
  sign: Sign | "outdated";
  /** The word that the code lost or changed; for `list`, the one that the passage lacks. */
  word?: string;
  changes: CodeChange[];
}

/** A doc, with what is known of it. */
export interface RelatedDoc {
  doc: string;
  related: RelatedCode;
  review?: Sighting;
}

const MAX_ANCHORS = 3;
/** A doc that is related to more files is about none of them in detail. */
const MAX_RELATED_FILES = 60;

/** For each doc, the strongest signs first. A verdict speaks for its passage, in place of the history. */
export async function changedPassagesOf(
  past: Past,
  { index, standings, words, passagesOf }: DocReading,
  docs: readonly RelatedDoc[],
): Promise<Map<string, ChangedPassage[]>> {
  const byDoc = new Map(docs.map((each) => [each.doc, each]));
  const passages = docs.flatMap(({ doc, related }) => (related.exempt ? [] : passagesOf(doc)));
  const unread = passages.filter((passage) => (standings.get(passage)?.state ?? "unsure") === "unsure");
  const seenVersionOf = await seenVersions(past, index, unread, (doc) => byDoc.get(doc)?.review);
  const filesOfDoc = memoised((doc: string): string[] => {
    const files = filesOf((byDoc.get(doc) as RelatedDoc).related).filter((file) => isReadable(index, file));
    return files.length <= MAX_RELATED_FILES ? files : [];
  });
  const relatedFilesOf = (passage: Passage): string[] => {
    const text = index.textOf(passage);
    const isNamed = (file: string): number => Number(text.includes(nameOf(file)));
    return [
      ...subjectsOf(index, passage).map(({ symbol }) => symbol.file),
      ...filesOfDoc(passage.file).toSorted((a, b) => isNamed(b) - isNamed(a)),
    ];
  };
  const leads = [
    ...(await changedSubjects(past, index, unread, seenVersionOf)),
    ...(await lostStatements(past, index, unread, { words, seenVersionOf, relatedFilesOf })),
  ].filter((lead) => !isExcused(lead, index.pages.get(lead.passage.file)));

  const changed = new Map([...groupBy(leads, ({ passage }) => passage.file)].map(([doc, own]) => [doc, linesOf(own)]));
  for (const passage of passages) {
    const standing = standings.get(passage);
    if (standing?.state !== "outdated") continue;
    const changes: CodeChange[] = [];
    for (const anchor of standing.changed.slice(0, MAX_ANCHORS))
      changes.push(await changeOf(past, codeFilesOf(index), anchor));
    append(changed, passage.file, { line: passage.line, sign: "outdated", changes });
  }
  const isWeak = ({ sign }: ChangedPassage): number => Number(sign !== "outdated" && !isStrong(sign));
  for (const own of changed.values()) own.sort((a, b) => isWeak(a) - isWeak(b));
  return changed;
}

function isReadable(index: PassageIndex, file: string): boolean {
  return index.sources.has(file) || (index.tree.has(file) && isSetting(file));
}

/** The author has silenced the line, or it says itself that what it names is gone. */
function isExcused({ line, sign }: Lead, page: DocFacts | undefined): boolean {
  if (page?.ignores.some(({ from, to, rules }) => from <= line && line <= to && rules.length === 0)) return true;
  return isStrong(sign) && within(page?.claims ?? [], { line, endLine: line }).some(({ excused }) => excused);
}

/** Each line once. A name that only changed is told at the first line that has it, not at every one. */
function linesOf(leads: readonly Lead[]): ChangedPassage[] {
  const told = new Set<string>();
  const ordered = leads.toSorted((a, b) => SIGNS.indexOf(a.sign) - SIGNS.indexOf(b.sign) || a.line - b.line);
  const kept = ordered.filter(
    ({ sign, file, change }) => told.size < told.add(`${file} ${change.name}`).size || isStrong(sign),
  );
  return [...groupBy(kept, ({ line }) => line).values()].map((own) => {
    const { line, sign, word } = own[0] as Lead;
    const changes = new Map(own.toReversed().map(({ change }) => [change.name, change]));
    return { line, sign, word, changes: [...new Set(own.map(({ change }) => changes.get(change.name) as CodeChange))] };
  });
}
