import { isProduct } from "../../code/sources.ts";
import { isChangelog } from "../../docs/doc-kinds.ts";
import { diffOf } from "../../repo/draft-diff.ts";
import { openDraft, textOfDraft, withEdits, withText } from "../../repo/drafts.ts";
import { warnIfTreeless } from "../../repo/partial-clone.ts";
import type { Repository } from "../../repo/repository.ts";
import { writeDraft } from "../../repo/safe-write.ts";
import { count } from "../../repo/wording.ts";
import { apiEntries } from "./api-entries.ts";
import { messagesOf, withoutReverted } from "./commits.ts";
import { entryOf } from "./entries.ts";
import { mergeInto } from "./merge.ts";
import type { Changelog, Entry } from "./model.ts";
import { changesAmong } from "./pull-requests.ts";
import { type RangeRequest, rangeOf } from "./range.ts";
import { bySection, entryLine, type Layout, releaseLines } from "./render.ts";
import { KEEP_A_CHANGELOG } from "./style.ts";

/** The flags of `changelog`. */
export interface ChangelogRequest extends RangeRequest {
  includeMerge?: boolean;
  groupByScope?: boolean;
  all?: boolean;
  write?: boolean;
  out?: string;
}

/** The places of a repository's own changelog, likeliest first. */
const HOMES = [
  /^change-?log(?:\.(?:md|rst|txt))?$/i,
  /^[a-z_-]+(?:\.(?:md|rst|txt))?$/i,
  /^docs?\/[a-z_-]+\.(?:md|rst)$/i,
];

/** Drafts the changelog of a range, and merges it into the repository's on request. */
export async function draftChangelog(repo: Repository, request: ChangelogRequest = {}): Promise<Changelog> {
  const range = await rangeOf(repo, request);
  const { release, base, end } = range;
  const messages = await messagesOf(repo, range);
  const hasCode = repo.tree.paths.some(isProduct);
  const told = withoutReverted(changesAmong(messages, request.includeMerge)).map((each) => entryOf(each, hasCode));
  const isShown = ({ section }: Entry): boolean =>
    request.all || (section !== "Documentation" && section !== "Internal");
  const found =
    base && base !== end
      ? ((await apiEntries(repo, base, end).catch(warnIfTreeless(repo.warn, "changes to the API are left out"))) ?? [])
      : [];
  const entries = bySection(distinct([...told.filter(isShown), ...found])).flatMap(([, own]) => own);
  const omitted = told.filter((entry) => !isShown(entry));
  if (omitted.length > 0)
    repo.warn(`left out ${count(omitted.length, "change")} to docs, tests and upkeep; --all lists everything`);
  const layout = { release, style: KEEP_A_CHANGELOG, groupByScope: request.groupByScope };
  return {
    version: release.version,
    date: release.date,
    from: range.from ?? null,
    to: request.to ?? "HEAD",
    summary: { commits: messages.length, entries: entries.length, omitted: omitted.length },
    entries: entries.map((entry) => ({ ...entry, markdown: entryLine(entry, layout) })),
    omitted,
    markdown: `${releaseLines(entries, layout).join("\n")}\n`,
    merged:
      request.write && entries.length > 0 ? write(repo, request.out ?? changelogOf(repo), entries, layout) : undefined,
  };
}

/** A change that was picked onto two branches is one change. */
function distinct(entries: readonly Entry[]): Entry[] {
  return [
    ...new Map(
      entries.map((each) => [JSON.stringify([each.section, each.scope, each.text, each.migration]), each]),
    ).values(),
  ];
}

function changelogOf({ tree }: Repository): string {
  const changelogs = tree.paths.filter((path) => isChangelog(path.includes(".") ? path : `${path}.txt`));
  return HOMES.flatMap((home) => changelogs.filter((path) => home.test(path)))[0] ?? "CHANGELOG.md";
}

function write(repo: Repository, file: string, entries: readonly Entry[], layout: Layout): Changelog["merged"] {
  const isRst = file.endsWith(".rst");
  const opened = openDraft(repo, file);
  const title = isRst ? "Changelog\n=========\n" : "# Changelog\n";
  const titled = textOfDraft(opened) === "" ? withText(opened, title) : opened;
  const { edits, added } = mergeInto(textOfDraft(titled), isRst, entries, layout);
  const draft = withEdits(titled, edits);
  if (edits.length > 0) writeDraft(repo, draft);
  return { file, added, diff: diffOf(draft) };
}
