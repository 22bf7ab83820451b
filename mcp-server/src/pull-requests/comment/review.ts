import { gravestFirst } from "../../audit/explain.ts";
import { measureCoverage } from "../../coverage/measure.ts";
import type { Coverage, Gap, Tally } from "../../coverage/model.ts";
import { changedBetween, type Delta, deltaOf } from "../../impact/delta.ts";
import { impactOf } from "../../impact/impact.ts";
import type { NewFinding, OutdatedPassage } from "../../impact/model.ts";
import { outdatedPassages } from "../../impact/outdated-passages.ts";
import { requireCompared } from "../../impact/unfetched.ts";
import type { ModelFlags } from "../../models/model-flags.ts";
import { UserError } from "../../repo/errors.ts";
import { roleOf } from "../../repo/file-roles.ts";
import { commitTree } from "../../repo/git-tree.ts";
import { historyOf } from "../../repo/history.ts";
import type { Repository } from "../../repo/repository.ts";
import { partFinder } from "../../topics/anchors.ts";
import { readTopics } from "../../topics/store.ts";
import { type ChangeReading, readChange } from "./reading.ts";

/** A topic, with the changed files that it anchors; none if only its docs changed. */
export interface TouchedTopic {
  slug: string;
  files: string[];
  docs: string[];
}

/** What a pull request means for the docs. */
export interface Review {
  base: string;
  head: string;
  /** The errors, then the warnings, that the base does not have; then the faults that a reader found. */
  findings: NewFinding[];
  /** Those whose verdict it outdates, and that no model has read again. */
  passages: OutdatedPassage[];
  /** Only if a model was to read. */
  reading?: ChangeReading;
  topics: TouchedTopic[];
  coverage: { before: Tally; after: Tally; undocumented: Pick<Gap, "name" | "file" | "line">[] };
}

/** Compares two commits, and marks no topic stale. It writes nothing but the verdicts of a `reader`, if one is given. */
export async function reviewCommits(
  repo: Repository,
  base: string,
  head: string,
  reader?: ModelFlags,
): Promise<Review> {
  const [before, after] = [commitTree(repo, base), commitTree(repo, head)];
  const changed = changedBetween(repo, before, after);
  // Only a line that is being written can name what left the code earlier.
  const history = changed.some((path) => roleOf(path) === "doc") ? await historyOf(repo) : undefined;
  const delta = await deltaOf(repo, before, after, changed);
  const impact = await impactOf(delta, history);
  requireCompared(repo, changed, impact);
  // What is amiss in the rest of the repository is no news here.
  const quiet = { ...repo, warn: () => {} };
  const coverage = coverageChange(await measureCoverage(quiet, {}, before), await measureCoverage(quiet, {}, after));
  const { faults = [], reading } = reader ? await readChange(repo, base, reader) : {};
  return {
    base,
    head,
    findings: [...gravestFirst(impact.findings.filter(({ severity }) => severity !== "info")), ...faults],
    passages: await outdatedOrNone(delta),
    reading,
    topics: touchedTopics(repo, changed),
    coverage,
  };
}

/** Whether the author has anything to do. A percentage that moves is no reason by itself: deleting code moves it too. */
export function needsAttention({ findings, passages, topics, coverage }: Review): boolean {
  const items = findings.length + passages.length + coverage.undocumented.length;
  return items > 0 || topics.some(({ files }) => files.length > 0);
}

/** Verdicts decide no exit code, so a damaged file of them is only a warning. */
async function outdatedOrNone(delta: Delta): Promise<OutdatedPassage[]> {
  try {
    return await outdatedPassages(delta);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    delta.repo.warn(`no outdated passage is listed: ${error.message}`);
    return [];
  }
}

/** No topic's status is worked out: that would read other branches, whose files a partial clone lacks. */
function touchedTopics(repo: Repository, changed: string[]): TouchedTopic[] {
  return readTopics(repo)
    .map((topic) => {
      const files = [...new Set(partFinder(topic)(changed).map(({ file }) => file))];
      return { slug: topic.slug, files, docs: topic.docs };
    })
    .filter(({ files, docs }) => files.length > 0 || docs.some((doc) => changed.includes(doc)));
}

function coverageChange(before: Coverage, after: Coverage): Review["coverage"] {
  const tallyOf = ({ covered, total, percent }: Tally): Tally => ({ covered, total, percent });
  const known = new Set(before.gaps.map(({ name }) => name));
  // Renaming what had no description opens no new gap.
  const opened = after.gaps.length > before.gaps.length ? after.gaps.filter(({ name }) => !known.has(name)) : [];
  const undocumented = opened.map(({ name, file, line }) => ({ name, file, line }));
  return { before: tallyOf(before), after: tallyOf(after), undocumented };
}
