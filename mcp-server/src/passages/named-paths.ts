import { folderOf, joinPath } from "../repo/paths.ts";
import type { Passage } from "./model.ts";
import type { PassageIndex } from "./passage-index.ts";
import { within } from "./subjects.ts";

/** A forge's address of a file: `https://github.com/owner/name/blob/main/` and then its path. */
const FORGE_PREFIX = /^https?:\/\/[^/]+\/[^/]+\/[^/]+\/(?:-\/)?(?:blob|tree|raw)\/[^/]+/;
const ADDRESS = /^[a-z][a-z+.-]*:|^\/\//i;
const SUFFIX = /\/?(?:[?#].*)?$/;

/** The repository paths that a passage's paths and links may mean. */
export function pathsNamedBy({ pages }: PassageIndex, passage: Passage): { written: string; paths: string[] }[] {
  return within(pages.get(passage.file)?.claims ?? [], passage).flatMap(({ kind, text }) => {
    const path = text.replace(FORGE_PREFIX, "").replace(SUFFIX, "");
    if ((kind !== "path" && kind !== "link") || ADDRESS.test(path)) return [];
    if (path === "") return { written: text, paths: [passage.file] };
    // A link starts at its doc, or with a slash at the root. A path in the text may start at either.
    const home = folderOf(passage.file);
    const folders = path.startsWith("/") ? [""] : kind === "link" ? [home] : [home, ""];
    const paths = folders.flatMap((folder) => joinPath(folder, path.replace(/^\//, "")) ?? []);
    return { written: text, paths };
  });
}
