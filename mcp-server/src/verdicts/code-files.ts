import type { SourceFacts } from "../code/model.ts";
import { isHandWritten } from "../code/sources.ts";
import { qualifiedName } from "../code/symbol.ts";
import { groupBy, memoised, once } from "../repo/collections.ts";
import { extensionOf, isWithin, nameOf } from "../repo/paths.ts";
import { STATE_FOLDER } from "../repo/state-file.ts";
import type { Tree } from "../repo/tree.ts";
import { fileDigestOf } from "./addresses.ts";
import { CodeFile } from "./code-file.ts";
import { type Anchor, MOST } from "./model.ts";

/** A file that was renamed as well as moved is looked for among at most this many of its kind. */
const MAX_SEARCHED_FILES = 2000;

/** The files of a tree, in which anchors are found again wherever they went. It needs no history. */
export class CodeFiles {
  private readonly tree: Tree;
  private readonly sources: ReadonlyMap<string, SourceFacts>;

  constructor(tree: Tree, sources: ReadonlyMap<string, SourceFacts>) {
    this.tree = tree;
    this.sources = sources;
  }

  /** Undefined for a path that is no file of the repository. What we store is none, or a verdict could quote itself. */
  readonly at = memoised((path: string): CodeFile | undefined =>
    this.tree.has(path) && !isWithin(path, STATE_FOLDER)
      ? new CodeFile(path, () => this.tree.read(path), this.sources.get(path))
      : undefined,
  );

  /** The file that has an anchor's code unchanged, if any does. */
  readonly holderOf = memoised((anchor: Anchor): CodeFile | undefined => {
    const own = this.at(anchor.file);
    if (own?.has(anchor)) return own;
    // An unchanged copy elsewhere does not make up for a declaration that was changed where it stood.
    if (anchor.name !== undefined && own?.named(anchor.name).length) return undefined;
    const others = anchor.name === undefined ? this.mayBe(anchor.file) : this.declaring(anchor.name);
    return others.find((file) => mayHaveMovedTo(anchor, file) && file.has(anchor));
  });

  /** A new anchor with the files that have its code too, as the packages of a monorepo often do. */
  withCopies(anchor: Anchor): Anchor {
    const others = anchor.name === undefined ? this.namesakesOf(anchor.file) : this.declaring(anchor.name);
    const copies = [...new Set(others)].filter((file) => file.path !== anchor.file && file.has(anchor));
    if (copies.length === 0) return anchor;
    return { ...anchor, copies: copies.slice(0, MOST.twins).map(({ path }) => fileDigestOf(path)) };
  }

  private readonly pathsByName = once(() => groupBy(this.tree.paths, nameOf));

  private namesakesOf(path: string): CodeFile[] {
    return (this.pathsByName().get(nameOf(path)) ?? []).flatMap((other) => this.at(other) ?? []);
  }

  private readonly filesByName = once(() =>
    groupBy(
      [...this.sources.values()].flatMap(({ symbols }) => symbols),
      qualifiedName,
    ),
  );

  /** The files that declare a name. */
  declaring(name: string): CodeFile[] {
    return (this.filesByName().get(name) ?? []).flatMap(({ file }) => this.at(file) ?? []);
  }

  /** The file at a path or, if it is gone, those that it may have become, the likeliest first. */
  readonly mayBe = memoised((path: string): CodeFile[] => {
    const own = this.at(path);
    if (own) return [own];
    const isAlike = (other: string): boolean =>
      extensionOf(path) === "" ? nameOf(other) === nameOf(path) : extensionOf(other) === extensionOf(path);
    const alike = this.tree.paths.filter((other) => isAlike(other) && isHandWritten(other) === isHandWritten(path));
    const namesakes = alike.filter((other) => nameOf(other) === nameOf(path));
    const searched = [...new Set([...namesakes, ...alike])].slice(0, MAX_SEARCHED_FILES);
    this.tree.prefetch(searched);
    return searched.flatMap((other) => this.at(other) ?? []);
  });
}

/** A file that had a copy all along is not where the code went. Of very many copies, not all are known. */
export function mayHaveMovedTo({ copies = [] }: Anchor, { path }: CodeFile): boolean {
  return copies.length < MOST.twins && !copies.includes(fileDigestOf(path));
}
