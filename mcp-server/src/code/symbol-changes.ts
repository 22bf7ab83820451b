import type { Table } from "../repo/cache.ts";
import type { FileChange } from "../repo/commit-log.ts";
import { compareVersions } from "../repo/file-versions.ts";
import type { Repository } from "../repo/repository.ts";
import { changeBetween, DECLARATION_CHANGES, type DeclarationChange, declarationsIn } from "./declaration-change.ts";
import { differingExcerpts, type Version } from "./excerpts.ts";
import { qualifiedName } from "./symbol.ts";

/** What became of a symbol between two versions of its file. */
export type SymbolChange = "added" | "removed" | DeclarationChange;

/** The symbols that differ, by qualified name. */
export type SymbolChanges = [name: string, change: SymbolChange][];

const SYMBOL_CHANGES: Table<SymbolChanges> = { name: "symbol-changes", shards: 8, versions: 1 };

/** Which symbols each change of a source file changed. A change whose contents cannot be read is left out. */
export function symbolChangesOf(
  repo: Repository,
  changes: Iterable<FileChange>,
): Promise<Map<FileChange, SymbolChanges>> {
  return compareVersions(repo, changes, {
    table: SYMBOL_CHANGES,
    activity: "Comparing symbols",
    compare: symbolChangesBetween,
  });
}

async function symbolChangesBetween(path: string, before: string, after: string): Promise<SymbolChanges> {
  const [was, now] = await differingExcerpts(path, before, after);
  const names = new Set([...now.facts.symbols, ...was.facts.symbols].map(qualifiedName));
  return [...names].flatMap((name): SymbolChanges => {
    const change = changeTo(name, was, now);
    return change ? [[name, change]] : [];
  });
}

/** A name may be declared twice, as a type and a value or once for each platform. */
function changeTo(name: string, was: Version, now: Version): SymbolChange | undefined {
  const [olds, twins] = [declarationsIn(was, name), declarationsIn(now, name)];
  if (olds.length === 0) return "added";
  if (twins.length === 0) return "removed";
  const changes = twins.map((twin, at) => {
    const old = olds.length === twins.length && olds[at];
    return old ? changeBetween(old, twin) : "signature";
  });
  return DECLARATION_CHANGES.find((kind) => changes.includes(kind));
}
