import { nearest } from "../../code/near-miss.ts";
import { folderOf, joinPath, nameOf, stemOf } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import type { PathMention } from "./mentions.ts";
import type { PathIndex } from "./path-index.ts";

/** One reading of a path: `full` is it below `base`. */
export interface Reading {
  base: string;
  full: string;
}

const DIGITS = /\d/g;
/** Shorter names are a typo away from each other by chance. */
const MIN_TYPO_STEM = 5;

/** A path may start at its page's folder or at any folder above it. The nearest comes first. */
export function readingsOf({ path, form }: PathMention, page: string): Reading[] {
  const readings: Reading[] = [];
  for (let base = form === "url" ? "" : folderOf(page); ; base = folderOf(base)) {
    const full = joinPath(base, path);
    if (full !== undefined) readings.push({ base, full });
    if (base === "" || path.startsWith("..")) return readings;
  }
}

/** Whether a path is there: as it is, as a module without its extension, or inside a submodule or symlink. */
export function isPresent(path: string, present: PathIndex, tree: Tree): boolean {
  if (present.has(path) || present.namesIn(folderOf(path)).some((name) => name.startsWith(`${nameOf(path)}.`)))
    return true;
  for (let part = folderOf(path); part; part = folderOf(part)) if (tree.has(part)) return true;
  return false;
}

/** The path with the one segment that is a slip put right: another case, another extension or a typo. */
export function nearPath(path: string, present: PathIndex): string | undefined {
  let found = "";
  let slips = 0;
  for (const segment of path.split("/")) {
    const names = present.namesIn(found);
    const name = names.includes(segment) ? segment : slips++ === 0 ? nearName(segment, names) : undefined;
    if (name === undefined) return undefined;
    found = found ? `${found}/${name}` : name;
  }
  return found;
}

function nearName(written: string, names: string[]): string | undefined {
  const sameStem = names.filter(
    (name) => written.includes(".") && name.replace(/\.\w+$/, "") === written.replace(/\.\w+$/, ""),
  );
  // `part2.md` beside `part1.md` is no typo.
  const others = names.filter((name) => name.replace(DIGITS, "") !== written.replace(DIGITS, ""));
  return (
    names.find((name) => name.toLowerCase() === written.toLowerCase()) ??
    (sameStem.length === 1 ? sameStem[0] : undefined) ??
    (stemOf(written).length >= MIN_TYPO_STEM
      ? nearest(written, others, stemOf(written).length < 8 ? 1 : 2)?.name
      : undefined)
  );
}
