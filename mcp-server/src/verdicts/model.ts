import * as z from "zod";

/** What a reader made of a passage. */
export const VERDICTS = ["wrong", "unsure", "holds"] as const;

/** `unread`: no verdict on these words. `outdated`: the code that its verdict rests on has changed. */
export const STATES = ["unread", "outdated", ...VERDICTS] as const;

export type State = (typeof STATES)[number];

/** In characters, but for the counts. A stored verdict is a stranger's text, so all of it is bounded. */
export const MOST = {
  quote: 500,
  message: 500,
  replacement: 2000,
  path: 4096,
  code: 8000,
  faults: 40,
  anchors: 200,
  twins: 50,
};

const text = (most: number): z.ZodString => z.string().max(most);
const path = text(MOST.path);
/** How often the same words come earlier, in the passage for a fault and in the file for a proof. */
const after = z.number().int().min(1).optional();

const anchorSchema = z.object({
  file: path,
  /** A declaration, by its qualified name and its fingerprint. Without them the anchor is `text`, token for token. */
  name: text(MOST.path).optional(),
  hash: text(MOST.quote).optional(),
  /** A digest of its strings that hold white space, commas or semicolons, which the fingerprint drops. */
  strings: text(MOST.quote).optional(),
  /** The code as it was. Of a long declaration it is left to the history. */
  text: text(MOST.code).optional(),
  /** How often `text` stood in the file, if more than once. */
  times: z.number().int().min(2).optional(),
  /** The keys above it, which tell it from the other times. */
  under: text(MOST.quote).optional(),
  /** In a configuration file, the keys that lead to it. */
  keyPath: text(MOST.quote).optional(),
  /** Nothing more was nested in it, so an item that is added at its end changes it. */
  closed: z.literal(true).optional(),
  /** Digests of the other files that had the same code. If it goes, it did not move there. */
  copies: z.array(text(MOST.quote)).max(MOST.twins).optional(),
});

const faultSchema = z.object({
  text: text(MOST.quote).min(1),
  after,
  /** See `targetsOf`. */
  targets: text(MOST.quote).optional(),
  message: text(MOST.message),
  replacement: text(MOST.replacement).optional(),
  proof: z.object({ file: path, text: text(MOST.quote).min(1), after }),
});

/** One line of a file of verdicts. It has no time and no commit, so it needs no history and two readers write the same. */
export const verdictSchema = z.object({
  file: path,
  words: text(MOST.quote),
  /** Tells passages of one file with the same words apart. */
  place: text(MOST.quote),
  /** Digests of the files with other passages of the same words. If this one goes, it did not move there. */
  twins: z.array(text(MOST.quote)).max(MOST.twins).optional(),
  verdict: z.enum(VERDICTS),
  /** It took the place of an outdated verdict, so its passage keeps its place at the head of the list. */
  reread: z.literal(true).optional(),
  faults: z.array(faultSchema).max(MOST.faults).optional(),
  restsOn: z.array(anchorSchema).max(MOST.anchors),
});

/** A verdict as it is stored. */
export type Verdict = z.output<typeof verdictSchema>;
/** A piece of code that a verdict rests on. */
export type Anchor = z.output<typeof anchorSchema>;
/** Wrong words of a passage, as they are stored. */
export type StoredFault = z.output<typeof faultSchema>;

/** Words of a file, at their line. */
export interface Quote {
  file: string;
  line: number;
  text: string;
}

/** Wrong words of a passage, where they and their proof stand today. */
export interface Fault {
  line: number;
  column: number;
  text: string;
  message: string;
  replacement?: string;
  proof: Quote;
}
