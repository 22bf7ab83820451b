import type { CodeChange, CodePart, Lines } from "../passages/model.ts";
import type { Fault, State } from "../verdicts/model.ts";

/** Which passages to list. */
export interface PassageQuery {
  /** Files and folders; the whole repository if there are none. */
  paths?: string[];
  /** Only those that the change since this ref wrote, or whose code it changed. */
  since?: string;
  /** Those with a verdict that stands too, and those that nobody need read. */
  all?: boolean;
}

/** What the audit reports in a passage without a reader. */
export interface KnownFinding {
  line: number;
  text: string;
  message: string;
}

/** A passage with all that a reader needs. */
export interface ListedPassage extends Lines {
  id: string;
  file: string;
  state: State;
  /** The headings above it, or the name that it documents. */
  context: string[];
  text: string;
  code: (CodePart & { text: string })[];
  changes: CodeChange[];
  findings: KnownFinding[];
  /** Only while the verdict `wrong` stands. */
  faults?: Fault[];
}

/** How many passages are in each state, and the size of those left to read with their code. */
export type ReadingSummary = Record<State | "characters", number>;

/** The passages, the likeliest to be wrong first. */
export interface PassageReport {
  summary: ReadingSummary;
  passages: ListedPassage[];
}
