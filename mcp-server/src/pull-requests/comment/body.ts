import { explain } from "../../audit/explain.ts";
import type { Finding } from "../../audit/finding.ts";
import type { Tally } from "../../coverage/model.ts";
import type { OutdatedPassage } from "../../impact/model.ts";
import { describeCodeChange } from "../../passages/code-change.ts";
import { count } from "../../repo/wording.ts";
import { inertCode, inertText } from "./inert.ts";
import type { ChangeReading } from "./reading.ts";
import { needsAttention, type Review, type TouchedTopic } from "./review.ts";

/** How much a body may hold, and where its files can be read. */
export interface Layout {
  maxBytes: number;
  /** The most entries in each list. */
  maxEntries: number;
  /** The address of the repository's page. */
  home?: string;
}

const NAMES_SHOWN = 5;
const CHANGES_SHOWN = 2;

/** A review as Markdown for GitHub. Its lists are cut until it fits, so no markup is ever cut open. */
export function bodyOf(review: Review, layout: Layout): string {
  const body = `${["### Docs check", ...paragraphsOf(review, layout)].join("\n\n")}\n`;
  if (Buffer.byteLength(body) <= layout.maxBytes || layout.maxEntries === 0) return body;
  return bodyOf(review, { ...layout, maxEntries: Math.floor(layout.maxEntries * 0.75) });
}

function paragraphsOf(review: Review, { maxEntries, home }: Layout): string[] {
  const { passages, reading, topics, coverage, head } = review;
  const totals = [...readingLine(reading), ...coverageLine(coverage)];
  if (!needsAttention(review)) return ["All is well: this pull request breaks no doc line.", ...totals];
  // A reader's fault may be older than the pull request.
  const findings = review.findings.filter(({ proof }) => !proof);
  const faults = review.findings.filter(({ proof }) => proof);
  const placeOf = ({ file, line }: { file: string; line: number }): string => {
    const label = inertCode(`${file}:${line}`);
    return home ? `[${label}](${home}/blob/${head}/${addressOf(file)}?plain=1#L${line})` : label;
  };
  const section = <Item>(title: string, items: readonly Item[], entryOf: (item: Item) => string): string[] => {
    const rest = items.length > maxEntries ? [`and ${items.length - maxEntries} more`] : [];
    const entries = [...items.slice(0, maxEntries).map(entryOf), ...rest];
    return items.length > 0 ? [`**${title}**`, entries.map((entry) => `- ${entry}`).join("\n")] : [];
  };
  const lines = new Set(findings.map(({ file, line }) => `${line} ${file}`)).size;
  return [
    ...(lines + faults.length === 0 ? ["This pull request breaks no doc line."] : []),
    ...section(`This pull request breaks ${count(lines, "doc line")}`, findings, (each) =>
      findingEntry(each, placeOf(each)),
    ),
    ...fixHint(findings),
    ...section("A model found that the code contradicts", faults, (each) => findingEntry(each, placeOf(each))),
    ...section("To verify again, as their code changed", passages, (each) => passageEntry(each, placeOf(each))),
    ...section("Topics that it touches", topics, topicEntry),
    ...section("Newly undocumented", coverage.undocumented, (gap) => `${inertCode(gap.name)} in ${placeOf(gap)}`),
    ...totals,
  ];
}

function findingEntry(finding: Finding, place: string): string {
  const [message, ...details] = explain(finding).map(inertText);
  return [`${place}${finding.severity === "warning" ? " (likely)" : ""}: ${message}`, ...details].join("\n  - ");
}

function passageEntry({ changes }: OutdatedPassage, place: string): string {
  return `${place}: ${changes.slice(0, CHANGES_SHOWN).map(describeCodeChange).map(inertText).join("\n  - ")}`;
}

function readingLine(reading: ChangeReading | undefined): string[] {
  if (!reading) return [];
  const { read, left, end } = reading;
  const rest = left > 0 ? `, and left ${left} unread${end === "limit" ? " at its limit on calls" : ""}` : "";
  const failure = end === "failure" ? " It could not finish; the job's warnings say why." : "";
  return [`A model read ${count(read, "passage")} of this change${rest}.${failure}`];
}

function fixHint(findings: readonly Finding[]): string[] {
  const certain = findings.filter(({ fixable }) => fixable).length;
  return certain > 0 ? [`\`docwitness fix --write\` applies ${count(certain, "certain fix", "certain fixes")}.`] : [];
}

function topicEntry({ slug, files, docs }: TouchedTopic): string {
  if (files.length === 0) return `${inertCode(slug)}: only its docs change`;
  return `${inertCode(slug)}: changes ${someOf(files)}${docs.length > 0 ? `; read ${someOf(docs)}` : ""}`;
}

function someOf(paths: readonly string[]): string {
  const rest = paths.length > NAMES_SHOWN ? ` and ${paths.length - NAMES_SHOWN} more` : "";
  return paths.slice(0, NAMES_SHOWN).map(inertCode).join(", ") + rest;
}

function coverageLine({ before, after }: Review["coverage"]): string[] {
  const shown = ({ percent, covered, total }: Tally): string =>
    percent === null ? "nothing to count" : `${percent}% (${covered} of ${total})`;
  if (after.percent === null) return [];
  const isSame = shown(before) === shown(after);
  return [isSame ? `Coverage stays at ${shown(after)}.` : `Coverage: ${shown(before)} → ${shown(after)}.`];
}

/** `encodeURIComponent` leaves parentheses, which would end a link. */
function addressOf(file: string): string {
  return file.split("/").map(encodeURIComponent).join("/").replaceAll("(", "%28").replaceAll(")", "%29");
}
