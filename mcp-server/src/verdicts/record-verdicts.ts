import type { CodePart, Passage } from "../passages/model.ts";
import { indexPassages, type PassageIndex } from "../passages/passage-index.ts";
import { groupBy, memoised, once } from "../repo/collections.ts";
import { UserError } from "../repo/errors.ts";
import type { Repository } from "../repo/repository.ts";
import { verdictsByPassage } from "./addresses.ts";
import { checkedVerdict, Refusal } from "./check-verdict.ts";
import type { Fault, Verdict } from "./model.ts";
import { stillShown } from "./shown.ts";
import { standingsOf } from "./standing.ts";
import { readVerdicts, updateVerdicts } from "./store.ts";
import { submissionSchema } from "./submission.ts";

/** What became of a reader's verdicts. */
export interface Recording {
  recorded: string[];
  refused: { id: string; reason: string }[];
  /** The faults of the recorded verdicts, at the lines where their quotes were found. */
  faults: (Fault & { file: string })[];
  /** The files that were written, which are to be committed. */
  files: string[];
}

/**
 * Checks each verdict against the docs and the code, and stores those that pass. They may be anything that a reader sent.
 * `shown` has each passage's code by its id, if the caller knows it, which saves the search.
 */
export async function recordVerdicts(
  repo: Repository,
  sent: readonly unknown[],
  known?: PassageIndex,
  shown?: ReadonlyMap<string, readonly CodePart[]>,
): Promise<Recording> {
  const latest = known ? undefined : stillShown(repo);
  const index = known ?? latest?.index ?? (await indexPassages(repo));
  const byId = new Map(index.passages.map((passage) => [passage.id, passage]));
  const stored = groupBy(readVerdicts(repo), ({ words }) => words);
  const standingsOn = memoised((words: string) => standingsOf(index, stored.get(words) ?? []));
  const finder = once(async () => (await import("../passages/code/find-code.ts")).codeFinder(repo, index));
  const codeOf = memoised(
    async (passage: Passage) => (shown ?? latest?.code)?.get(passage.id) ?? (await finder())(passage),
  );
  const passed = new Map<Passage, Verdict>();
  const refused: Recording["refused"] = [];
  for (const each of sent) {
    try {
      const { data, error } = submissionSchema.safeParse(each);
      if (!data) throw new Refusal(`${error.issues[0]?.path.join(".") || "the verdict"}: ${error.issues[0]?.message}`);
      const passage = byId.get(data.id);
      if (!passage) throw new Refusal("no passage has this id today; if the doc was edited, list its passages again");
      const verdict = await checkedVerdict(index, passage, data, () => codeOf(passage));
      const earlier = standingsOn(passage.words).get(passage);
      const reread = earlier?.state === "outdated" || earlier?.verdict.reread;
      passed.set(passage, { ...verdict, ...(reread && { reread: true }) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { id } = Object(each);
      refused.push({ id: typeof id === "string" ? id : "", reason: error.message });
    }
  }

  const files: string[] = [];
  for (const [doc, own] of groupBy([...passed], ([{ file }]) => file)) {
    try {
      files.push(
        updateVerdicts(repo, doc, (onDoc) => [
          ...keptOf(repo, index, doc, onDoc, passed),
          ...own.map(([, verdict]) => verdict),
        ]),
      );
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      for (const [passage] of own) {
        passed.delete(passage);
        refused.push({ id: passage.id, reason: error.message });
      }
    }
  }
  const faults = [...standingsOf(index, [...passed.values()])].flatMap(([{ file }, standing]) =>
    standing.faults.map((fault) => ({ file, ...fault })),
  );
  return { recorded: [...passed.keys()].map(({ id }) => id), refused, faults, files };
}

/** Those on other passages stay. Those on words that are gone go, unless the doc has been edited since we read it. */
function keptOf(
  repo: Repository,
  index: PassageIndex,
  doc: string,
  stored: Verdict[],
  replaced: ReadonlyMap<Passage, Verdict>,
): Verdict[] {
  const byPassage = [...verdictsByPassage(index, stored)];
  const superseded = new Set(byPassage.flatMap(([passage, own]) => (replaced.has(passage) ? own : [])));
  const alive = repo.tree.isAsSeen(doc) ? byPassage.flatMap(([, own]) => own) : stored;
  return alive.filter((verdict) => !superseded.has(verdict));
}
