/** A set of files at one moment: the work tree, the index or a commit. Paths are relative to the root, with `/`. */
export interface Tree {
  /** Every file that git does not ignore, sorted. */
  readonly paths: readonly string[];
  has(path: string): boolean;
  /** The git blob id of the file's bytes; undefined for a file that is absent or cannot be read. */
  idOf(path: string): string | undefined;
  /** The decoded text with no BOM and `\n` line ends; undefined, with a warning, if it cannot be read as text. */
  read(path: string): string | undefined;
  /** A hint that these files are about to be read, so that a git tree can fetch them with one process. */
  prefetch(paths: readonly string[]): void;
}
