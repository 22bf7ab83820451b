import type { CodeIndex } from "../code/code-index.ts";
import { append } from "../repo/collections.ts";
import { isDoc, roleOf } from "../repo/file-roles.ts";
import { folderOf, isWithin, nameOf, stemOf } from "../repo/paths.ts";
import { STATE_FOLDER } from "../repo/state-file.ts";

const ASSET =
  /\.(?:png|jpe?g|gif|svg|webp|avif|ico|mp[34]|webm|woff2?|ttf|pdf|zip|gz)$|(?:^|\/)(?:LICEN[CS]E[^/]*|\.(?:git|npm)\w+)$/i;
const ORDER_PREFIX = /^\d+[-_.]/;
const SEPARATORS = /[-_\s]/g;
const PLURAL = /(?<=[^s]{2})s$/;
/** A folder with more of the product's sources than this is the repository, not a subject of its own. */
const MAX_FOLDER_SHARE = 0.6;
/** In a project this small, one folder may well be all that there is. */
const SMALL_PROJECT_SOURCES = 12;

/** Whether a file can be related code at all: not a doc, a picture, a licence or a record of ours. */
export function isCodeLike(path: string): boolean {
  return !isDoc(path) && !ASSET.test(path) && !isWithin(path, STATE_FOLDER);
}

/** A name with what differs between docs and code taken out: `01-Shell_Completions` gives `shellcompletion`. */
export function subjectOf(name: string): string {
  return name.replace(ORDER_PREFIX, "").replace(SEPARATORS, "").toLowerCase().replace(PLURAL, "");
}

/** The files that the automatic signals may relate to a doc, by name and by folder. */
export class CodeMap {
  private readonly bySubject = new Map<string, string[]>();
  private readonly foldersBySubject = new Map<string, string[]>();
  private readonly byFolder = new Map<string, string[]>();
  private readonly byName = new Map<string, string[]>();
  private readonly code: CodeIndex;

  /** `paths` also holds files that are gone, since deleting one is a change to its folder. */
  constructor(paths: Iterable<string>, code: CodeIndex) {
    this.code = code;
    for (const path of paths) {
      const role = roleOf(path);
      if (!isCodeLike(path) || role === "test" || role === "generated") continue;
      if (code.tree.has(path)) append(this.byName, nameOf(path), path);
      append(this.bySubject, subjectOf(stemOf(path)), path);
      for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder)) {
        if (!this.byFolder.has(folder)) append(this.foldersBySubject, subjectOf(nameOf(folder)), folder);
        append(this.byFolder, folder, path);
      }
      if (!path.includes("/")) append(this.byFolder, "", path);
    }
  }

  /** The files below a folder; for the root, only those directly in it. */
  filesIn(folder: string): string[] {
    return this.byFolder.get(folder) ?? [];
  }

  /** Today's files with exactly this name. */
  filesCalled(name: string): string[] {
    return this.byName.get(name) ?? [];
  }

  /** The files named after a subject. */
  filesAbout(subject: string): string[] {
    return this.bySubject.get(subject) ?? [];
  }

  /** The folders named after a subject. */
  foldersAbout(subject: string): string[] {
    return this.foldersBySubject.get(subject) ?? [];
  }

  /** Whether a folder holds so much of the product that it moves whenever the repository does. */
  isMostOfTheProduct(folder: string): boolean {
    const total = this.code.sources.size;
    const held = this.filesIn(folder).filter((path) => this.code.sources.has(path)).length;
    return total > SMALL_PROJECT_SOURCES && held > total * MAX_FOLDER_SHARE;
  }
}
