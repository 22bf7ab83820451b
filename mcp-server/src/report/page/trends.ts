import type { Health, Snapshot } from "../../health/model.ts";
import { verifiedShare } from "../../health/totals.ts";
import { dayOf } from "../../repo/wording.ts";
import { percentText } from "../health.ts";
import { type Chart, lineChart, type Series } from "../line-chart.ts";
import { html, type Markup } from "../markup.ts";
import { nothing, section } from "./parts.ts";

const COLOURS = { red: "#e5484d", amber: "#d98a00", blue: "#4f7df3", green: "#2f9e63" };

/** The recorded snapshots and the present, as charts. */
export function trendsSection(id: string, { trend, summary }: Health): Markup {
  const snapshots = [...trend.filter(({ date }) => date !== summary.date), summary];
  snapshots.sort((a, b) => Date.parse(a.date) - Date.parse(b.date));
  const body =
    snapshots.length > 1
      ? html`<div class="grid">${chartsOf(snapshots).map(card)}</div>`
      : nothing("No earlier snapshot yet. Each run of `docwitness report --record` adds a point.");
  return section(id, "Trends", "From the first recorded snapshot to this report.", body);
}

function chartsOf(snapshots: readonly Snapshot[]): Chart[] {
  const series = (name: string, colour: string, of: (snapshot: Snapshot) => number | null): Series => ({
    name,
    colour,
    points: snapshots.flatMap((snapshot) => {
      const y = of(snapshot);
      return y === null ? [] : [{ x: Date.parse(snapshot.date), y }];
    }),
  });
  const labelX = (time: number): string => dayOf(new Date(time).toISOString());
  const findings = [
    series("Errors", COLOURS.red, ({ errors }) => errors),
    series("Warnings", COLOURS.amber, ({ warnings }) => warnings),
  ];
  const behind = [
    series("Critical", COLOURS.red, ({ docs }) => docs.critical),
    series("Stale", COLOURS.amber, ({ docs }) => docs.stale),
    series("Aging", COLOURS.blue, ({ docs }) => docs.aging),
  ];
  const covered = [
    series("Documented", COLOURS.blue, ({ coverage }) => coverage),
    series("Passages verified", COLOURS.green, ({ passages }) => verifiedShare([passages]).percent),
  ];
  return [
    { title: "Findings", series: findings, labelX },
    { title: "Docs behind their code", series: behind, labelX },
    { title: "Coverage and reading", series: covered, labelX, labelY: percentText, top: 100 },
  ];
}

function card(chart: Chart): Markup {
  return html`<div class="card chart"><h3>${chart.title}</h3>${lineChart(chart)}</div>`;
}
