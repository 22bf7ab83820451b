import type { Finding } from "../audit/finding.ts";
import type { CodeSymbol, Route } from "../code/model.ts";
import type { CodeChange, Lines } from "../passages/model.ts";

/** What became of something that docs may speak of. */
export type ChangeKind = "signature-changed" | "added" | "removed" | "renamed" | "moved" | "guard-removed";

/** A doc line that speaks of what changed. */
export interface Mention {
  file: string;
  line: number;
  /** The audit now finds the line wrong. The others are worth reading. */
  wrong: boolean;
}

/** One change to what users of the project see. */
export interface Change {
  kind: ChangeKind;
  subject: "symbol" | "file" | "endpoint" | "option" | "script";
  /** What it was called before, if it was there. */
  name: string;
  file: string;
  line?: number;
  /** Signatures; for a rename, names; for a move, paths; for an endpoint's guards, their names. */
  before: string | null;
  after: string | null;
  mentions: Mention[];
  /** For what was added: whether a comment or a doc describes it, and else the doc where it belongs. */
  documented?: boolean;
  belongsIn?: string;
}

/** A change before its mentions are known. */
export interface Difference extends Omit<Change, "mentions"> {
  /** The words by which a finding on it is known. */
  words: string[];
  old?: CodeSymbol;
  now?: CodeSymbol;
  /** The endpoint as it was, and the guards that it lost. */
  route?: { old: Route; lost?: string[] };
}

/** A finding that was not there before. */
export interface NewFinding extends Finding {
  /** The name of the change that made it wrong; absent if the line was written wrong. */
  cause?: string;
}

/** What some changes mean for the docs. */
export interface Impact {
  summary: { changes: number; wrongLines: number; undocumented: number };
  /** Those that leave a line wrong come first. */
  changes: Change[];
  findings: NewFinding[];
}

/** A passage whose verdict rests on code that has changed. */
export interface OutdatedPassage extends Lines {
  id: string;
  file: string;
  changes: CodeChange[];
}

/** The impact of a change, and the passages that must be read again. */
export interface ImpactReport extends Impact {
  passages: OutdatedPassage[];
}
