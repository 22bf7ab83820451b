import type { Health } from "../../health/model.ts";
import { count, dayOf } from "../../repo/wording.ts";
import { html, type Markup } from "../markup.ts";
import { commitCode, nothing, pill, prose, section } from "./parts.ts";
import { type Column, table } from "./table.ts";

type Finding = Health["findings"][number];

const COLUMNS: Column<Finding>[] = [
  {
    title: "Severity",
    key: ({ severity }) => severity,
    show: ({ severity }) => pill(severity, severity === "error" ? "bad" : "warning"),
  },
  { title: "Place", kind: "main", key: ({ file, line }) => `${file}:${line}`, show: describe },
  { title: "Rule", key: ({ rule }) => rule, show: ({ rule }) => html`<code class="quiet">${rule}</code>` },
];

/** The wrong lines, each with its evidence. */
export function findingsSection(id: string, { findings, checked }: Health): Markup {
  const lead = `An error rests on a commit or a complete look-up, a warning on less. Either can be a false alarm. ${count(checked.held, "other reference")} held.`;
  const group = { title: "Severity", of: ({ severity }: Finding) => severity };
  const body =
    findings.length > 0
      ? table({ noun: "findings", rows: findings, columns: COLUMNS, group })
      : nothing("No wrong line was found.");
  return section(id, "Findings", lead, body);
}

function describe({ file, line, text, message, replacement, fixable, evidence, proof }: Finding): Markup {
  const cure =
    replacement !== undefined &&
    html`<p class="note">${fixable ? "Fix" : "Perhaps"}: <code class="bad">${text}</code> → <code class="good">${replacement}</code></p>`;
  const cause =
    evidence &&
    html`<p class="note evidence">${commitCode(evidence.commit)} ${evidence.subject} · ${dayOf(evidence.date)} · ${evidence.file}</p>`;
  // A reader's message does not name the words that it faults.
  const words = proof && html`<code class="bad">${text}</code>: `;
  const quote =
    proof && html`<p class="note evidence">Proof: ${proof.file}:${proof.line} <code>${proof.text}</code></p>`;
  return html`<b>${file}:${line}</b><p>${words}${prose(message)}</p>${cure}${cause}${quote}`;
}
