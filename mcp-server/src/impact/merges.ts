import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Finding } from "../audit/finding.ts";
import { movesBetween } from "../past/moves.ts";
import { commitTree } from "../repo/git-tree.ts";
import type { History } from "../repo/history.ts";
import { changedBetween, type Delta, deltaOf } from "./delta.ts";
import { impactOf } from "./impact.ts";
import type { Impact } from "./model.ts";

/** The impact of changes that are not committed. During a merge, a line that the other branch had wrong is none of it. */
export async function impactOfUncommitted(delta: Delta, history?: History): Promise<Impact> {
  const impact = await impactOf(delta, history);
  const inherited = impact.findings.length > 0 ? await wrongOnMergedBranches(delta, history) : [];
  return inherited.length > 0 ? impactOf(delta, history, inherited) : impact;
}

/** What the branches that are being merged have wrong and the earlier side does not, under today's paths. */
async function wrongOnMergedBranches({ repo, before, after }: Delta, history?: History): Promise<Finding[]> {
  const list = join(repo.git?.directory ?? repo.root, "MERGE_HEAD");
  const commits = (repo.git && existsSync(list) && readFileSync(list, "utf8").match(/^[\da-f]+$/gm)) || [];
  const quiet = { ...repo, warn: () => {} };
  const wrong: Finding[] = [];
  for (const commit of commits) {
    const theirs = commitTree(quiet, commit);
    const delta = await deltaOf(quiet, before.tree, theirs, changedBetween(repo, before.tree, theirs));
    const moves = movesBetween(theirs, after.tree, changedBetween(repo, theirs, after.tree));
    for (const finding of (await impactOf(delta, history)).findings)
      wrong.push({ ...finding, file: moves.get(finding.file) ?? finding.file });
  }
  return wrong;
}
