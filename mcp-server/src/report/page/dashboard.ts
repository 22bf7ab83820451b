import type { Health } from "../../health/model.ts";
import { docsBehind, verifiedShare } from "../../health/totals.ts";
import { count, dayOf } from "../../repo/wording.ts";
import type { Tone } from "../blocks.ts";
import { coverageTone, percentText } from "../health.ts";
import { html, type Markup } from "../markup.ts";
import { figures } from "./figures.ts";
import { bar, commitCode, section } from "./parts.ts";
import { repositoryView } from "./repository.ts";
import { type Column, table } from "./table.ts";

type Row = Health & { id: string };

const COLUMNS: Column<Row>[] = [
  {
    title: "Repository",
    kind: "main",
    key: ({ name }) => name,
    show: ({ id, name, summary: { date, commit } }) =>
      html`<a href="#${id}"><b>${name}</b></a> <span class="note">${dayOf(date)}${commit !== null && html` · ${commitCode(commit)}`}</span>`,
  },
  faults("Errors", "bad", ({ summary }) => summary.errors),
  faults("Warnings", "warning", ({ summary }) => summary.warnings),
  faults(
    "Stale docs",
    "bad",
    ({ summary }) => docsBehind(summary),
    ({ summary }) => summary.docs.total,
  ),
  faults(
    "Topics to review",
    "warning",
    ({ summary }) => summary.topicsToReview,
    ({ topics }) => topics.length,
  ),
  {
    title: "Coverage",
    kind: "number",
    key: ({ coverage }) => coverage.percent ?? -1,
    show: ({ coverage: { percent } }) => [percentText(percent), bar(percent, coverageTone(percent))],
  },
  {
    title: "Verified",
    kind: "number",
    key: ({ summary }) => verifiedShare([summary.passages]).percent ?? -1,
    show: verifiedCell,
  },
];

/** The table of repositories, and behind each name its own view. */
export function dashboard(repositories: readonly Health[]): Markup {
  const rows = repositories.map((each, at) => ({ ...each, id: `repository-${at + 1}` }));
  const listing = table({ noun: "repositories", rows, columns: COLUMNS, unfolded: true });
  return html`<article id="all"><p class="eyebrow">docwitness</p><h1>Documentation health</h1>
<p class="lead">Across ${count(rows.length, "repository", "repositories")}</p>${figures(rows)}
${section("repositories", "Repositories", "Worst first: by errors, then critical docs, then stale docs.", listing)}</article>
${rows.map((row) => repositoryView(row.id, row, html`<a href="#all">← All repositories</a>`))}`;
}

function verifiedCell({ summary: { passages } }: Row): Markup {
  const { percent } = verifiedShare([passages]);
  if (!passages || percent === null) return html`<span class="quiet">–</span>`;
  const rest = (["wrong", "unsure", "outdated", "unread"] as const).filter((state) => passages[state] > 0);
  return html`${percentText(percent)}<p class="note">${rest.map((state) => `${passages[state]} ${state}`).join(", ")}</p>`;
}

function faults(title: string, tone: Tone, key: (row: Row) => number, outOf?: (row: Row) => number): Column<Row> {
  const show = (row: Row): Markup => {
    if (outOf?.(row) === 0) return html`<span class="quiet">–</span>`;
    const whole = outOf && html` <span class="note">of ${outOf(row)}</span>`;
    return html`<b class="${key(row) > 0 ? tone : "quiet"}">${key(row)}</b>${whole}`;
  };
  return { title, kind: "number", key, show };
}
