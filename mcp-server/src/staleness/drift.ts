import type { CodeIndex } from "../code/code-index.ts";
import { languageOf } from "../code/languages.ts";
import type { CodeSymbol } from "../code/model.ts";
import { qualifiedName } from "../code/symbol.ts";
import { type SymbolChange, type SymbolChanges, symbolChangesOf } from "../code/symbol-changes.ts";
import { MAX_SMALL_CLASS_MEMBERS } from "../passages/signs.ts";
import { memoised } from "../repo/collections.ts";
import type { Commit, FileChange } from "../repo/commit-log.ts";
import type { History } from "../repo/history.ts";
import type { Edit } from "../repo/log-segments.ts";
import type { Repository } from "../repo/repository.ts";
import { editedNamesOf, respellingsAmong } from "./line-edits.ts";
import { type SeenFiles, unnamedNewExports } from "./new-exports.ts";
import { filesOf, type RelatedCode } from "./related-code.ts";
import type { Review } from "./review-store.ts";
import { withoutReviewed } from "./reviewed-edits.ts";
import { holdsVersions, versionBumpsAmong } from "./version-bumps.ts";

/** A doc, and the commits whose code its author could have seen. */
export interface Baseline {
  doc: string;
  related: RelatedCode;
  seenAt: string[];
  review?: Review;
}

/** What happened to a doc's related code since it was written. */
export interface Drift {
  commits: Set<Commit>;
  /** How many of those commits touched each file. */
  files: Map<string, number>;
  /** The symbols that the doc names and that changed, with the gravest change of each. */
  symbols: Map<string, "signature" | "body">;
  /** The exports that the related files have gained and that the doc does not name. */
  unnamedExports: string[];
}

interface Candidate extends Edit {
  /** Today's path of the file. */
  file: string;
}

interface Comparisons {
  symbolChanges: Map<FileChange, SymbolChanges>;
  editedNames: Map<FileChange, string[]>;
}

const VERSION_NAME = /^_*version_*$|_version$/i;

/** Measures the drift of many docs at once, so that the old versions of all their files are read together. */
export async function measureDrift(
  repo: Repository,
  history: History,
  code: CodeIndex,
  baselines: Baseline[],
): Promise<Map<string, Drift>> {
  const pending: (Baseline & { edits: Candidate[] })[] = [];
  for (const baseline of baselines) {
    const [{ review }, edits] = [baseline, editsSince(baseline, history)];
    pending.push({ ...baseline, edits: review ? await withoutReviewed(repo, history, review, edits) : edits });
  }
  // An entry point tends to hold the version, as a constant or in a link.
  const entryPoints = new Set(code.packages().flatMap((each) => each.entryPoints));
  const hasVersion = memoised(
    (file: string) =>
      holdsVersions(file) ||
      entryPoints.has(file) ||
      (code.sources.get(file)?.symbols.some(({ name }) => VERSION_NAME.test(name)) ?? false),
  );
  const changesTo = (wanted: (file: string, related: RelatedCode) => boolean): FileChange[] =>
    history.partial
      ? []
      : pending.flatMap(({ edits, related }) =>
          edits.filter(({ file }) => wanted(file, related)).map(({ change }) => change),
        );
  const symbolChanges = await symbolChangesOf(
    repo,
    changesTo((file, related) => related.symbols.has(file)),
  );
  const editedNames = await editedNamesOf(
    repo,
    changesTo((file, related) => related.names.has(file)),
  );
  const respellings = await respellingsAmong(
    repo,
    changesTo((file, related) => related.files.has(file) && languageOf(file) !== undefined),
  );
  const bumps = await versionBumpsAmong(repo, changesTo(hasVersion));
  const seen = history.partial
    ? []
    : pending.map(({ doc, edits, related }) => [doc, seenFilesOf(edits, related)] as const);
  const newExports = unnamedNewExports(repo, code, new Map(seen));

  return new Map(
    pending.map(({ doc, related, edits }) => {
      const drift = tally(
        edits.filter(({ change }) => !bumps.has(change) && !respellings.has(change)),
        related,
        { symbolChanges, editedNames },
        code,
      );
      return [doc, { ...drift, unnamedExports: newExports.get(doc) ?? [] }];
    }),
  );
}

