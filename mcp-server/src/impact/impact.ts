// A line is called wrong only if the audit finds it so after the change and did not before.
import type { Audit } from "../audit/check.ts";
import { type Finding, isOmission } from "../audit/finding.ts";
import { languageOf } from "../code/languages.ts";
import { groupBy } from "../repo/collections.ts";
import { roleOf } from "../repo/file-roles.ts";
import type { History } from "../repo/history.ts";
import { byText, nameOf, stemOf } from "../repo/paths.ts";
import { apiChanges, outlineOf } from "./api-changes.ts";
import { causeOf } from "./causes.ts";
import type { Delta } from "./delta.ts";
import { homeOf } from "./homes.ts";
import { lostWords } from "./lost-words.ts";
import { linesNaming } from "./mentions.ts";
import type { Change, Difference, Impact, NewFinding } from "./model.ts";
import { auditAfter, newFindings, withoutKnown } from "./new-findings.ts";
import { fileChanges, scriptChanges, variableChanges } from "./other-changes.ts";
import { routeChanges } from "./route-changes.ts";

const PACKAGE_MANIFEST = /^(?:package\.json|pyproject\.toml|Cargo\.toml)$/;
const KIND_ORDER: readonly Change["kind"][] = [
  "guard-removed",
  "removed",
  "renamed",
  "signature-changed",
  "moved",
  "added",
];

/** The changes to symbols, endpoints, variables, scripts and files, whatever the docs say. */
export async function differencesOf(delta: Delta): Promise<Difference[]> {
  const { before, after, changed } = delta;
  const showsOutside = (file: string): boolean =>
    PACKAGE_MANIFEST.test(nameOf(file)) || outlineOf(before.sources.get(file)) !== outlineOf(after.sources.get(file));
  return [
    ...(changed.some(showsOutside) ? await apiChanges(delta) : []),
    ...(await routeChanges(delta)),
    ...(await variableChanges(delta)),
    ...scriptChanges(delta),
    ...fileChanges(delta),
  ];
}

/**
 * What a change means for the docs. With `history`, a name that left the code long ago is caught as it is written.
 * `inherited` are findings that the change only brings along, as a merge does.
 */
export async function impactOf(delta: Delta, history?: History, inherited: readonly Finding[] = []): Promise<Impact> {
  const listed = await differencesOf(delta);
  const unlisted = await lostWords(delta);
  const differences = [...listed, ...unlisted];
  const docs = delta.changed.filter((path) => roleOf(path) === "doc");
  if (differences.length + docs.length === 0) return summed([], []);
  // A link to a changed doc may have lost its heading.
  const words = [...differences.flatMap((each) => each.words), ...docs.map(stemOf)];
  const audit = await auditAfter(delta, [...new Set(words)], history);
  const found = withoutKnown(await newFindings(delta, audit), inherited, new Map());
  const byCause = groupBy(found, (finding) => causeOf(finding, differences, delta));
  const changes: Change[] = [];
  const findings: NewFinding[] = (byCause.get(undefined) ?? []).filter((finding) => standsAlone(finding, delta));
  for (const difference of differences) {
    const caused = byCause.get(difference) ?? [];
    if (caused.length === 0 && unlisted.includes(difference)) continue;
    const change = await changeOf(difference, caused, audit, delta);
    if (!change) continue;
    changes.push(change);
    findings.push(...caused.map((finding) => ({ ...finding, cause: change.name })));
  }
  return summed(changes, findings);
}

/** With no cause among the changes, a finding counts if it was just written or is a link's; else it is of something private. */
function standsAlone(finding: Finding, { before }: Delta): boolean {
  const { file, text, rule } = finding;
  if (isOmission(finding)) return false;
  if (rule.startsWith("broken-") || !before.tree.has(file)) return true;
  return languageOf(file) ? !before.tree.read(file)?.includes(text) : true;
}

/** Undefined for what neither users nor docs know of. */
async function changeOf(
  difference: Difference,
  caused: Finding[],
  audit: Audit,
  delta: Delta,
): Promise<Change | undefined> {
  const { words: _, route: _route, old, now, ...change } = difference;
  const code = await (change.kind === "added" ? delta.after : delta.before).code();
  const lines = [
    ...caused.map((finding) => ({ file: finding.file, line: finding.line, wrong: !isOmission(finding) })),
    ...(change.kind === "moved" ? [] : linesNaming(difference, audit.pages, code)).map((line) => ({
      ...line,
      wrong: false,
    })),
  ];
  const mentions = [...groupBy(lines, ({ file, line }) => `${line} ${file}`).values()]
    .flatMap((same) => same.find(({ wrong }) => wrong) ?? same.slice(0, 1))
    .sort((a, b) => byText(a.file, b.file) || a.line - b.line);
  const isPrivate = old ? !code.publicApi().has(old) : change.subject === "file" && change.kind === "removed";
  if (isPrivate && !mentions.some(({ file }) => old === undefined || !languageOf(file))) return undefined;
  if (change.kind === "added") {
    const isDescribed =
      now && (now.doc || now.implements || code.overriddenBy(now).length > 0 || now.kind === "constructor");
    const documented = Boolean(isDescribed) || mentions.length > 0;
    return { ...change, mentions, documented, ...(mentions.length === 0 && { belongsIn: homeOf(difference, audit) }) };
  }
  const heir =
    change.kind === "removed" && change.subject === "option" && caused.find(({ fixable }) => fixable)?.replacement;
  return { ...change, ...(heir && { kind: "renamed", after: heir }), mentions };
}

function summed(changes: Change[], findings: NewFinding[]): Impact {
  const breaks = ({ mentions }: Change): number => Number(mentions.some(({ wrong }) => wrong));
  const wrongLines = new Set(findings.filter((each) => !isOmission(each)).map(({ file, line }) => `${line} ${file}`))
    .size;
  return {
    summary: {
      changes: changes.length,
      wrongLines,
      undocumented: changes.filter(({ documented }) => documented === false).length,
    },
    changes: changes.sort(
      (a, b) =>
        breaks(b) - breaks(a) ||
        KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind) ||
        byText(a.file, b.file) ||
        (a.line ?? 0) - (b.line ?? 0),
    ),
    findings: findings.sort((a, b) => byText(a.file, b.file) || a.line - b.line || a.column - b.column),
  };
}
