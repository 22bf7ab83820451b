import type { Health } from "../../health/model.ts";
import { docsBehind, jointCoverage, sum, verifiedShare } from "../../health/totals.ts";
import { count } from "../../repo/wording.ts";
import type { Tone } from "../blocks.ts";
import { coverageTone, faultTone, percentText } from "../health.ts";
import { html, type Markup } from "../markup.ts";

/** The headline figures, of one repository or of all together. */
export function figures(repositories: readonly Health[]): Markup {
  const total = (of: (health: Health) => number): number => sum(repositories, of);
  const [errors, warnings] = [total(({ summary }) => summary.errors), total(({ summary }) => summary.warnings)];
  const [behind, docs] = [total(({ summary }) => docsBehind(summary)), total(({ summary }) => summary.docs.total)];
  const critical = total(({ summary }) => summary.docs.critical);
  const [toReview, topics] = [total(({ summary }) => summary.topicsToReview), total((each) => each.topics.length)];
  const { percent, covered, total: items } = jointCoverage(repositories);
  const verified = verifiedShare(repositories.map(({ summary }) => summary.passages));
  const wrong = total(({ summary }) => summary.passages?.wrong ?? 0);
  return html`<div class="grid figures">${[
    figure("Errors", errors, faultTone(errors), `and ${count(warnings, "warning")}`),
    figure("Stale docs", behind, faultTone(behind), `of ${count(docs, "doc")}; ${critical} critical`),
    figure("Coverage", percentText(percent), coverageTone(percent), `${covered} of ${count(items, "item")}`),
    verified.total > 0
      ? figure(
          "Verified",
          percentText(verified.percent),
          wrong > 0 ? "bad" : "quiet",
          `of ${count(verified.total, "passage")}; ${wrong} wrong`,
        )
      : figure("Verified", "–", "quiet", "no passages counted"),
    topics > 0
      ? figure("Topics to review", toReview, faultTone(toReview, "warning"), `of ${count(topics, "topic")}`)
      : figure("Topics to review", "–", "quiet", "no topics yet"),
  ]}</div>`;
}

function figure(title: string, value: string | number, tone: Tone, note: string): Markup {
  return html`<div class="card"><b>${title}</b><strong class="${tone}">${value}</strong><p class="note">${note}</p></div>`;
}
