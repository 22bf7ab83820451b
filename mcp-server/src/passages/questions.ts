// What the searches for leads share: each asks how a file has changed since a passage was written.
import type { Past } from "../past/steps.ts";
import type { Table } from "../repo/cache.ts";
import { groupBy } from "../repo/collections.ts";
import { byText } from "../repo/paths.ts";
import type { Lead } from "./leads.ts";
import type { Passage } from "./model.ts";
import type { PassageIndex } from "./passage-index.ts";
import { stampOf, withTexts } from "./versions.ts";
import { digestOf } from "./words.ts";
import type { SeenVersion } from "./written.ts";

/** A passage, and a file that has changed since it was written. */
export interface FileQuestion {
  passage: Passage;
  file: string;
  seen: SeenVersion;
}

/** The leads of one page, each with the first line of its passage. */
export type LeadTable = Table<(Omit<Lead, "passage"> & { passage: number })[]>;

/** One search for leads. */
export interface LeadSearch<T> {
  table: LeadTable;
  /** All that an answer depends on, besides the page and the versions of the file. */
  stampOf(question: T): string;
  find(questions: T[]): Promise<Lead[]>;
}

/** Answers the questions through the cache. A commit to the code leaves the leads of most pages as they are. */
export async function leadsByPage<T extends FileQuestion>(
  past: Past,
  index: PassageIndex,
  questions: readonly T[],
  search: LeadSearch<T>,
): Promise<Lead[]> {
  const [{ tree }, { cache }] = [index, past.repo];
  const pages = [...groupBy(questions, ({ passage }) => passage.file)].map(([page, own]) => {
    const asked = own.map((each) =>
      [
        each.passage.line,
        each.file,
        tree.idOf(each.file),
        each.seen.blob,
        stampOf(past, each.seen.steps),
        search.stampOf(each),
      ].join(),
    );
    const stamp = digestOf(`${tree.idOf(page)} ${asked}`);
    return { page, own, stamp, known: cache.get(search.table, page, stamp) };
  });
  const open = pages.flatMap(({ own, known }) => (known ? [] : own));
  const found = groupBy(await search.find(open), ({ passage }) => passage.file);
  return pages.flatMap(({ page, stamp, known }) => {
    const leads = known ?? (found.get(page) ?? []).map((lead) => ({ ...lead, passage: lead.passage.line }));
    if (!known) cache.set(search.table, page, stamp, leads);
    const byLine = new Map(index.passagesIn(page).map((passage) => [passage.line, passage]));
    return leads.map((lead) => ({ ...lead, passage: byLine.get(lead.passage) as Passage }));
  });
}

/** Hands `compare` each old version that the clone has, with the questions on it, one file after another. */
export function withSeenVersions<T extends FileQuestion>(
  past: Past,
  questions: readonly T[],
  compare: (file: string, old: string, questions: T[]) => void | Promise<void>,
): Promise<void> {
  return withTexts(
    past,
    questions.toSorted((a, b) => byText(a.file, b.file)),
    ({ seen }) => seen.blob,
    async (old, asked) => {
      if (old === undefined) return;
      for (const [file, own] of groupBy(asked, (each) => each.file)) await compare(file, old, own);
    },
  );
}
