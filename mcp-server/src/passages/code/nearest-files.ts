import { nearest } from "../../code/near-miss.ts";
import { isHandWritten } from "../../code/sources.ts";
import { groupBy, once } from "../../repo/collections.ts";
import { isDoc, isOtherCode } from "../../repo/file-roles.ts";
import { folderOf, nameOf, stemOf } from "../../repo/paths.ts";
import { pathsWithin } from "../../repo/paths-within.ts";
import { isSecretFile } from "../../repo/secret-files.ts";
import type { CodePart, Passage } from "../model.ts";
import { pathsNamedBy } from "../named-paths.ts";
import type { PassageIndex } from "../passage-index.ts";

const MAX_FILES = 2;
/** A name that more files have, such as `index.ts`, points to none of them. */
const MAX_NAMESAKES = 3;
const MAX_LINE_LENGTH = 100;
/** The most characters that these parts add. */
export const MAX_NEAREST_SIZE = MAX_FILES * MAX_LINE_LENGTH;

/** Returns the function that finds, for each path of a passage that is not there, the first line of the nearest file. */
export function nearestFileFinder(index: PassageIndex): (passage: Passage) => CodePart[] {
  const { paths } = index.tree;
  const isText = (path: string): boolean =>
    index.sources.has(path) || isOtherCode(path) || isDoc(path) || stemOf(path) === nameOf(path);
  const byName = once(() =>
    groupBy(
      paths.filter((path) => isText(path) && isHandWritten(path) && !isSecretFile(path)),
      nameOf,
    ),
  );
  const byFolderName = once(() => groupBy(new Set(paths.map(folderOf)), nameOf));
  const nearestTo = (path: string): string | undefined => {
    const name = nameOf(path);
    const files = byName().get(name) ?? byName().get(nearest(name, byName().keys())?.name ?? "");
    const folders = byFolderName().get(name) ?? [];
    const inFolders = folders.flatMap(
      (folder) => pathsWithin(paths, folder).find((file) => folderOf(file) === folder && index.sources.has(file)) ?? [],
    );
    const found = inFolders.length > 0 ? inFolders : (files ?? []);
    return found.length <= MAX_NAMESAKES ? found[0] : undefined;
  };
  return (passage) => {
    const parts = new Map<string, CodePart>();
    for (const { written, paths: meant } of pathsNamedBy(index, passage)) {
      const [likeliest] = meant;
      if (parts.size === MAX_FILES || meant.some((path) => pathsWithin(paths, path).length > 0)) continue;
      const file = nearestTo(likeliest ?? written);
      const [first = ""] = file === undefined ? [] : index.linesOf(file);
      if (file !== undefined && first !== "" && first.length <= MAX_LINE_LENGTH)
        parts.set(file, {
          file,
          line: 1,
          endLine: 1,
          why: `it is the nearest file to ${written.slice(0, MAX_LINE_LENGTH)}`,
        });
    }
    return [...parts.values()];
  };
}
