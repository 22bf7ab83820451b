// What a commit did to the lines of a file, without parsing it.
import { plainSpelling, plainStatements } from "../code/spelling.ts";
import { spacedStringsIn } from "../code/strings.ts";
import { statedIn } from "../passages/statements.ts";
import { changedLines } from "../past/changed-lines.ts";
import type { Table } from "../repo/cache.ts";
import type { FileChange } from "../repo/commit-log.ts";
import { compareVersions } from "../repo/file-versions.ts";
import type { Repository } from "../repo/repository.ts";
import { isName } from "./code-words.ts";

const RESPELLINGS: Table<boolean> = { name: "respellings", shards: 2, versions: 1 };
const EDITED_NAMES: Table<string[]> = { name: "edited-names", shards: 8, versions: 1 };
const TYPING_IMPORT = /^(?:import typing|from (?:typing|__future__|collections\.abc) import (?:\([^)]*\)|.*))$/gm;

/** Those of the changes to sources that only touch layout or the spelling of types. */
export async function respellingsAmong(repo: Repository, changes: FileChange[]): Promise<Set<FileChange>> {
  const edited = changes.filter(({ before, after }) => before && after && before !== after);
  const plain = (code: string): string => plainSpelling(code.replace(TYPING_IMPORT, ""));
  const verdicts = await compareVersions(repo, edited, {
    table: RESPELLINGS,
    activity: "Comparing sources",
    async compare(path, before, after) {
      const { removed, added } = changedLines(before, after);
      // The few changed lines rule out most commits; their order, and the commas at their ends, take the whole text.
      const [old, now] = [removed, added].map((lines) => plain(lines).replaceAll(",", "").length);
      const whole = (code: string): string =>
        plainStatements(path, code.replace(TYPING_IMPORT, "")) + spacedStringsIn(path, code);
      return old === now && whole(before) === whole(after);
    },
  });
  return new Set(edited.filter((change) => verdicts.get(change)));
}

/** The names on the lines that each change took out or rewrote. One more use of a name changes nothing about it. */
export function editedNamesOf(repo: Repository, changes: FileChange[]): Promise<Map<FileChange, string[]>> {
  return compareVersions(repo, changes, {
    table: EDITED_NAMES,
    activity: "Comparing lines",
    async compare(_, before, after) {
      const { removed, added } = changedLines(before, after);
      const kept = new Set(added.split("\n").map(plainSpelling));
      const lines = removed.split("\n").filter((line) => !kept.has(plainSpelling(line)));
      return [...statedIn(lines.join("\n"))].filter(isName);
    },
  });
}
