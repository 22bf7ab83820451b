import type { Health } from "../../health/model.ts";
import { count, dayOf } from "../../repo/wording.ts";
import { type Content, html, type Markup } from "../markup.ts";
import { coverageSection } from "./coverage.ts";
import { figures } from "./figures.ts";
import { findingsSection } from "./findings.ts";
import { commitCode, notes } from "./parts.ts";
import { readingSection } from "./reading.ts";
import { stalenessSection } from "./staleness.ts";
import { topicsSection } from "./topics.ts";
import { trendsSection } from "./trends.ts";

const SECTIONS = Object.entries({
  Trends: trendsSection,
  Findings: findingsSection,
  Reading: readingSection,
  Staleness: stalenessSection,
  Coverage: coverageSection,
  Topics: topicsSection,
});

/** All about one repository. `eyebrow` stands above its name. */
export function repositoryView(id: string, health: Health, eyebrow: Content): Markup {
  const { name, summary, warnings } = health;
  const idOf = (title: string): string => `${id}-${title.toLowerCase()}`;
  const unknowns = html`<section><details class="card"><summary>${count(warnings.length, "note")} on what was skipped
or could not be known</summary>${notes(warnings)}</details></section>`;
  return html`<article class="repository" id="${id}"><header><div><p class="eyebrow">${eyebrow}</p><h1>${name}</h1>
<p class="lead">Measured on ${dayOf(summary.date)}${summary.commit !== null && html` at ${commitCode(summary.commit)}`}</p></div>
<nav aria-label="Sections">${SECTIONS.map(([title]) => html`<a href="#${idOf(title)}">${title}</a>`)}</nav></header>
${figures([health])}${SECTIONS.map(([title, render]) => render(idOf(title), health))}
${warnings.length > 0 && unknowns}</article>`;
}
