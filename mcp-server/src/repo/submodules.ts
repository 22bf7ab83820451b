import { memoised } from "./collections.ts";
import { isWithin } from "./paths.ts";
import type { Tree } from "./tree.ts";

const LIST = ".gitmodules";
const PATH_SETTING = /^[ \t]*path[ \t]*=[ \t]*"?(.+?)"?[ \t]*$/gm;

/** The folders of a tree's submodules. */
export const submodulesOf = memoised((tree: Tree): string[] => {
  const settings = (tree.has(LIST) && tree.read(LIST)) || "";
  return [...settings.matchAll(PATH_SETTING)].map(([, path = ""]) => path).filter((path) => tree.has(path));
});

/** Whether a path lies in a submodule, where its file may well be though we do not look. */
export function isInSubmodule(tree: Tree, path: string): boolean {
  return submodulesOf(tree).some((folder) => path !== folder && isWithin(path, folder));
}
