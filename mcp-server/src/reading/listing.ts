import { isAmong, scopeOf } from "../audit/scope.ts";
import type { CodeChange, Passage } from "../passages/model.ts";
import { indexPassages, type PassageIndex } from "../passages/passage-index.ts";
import { Past } from "../past/steps.ts";
import { once } from "../repo/collections.ts";
import { historyOf } from "../repo/history.ts";
import { remembered } from "../repo/remembered.ts";
import type { Repository } from "../repo/repository.ts";
import { changeOf } from "../verdicts/changes.ts";
import { STATES, type State } from "../verdicts/model.ts";
import { noteShown } from "../verdicts/shown.ts";
import { codeFilesOf, type Standing, standingsOf } from "../verdicts/standing.ts";
import { readVerdicts } from "../verdicts/store.ts";
import type { ListedPassage, PassageQuery, PassageReport, ReadingSummary } from "./model.ts";
import type { Surveyed } from "./survey.ts";

/** A passage at its place in the order. */
export interface Entry {
  /** Counts the passages that are not listed too, so that recording a verdict moves none. */
  offset: number;
  passage: Passage;
  surveyed: Surveyed;
  standing?: Standing;
}

/** The passages of a query in their order. The docs and the code are those of the moment when it was opened. */
export interface Listing {
  index: PassageIndex;
  /** The entries to list, those whose verdict stands, and the totals, by the verdicts that are stored now. */
  current(): { summary: ReadingSummary; entries: Entry[]; judged: Entry[] };
  /** An entry with its text and its code. */
  expand(entry: Entry): Promise<ListedPassage>;
}

const MAX_CHANGES = 5;

/** Lists every passage that a query asks for. */
export async function listPassages(repo: Repository, query: PassageQuery = {}): Promise<PassageReport> {
  const listing = await openListing(repo, query);
  const { summary, entries } = listing.current();
  const passages: ListedPassage[] = [];
  for (const entry of entries) passages.push(await listing.expand(entry));
  return { summary, passages };
}

/** Works out the order and the code of a query's passages. */
export async function openListing(repo: Repository, { paths = [], since, all }: PassageQuery): Promise<Listing> {
  const index = await indexPassages(repo);
  const isTouched =
    since === undefined ? undefined : await (await import("./since.ts")).touchedSince(repo, index, since);
  for (const path of paths) {
    const isNamed = isAmong([path]);
    const own = index.passages.filter(({ file }) => isNamed(file));
    if (own.length === 0) repo.warn(`${path || "."}: has no docs or doc comments to read`);
    else if (!all && !own.some((passage) => index.isWorthReading(passage)))
      repo.warn(`${path || "."}: records the past, is generated or claims nothing; --all reads it anyway`);
  }
  const isInScope = scopeOf(repo, paths);
  const atFirst = standingsOf(index, readVerdicts(repo));
  const wanted = index.passages.filter(
    (passage) => isInScope(passage.file) && (all || index.isWorthReading(passage) || comesFirst(atFirst.get(passage))),
  );
  const byId = new Map(wanted.map((passage) => [passage.id, passage]));
  const surveys = await remembered(repo, "passages", [...byId.keys()], async () =>
    (await import("./survey.ts")).survey(repo, index, wanted),
  );
  const ranked = surveys.map((surveyed) => ({ surveyed, passage: byId.get(surveyed.id) as Passage }));
  noteShown(repo, { index, code: new Map(surveys.map(({ id, code }) => [id, code])) });
  const isFirst = ({ passage }: (typeof ranked)[number]): boolean => comesFirst(atFirst.get(passage));
  const ordered = [...ranked.filter(isFirst), ...ranked.filter((each) => !isFirst(each))]
    .map((each, offset) => ({ ...each, offset }))
    .filter(
      ({ passage, surveyed }) => isTouched?.(passage, surveyed.code, atFirst.get(passage)?.changed ?? []) ?? true,
    );
  const past = once(async () => new Past(repo, repo.git?.head ? await historyOf(repo) : undefined));

  return {
    index,
    current() {
      const standings = standingsOf(index, readVerdicts(repo));
      const summary = Object.fromEntries([...STATES, "characters"].map((key) => [key, 0])) as ReadingSummary;
      const [entries, judged]: [Entry[], Entry[]] = [[], []];
      for (const each of ordered) {
        const standing = standings.get(each.passage);
        const isLeft = standing === undefined || standing.state === "outdated";
        summary[stateOf(standing)]++;
        if (isLeft) summary.characters += each.surveyed.size;
        if (isLeft || all) entries.push({ ...each, standing });
        if (!isLeft) judged.push({ ...each, standing });
      }
      return { summary, entries, judged };
    },
    async expand({ passage, surveyed, standing }) {
      const { id, file, line, endLine, context } = passage;
      const changes: CodeChange[] = standing ? [] : surveyed.changes.slice(0, MAX_CHANGES);
      for (const anchor of standing?.changed.slice(0, MAX_CHANGES) ?? [])
        changes.push(await changeOf(await past(), codeFilesOf(index), anchor));
      return {
        ...{ id, file, line, endLine, state: stateOf(standing), context, text: index.textOf(passage) },
        code: surveyed.code.map((part) => ({ ...part, text: index.textOf(part) })),
        changes,
        findings: surveyed.findings,
        ...(standing?.state === "wrong" && { faults: standing.faults }),
      };
    },
  };
}

function comesFirst(standing: Standing | undefined): boolean {
  return standing?.state === "outdated" || standing?.verdict.reread === true;
}

function stateOf(standing: Standing | undefined): State {
  return standing?.state ?? "unread";
}
