import { isWorkingGuide } from "../../docs/doc-kinds.ts";
import { memoised } from "../../repo/collections.ts";
import { roleOf } from "../../repo/file-roles.ts";
import { folderOf, isWithin, nameOf, stemOf } from "../../repo/paths.ts";
import type { Passage } from "../model.ts";
import { pathsNamedBy } from "../named-paths.ts";
import type { PassageIndex } from "../passage-index.ts";
import type { Subject } from "../subjects.ts";
import { termsIn } from "./terms.ts";

/** How much likelier a file is to decide a passage. */
const PRIOR = {
  example: 0.4,
  tooling: 0.6,
  unparsed: 0.8,
  nearby: 1.8,
  sameFile: 1.5,
  ofSubject: 1.4,
  named: 2,
  perTopicWord: 0.7,
};
const MAX_TOPIC_WORDS = 2;
const MAX_KEPT_PATHS = 100_000;

const termsOfPath = memoised(
  (file: string) => [...new Set(termsIn(`${nameOf(folderOf(file))} ${stemOf(file)}`))],
  MAX_KEPT_PATHS,
);

/** Returns the function that weighs a file by its role, and by what its path shares with a passage's path and headings. */
export function filePriors(
  index: PassageIndex,
  passage: Passage,
  subjects: readonly Subject[],
): (file: string) => number {
  const home = folderOf(passage.file);
  const ofSubjects = new Set(subjects.map(({ symbol }) => symbol.file));
  const named = new Set(pathsNamedBy(index, passage).flatMap(({ paths }) => paths));
  const topic = new Set([...termsOfPath(passage.file), ...termsIn(passage.context.join(" "))]);
  // A guide for contributors is about the tools as much as the product.
  const isGuide = isWorkingGuide(passage.file);
  return memoised((file: string): number => {
    const role = roleOf(file);
    const isTool = role === "tooling" && file !== passage.file;
    const onTopic = termsOfPath(file).filter((term) => topic.has(term)).length;
    return (
      (role === "example" ? PRIOR.example : 1) *
      (isTool && !isGuide ? PRIOR.tooling : 1) *
      (index.sources.has(file) || isGuide ? 1 : PRIOR.unparsed) *
      (home !== "" && !isTool && isWithin(file, home) ? PRIOR.nearby : 1) *
      (file === passage.file ? PRIOR.sameFile : 1) *
      (ofSubjects.has(file) ? PRIOR.ofSubject : 1) *
      (named.has(file) ? PRIOR.named : 1) *
      (1 + PRIOR.perTopicWord * Math.min(onTopic, MAX_TOPIC_WORDS))
    );
  });
}
