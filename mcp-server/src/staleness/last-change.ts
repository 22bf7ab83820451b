import { stepsToToday, withTexts } from "../passages/versions.ts";
import type { Past, Step } from "../past/steps.ts";
import type { Commit } from "../repo/commit-log.ts";

const WHITE_SPACE = /\s+/g;

/** The commit that last changed each doc's text; none for one with uncommitted edits. White space is no part of the text. */
export async function lastChangesOf(past: Past, docs: readonly string[]): Promise<Map<string, Commit | undefined>> {
  const found = new Map<string, Commit | undefined>();
  let open = docs.map((doc) => ({ doc, steps: stepsToToday(past, doc), text: past.tree.read(doc) }));
  // Most docs are settled by their newest step, so each round reads one version of those that are left.
  for (let at = 0; open.length > 0; at++) {
    const left: typeof open = [];
    await withTexts(
      past,
      open,
      ({ steps }) => steps[at]?.change.before,
      (before, asking) => {
        for (const each of asking) {
          const { commit } = each.steps[at] ?? ({} as Step);
          found.set(each.doc, commit);
          const isSame =
            before !== undefined && before.replace(WHITE_SPACE, "") === each.text?.replace(WHITE_SPACE, "");
          const isIgnored = commit !== undefined && past.history?.isIgnored(commit);
          if ((isSame || isIgnored) && at + 1 < each.steps.length) left.push({ ...each, text: before });
        }
      },
    );
    open = left;
  }
  return found;
}