function seenFilesOf(edits: Candidate[], related: RelatedCode): SeenFiles {
  const sources = edits.filter(({ file }) => related.files.has(file) && languageOf(file));
  // The oldest edit comes last, and so is the one that stays.
  return new Map(sources.map(({ file, change }) => [file, change.before]));
}

/** For each file, its edits that the doc has not seen, the newest first. */
function editsSince({ related, seenAt }: Baseline, history: History): Candidate[] {
  const files = filesOf(related);
  if (files.length === 0) return [];
  const seen = history.reachOf(seenAt);
  const counts = ({ commit }: Edit): boolean =>
    !seen.has(commit) && commit.parents.length < 2 && !history.isIgnored(commit);
  return files.flatMap((file) => {
    const edits = history.editsTo(file).filter(counts);
    const followed = !related.configured && edits.some(({ change }) => change.path === file && change.from);
    const earlier = followed ? history.lineageOf(file).filter((edit) => edit.change.path !== file && counts(edit)) : [];
    return [...edits, ...earlier].map((edit) => ({ ...edit, file }));
  });
}

function tally(
  edits: Candidate[],
  related: RelatedCode,
  { symbolChanges, editedNames }: Comparisons,
  code: CodeIndex,
): Omit<Drift, "unnamedExports"> {
  const drift: Omit<Drift, "unnamedExports"> = { commits: new Set(), files: new Map(), symbols: new Map() };
  for (const { commit, change, file } of edits) {
    const changes = symbolChanges.get(change);
    // Where the old version cannot be read, a change to the file is all that can be known.
    let counts =
      related.files.has(file) ||
      (related.symbols.has(file) && changes === undefined) ||
      related.names.get(file)?.some((name) => editedNames.get(change)?.includes(name));
    const byName = new Map(changes);
    for (const symbol of related.symbols.get(file) ?? []) {
      const kind = changeTo(symbol, byName, code);
      // An example goes on working whatever happens inside what it calls.
      if (kind === undefined || (related.onlyUsed.has(symbol) && kind !== "breaking" && kind !== "removed")) continue;
      counts = true;
      if (drift.symbols.get(qualifiedName(symbol)) !== "signature")
        drift.symbols.set(qualifiedName(symbol), isOfSignature(kind) ? "signature" : "body");
    }
    if (!counts) continue;
    drift.commits.add(commit);
    drift.files.set(file, (drift.files.get(file) ?? 0) + 1);
  }
  return drift;
}

function changeTo(symbol: CodeSymbol, changes: Map<string, SymbolChange>, code: CodeIndex): SymbolChange | undefined {
  const change = changes.get(qualifiedName(symbol));
  if (change !== "body" || symbol.kind !== "class") return change;
  const members = code.ownMembersOf(symbol);
  const changeOf = (member: CodeSymbol): SymbolChange | undefined => changes.get(qualifiedName(member));
  const ofConstructor = members.flatMap((member) => (member.kind === "constructor" && changeOf(member)) || []);
  if (ofConstructor.some(isOfSignature)) return ofConstructor.find(isOfSignature);
  if (members.length <= MAX_SMALL_CLASS_MEMBERS) return change;
  const lostMember = [...changes].some(
    ([name, kind]) => kind === "removed" && name.startsWith(`${symbol.name}.`) && !name.includes("._"),
  );
  return lostMember || members.some((member) => member.exported && isOfSignature(changeOf(member)))
    ? change
    : undefined;
}

function isOfSignature(change: SymbolChange | undefined): boolean {
  return change === "breaking" || change === "signature";
}
