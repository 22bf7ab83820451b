// A passage, and the code that decides it. All of it is plain JSON, because it is cached.

/** Whole lines of a file, both ends included. */
export interface Lines {
  line: number;
  endLine: number;
}

/** A passage as its own file shows it. */
export interface Cut extends Lines {
  /** A digest of its words, which their layout does not change. */
  words: string;
  /** The headings above it, its own too, and the head of the table that it continues. For a comment, its declaration's name. */
  context: string[];
  /** For a doc comment: the line of the name that it documents, if it documents one. */
  declaredAt?: number;
  /** How many numbers, defaults and spans of code it has. */
  values: number;
  /** Nobody need read it: it claims nothing, or a tool wrote it. */
  idle?: true;
}

/** A stretch of a doc that can be judged alone, or a doc comment. */
export interface Passage extends Cut {
  id: string;
  file: string;
}

/** Lines of code that bear on a passage. */
export interface CodePart extends Lines {
  file: string;
  why: string;
}

/** What became of one piece of code. A side that does not exist, or that is not known, is empty. */
export interface CodeChange {
  name: string;
  before: string;
  after: string;
  commit?: string;
  subject?: string;
}

/** Whether a line is one of these. */
export function spans({ line, endLine }: Lines, wanted: number): boolean {
  return line <= wanted && wanted <= endLine;
}
