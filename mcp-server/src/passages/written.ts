// When each passage last changed, and what the code was then.
import type { Past, Step } from "../past/steps.ts";
import type { Table } from "../repo/cache.ts";
import { groupBy, memoised, once } from "../repo/collections.ts";
import type { Commit } from "../repo/commit-log.ts";
import type { Passage } from "./model.ts";
import type { PassageIndex } from "./passage-index.ts";
import { bisect, stampOf, stepsToToday } from "./versions.ts";

/** What somebody saw of the code when they checked a doc, later than its author did. */
export interface Sighting {
  commits: readonly string[];
  /** Blobs by path, which outlast a squash. */
  files: Readonly<Record<string, string | null>>;
}

/** A file as a passage's author saw it. */
export interface SeenVersion {
  blob: string;
  /** What happened to it since, the newest first. */
  steps: readonly Step[];
}

/** Undefined if the file has not changed since the passage did, if it is newer, or if the history cannot tell. */
export type SeenVersions = (passage: Passage, file: string) => SeenVersion | undefined;

/** White space, and what rewrapping moves or a formatter swaps: bullets, rules, quotes and the marks of comments. */
const LAYOUT = /[\s*_+\-=~#>/|\\'"`;,:]+/g;
/** A source has far more versions than a doc. A comment that is older counts as written then. */
const MAX_STEPS = { doc: 1024, comment: 16 };
/** By each passage's line, the place of its commit among the steps of its file. */
const PLACES: Table<Record<number, number>> = { name: "passage-dates", shards: 4, versions: 1 };

/** The passages of one file ask about one version in turn. */
const plainOf = memoised((text: string) => text.replace(LAYOUT, ""), 2);

/** Dates each passage by the last change to its own words. */
export async function seenVersions(
  past: Past,
  index: PassageIndex,
  passages: readonly Passage[],
  sightingOf: (doc: string) => Sighting | undefined = () => undefined,
): Promise<SeenVersions> {
  const { history } = past;
  if (!history) return () => undefined;
  const written = await datesOf(past, index, passages);
  const reachOf = memoised((ids: string) => history.reachOf(ids.split(" ")));

  return (passage, file) => {
    const [commit, sighting] = [written.get(passage), sightingOf(passage.file)];
    if (!commit) return undefined;
    const reach = reachOf([commit.id, ...(sighting?.commits ?? [])].join(" "));
    const all = stepsToToday(past, file);
    const sighted = sighting && Object.hasOwn(sighting.files, file) ? sighting.files[file] : undefined;
    const seenAt = all.findIndex((step) => step.change.after === sighted || (step.commit && reach.has(step.commit)));
    if (seenAt === 0) return undefined;
    const isSighted = all[seenAt]?.change.after === sighted;
    // On a branch, the author saw that branch's edits, which are not among the steps.
    const seen = (!isSighted && history.lineageOf(file).find((edit) => reach.has(edit.commit))) || all[seenAt];
    const blob = seen?.change.after;
    return blob && blob !== all[0]?.change.after
      ? { blob, steps: seenAt === -1 ? all : all.slice(0, seenAt) }
      : undefined;
  };
}

/** The commit that wrote each passage; none for one that is not committed. */
async function datesOf(
  past: Past,
  index: PassageIndex,
  passages: readonly Passage[],
): Promise<Map<Passage, Commit | undefined>> {
  const files = [...groupBy(passages, ({ file }) => file)].map(([file, own]) => {
    const steps = stepsToToday(past, file).slice(0, MAX_STEPS[index.sources.has(file) ? "comment" : "doc"]);
    const stamp = `${index.tree.idOf(file)} ${stampOf(past, steps)}`;
    return { file, own, steps, stamp, places: { ...past.repo.cache.get(PLACES, file, stamp) } };
  });
  const searches = files.flatMap(({ own, steps, places }) =>
    own
      .filter(({ line }) => places[line] === undefined)
      .map((passage) => {
        const text = index.textOf(passage);
        const plain = once(() => text.replace(LAYOUT, ""));
        return { passage, steps, places, isIn: (old: string) => old.includes(text) || plainOf(old).includes(plain()) };
      }),
  );
  for (const [{ passage, steps, places }, step] of await bisect(past, searches))
    places[passage.line] = step ? steps.indexOf(step) : -1;
  const searched = new Set(searches.map(({ passage }) => passage.file));
  for (const { file, stamp, places } of files) if (searched.has(file)) past.repo.cache.set(PLACES, file, stamp, places);
  return new Map(
    files.flatMap(({ own, steps, places }) =>
      own.map((passage) => [passage, steps[places[passage.line] ?? -1]?.commit]),
    ),
  );
}
