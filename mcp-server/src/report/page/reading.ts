import { shareOf } from "../../coverage/tally.ts";
import type { Health } from "../../health/model.ts";
import { verifiedShare } from "../../health/totals.ts";
import type { State } from "../../verdicts/model.ts";
import type { Tone } from "../blocks.ts";
import { percentText } from "../health.ts";
import { html, type Markup } from "../markup.ts";
import { bar, nothing, section } from "./parts.ts";

const CARDS: [state: State, title: string, tone: Tone][] = [
  ["holds", "Verified", "good"],
  ["wrong", "Wrong", "bad"],
  ["unsure", "Unsure", "warning"],
  ["outdated", "Outdated", "warning"],
  ["unread", "Unread", "quiet"],
];
const LEAD =
  "What a model made of each passage of the docs and doc comments, beside its code. A verdict is outdated once that code changes. `/doc-verify` and `docwitness verify` read what is left.";

/** How many passages are in each state. */
export function readingSection(id: string, { summary: { passages } }: Health): Markup {
  if (!passages) return section(id, "Reading", LEAD, nothing("The release that made this report counted no passages."));
  const { total } = verifiedShare([passages]);
  const cards = CARDS.map(([state, title, tone]) => {
    const { percent } = shareOf(passages[state], total);
    return html`<div class="card"><p class="split"><b>${title}</b><b>${percentText(percent)}</b></p>
${bar(percent, tone)}<p class="note">${passages[state]} of ${total}</p></div>`;
  });
  const body = total > 0 ? html`<div class="grid states">${cards}</div>` : nothing("There is no passage to read.");
  return section(id, "Reading", LEAD, body);
}
