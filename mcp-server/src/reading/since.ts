import type { CodeSymbol } from "../code/model.ts";
import { isHandWritten } from "../code/sources.ts";
import { qualifiedName } from "../code/symbol.ts";
import { changedBetween } from "../impact/delta.ts";
import { termsIn } from "../passages/code/terms.ts";
import type { CodePart, Passage } from "../passages/model.ts";
import { indexPassages, type PassageIndex } from "../passages/passage-index.ts";
import { subjectsOf } from "../passages/subjects.ts";
import { changedLines } from "../past/changed-lines.ts";
import { groupBy, memoised } from "../repo/collections.ts";
import { commitTree } from "../repo/git-tree.ts";
import { forkPoint } from "../repo/refs.ts";
import type { Repository } from "../repo/repository.ts";
import { anchorsShown } from "../verdicts/anchors.ts";
import type { Anchor } from "../verdicts/model.ts";
import { codeFilesOf } from "../verdicts/standing.ts";

/** Whether a change wrote a passage or changed its code, which is what it is shown with and what its verdict lost. */
export type IsTouched = (passage: Passage, code: readonly CodePart[], lost: readonly Anchor[]) => boolean;

/** Compares the work tree with the commit where it parted from `since`. */
export async function touchedSince(repo: Repository, index: PassageIndex, since: string): Promise<IsTouched> {
  const base = commitTree(repo, forkPoint(repo, since));
  const changed = new Set(changedBetween(repo, base, repo.tree).filter(isHandWritten));
  if (changed.size === 0) return () => false;
  const earlier = await indexPassages({ ...repo, warn: () => {} }, base);
  const [was, now] = [codeFilesOf(earlier), codeFilesOf(index)];
  const oldPassages = groupBy(earlier.passages, ({ words }) => words);
  const changedTermsOf = memoised((file: string): Set<string> => {
    const { added, removed } = changedLines(was.at(file)?.text() ?? "", now.at(file)?.text() ?? "");
    return new Set(termsIn(added + removed));
  });
  // Another package that has always had the name does not make up for it.
  const isGone = (symbol: CodeSymbol): boolean => {
    const name = qualifiedName(symbol);
    return now.declaring(name).every(({ path }) => path !== symbol.file && was.at(path)?.named(name).length);
  };
  return (passage, code, lost) => {
    // Words that are still where they were have been copied, not moved.
    const hasLeft = ({ file }: Passage): boolean =>
      changed.has(file) && !index.passagesIn(file).some(({ words }) => words === passage.words);
    const twins = oldPassages.get(passage.words) ?? [];
    const old = twins.find(({ file }) => file === passage.file) ?? twins.find(hasLeft);
    if (!old || lost.some((anchor) => was.holderOf(anchor))) return true;
    const isNew = (part: CodePart): boolean => {
      const file = changed.has(part.file) ? now.at(part.file) : undefined;
      const altered = file ? anchorsShown(file, part).filter((anchor) => !was.holderOf(anchor)) : [];
      // Many passages are shown the same page of a manifest, and few speak of the line that changed in it.
      const isSpokenOf = (): boolean =>
        termsIn(index.textOf(passage)).some((term) => changedTermsOf(part.file).has(term));
      return altered.some(({ name }) => name !== undefined) || (altered.length > 0 && isSpokenOf());
    };
    // What was removed is not among today's code.
    const named = subjectsOf(earlier, old).filter(({ symbol }) => changed.has(symbol.file));
    return code.some(isNew) || named.some(({ symbol }) => isGone(symbol));
  };
}
