import { type Evidence, evidenceOf, type Past } from "../../past/steps.ts";
import { isDoc } from "../../repo/file-roles.ts";
import type { Comparison } from "../../repo/file-versions.ts";
import { newestFirst } from "../../repo/log-segments.ts";

/** A Sphinx label that a doc once defined. */
export interface LostLabel {
  label: string;
  evidence?: Evidence;
  /** The labels that the same change gave to that doc. */
  gained: string[];
}

const LABEL_CHANGES: Comparison<{ lost: string[]; gained: string[] }> = {
  table: { name: "label-changes", shards: 1, versions: 1 },
  activity: "Searching history",
  async compare(_path, before, after) {
    const [old, now] = [labelsIn(before), labelsIn(after)];
    return { lost: old.filter((each) => !now.includes(each)), gained: now.filter((each) => !old.includes(each)) };
  },
};
const LABEL = /^[ \t]*(?:\.\. +_`?([^:`\n]+)`?:|\(([^()\n]+)\)=)[ \t]*$/gm;
/** Both sides of each change are read, so the search ends after this many. */
const MAX_CHANGES = 600;

/** The labels that a text defines, in lower case. */
export function labelsIn(text: string): string[] {
  return [...text.matchAll(LABEL)].map(([, rst, myst]) => (rst ?? myst ?? "").toLowerCase());
}

/** The labels that docs have lost, the latest first. */
export async function lostLabels(past: Past): Promise<LostLabel[]> {
  const { history } = past;
  const edits = (history?.paths() ?? [])
    .filter(isDoc)
    .flatMap((doc) => history?.editsTo(doc) ?? [])
    .filter(({ commit, change }) => commit.parents.length < 2 && change.before && change.before !== change.after)
    .sort((a, b) => newestFirst(a.commit, b.commit));
  const changes = await past.compare([...past.pendingSteps(isDoc), ...edits.slice(0, MAX_CHANGES)], LABEL_CHANGES);
  return [...changes].flatMap(([step, { lost, gained }]) =>
    lost.map((label) => ({ label, evidence: evidenceOf(step), gained })),
  );
}
