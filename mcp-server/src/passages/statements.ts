// The names and values that a passage states, line by line.
import { plainSpelling } from "../code/spelling.ts";
import { isCompound } from "../docs/references.ts";
import { memoised, once } from "../repo/collections.ts";
import { callsOf, type WrittenCall } from "./calls.ts";
import { type Passage, spans } from "./model.ts";
import type { PassageIndex } from "./passage-index.ts";
import { within } from "./subjects.ts";

/** One line of a passage. */
export interface StatedLine {
  line: number;
  text: string;
  inExample: boolean;
  words: ReadonlySet<string>;
}

/** A name, a flag or `$VARIABLE` without its mark, a model's id such as `gpt-4.1`, a number or a version. */
const WORD = /(?:[A-Za-z_]|\$(?![A-Z{]))[\w$]*(?:-\w+(?:\.\d\w*)*)*|\d+(?:[._]\d+)*/g;
const LITERAL = /(["'`])([\w$.-]{2,60})\1|(?<![\w$.-])(\d+(?:[._]\d+)*|true|false|True|False)(?![\w$])/g;
const DIGIT_SEPARATOR = /(?<=^\d[\d_]*)_/g;
const CODE_SPAN = /`+[^`]+`+|"[^"]+"|'[\w.-]+'/g;
/** An item of a list of parameters: `* name - …`, `| name |`, `name: …`, `@param name`, `:param name:`. */
const LISTED_NAME = /^[\s*/#|+-]*(?:[@:]param\s+(?:\{.*?\}\s*)?\[?([\w$]+)|([\w$]+)\**\s*(?:[:|]|\(.*\):|\s[-–—]\s))/;
const LIST_NUMBER = /^[\s#]*\d+[.)]\s/;
/** These stand in any text by chance, unless the line also says what they are the value of. */
const COMMON_VALUE = /^(?:\d|10|true|false)$/i;
/** `size: int` is not what `size: int | None` says. */
const CONTINUES = /[\w|.[<]/;
/** How many lines below a name its value may be given. */
const VALUE_REACH = 2;

/** The words of some text or code. `30_000` is `30000`. */
export function statedIn(text: string): Set<string> {
  return new Set(text.match(WORD)?.map((word) => (word.includes("_") ? word.replace(DIGIT_SEPARATOR, "") : word)));
}

/** The numbers, booleans and one-word strings of some code. */
export function literalsIn(code: string): Set<string> {
  const literals = [...code.matchAll(LITERAL)].map(([, , text, other]) => text ?? other ?? "");
  return new Set(literals.map((word) => word.replace(DIGIT_SEPARATOR, "")));
}

const pageWordsOf = memoised((index: PassageIndex) =>
  memoised((file: string) => statedIn(index.linesOf(file).join("\n"))),
);

/** What a passage says. Each question gives the first line that says it. */
class Statements {
  private readonly index: PassageIndex;
  private readonly passage: Passage;

  constructor(index: PassageIndex, passage: Passage) {
    this.index = index;
    this.passage = passage;
  }

  readonly lines = once((): StatedLine[] => {
    const { file, line: first, endLine } = this.passage;
    const fences = within(this.index.pages.get(file)?.fences ?? [], this.passage);
    return this.index
      .linesOf(file)
      .slice(first - 1, endLine)
      .map((text, at) => ({
        line: first + at,
        text,
        inExample: fences.some((fence) => spans(fence, first + at)),
        words: statedIn(text.replace(LIST_NUMBER, "")),
      }));
  });

  private readonly plainLines = once(() => this.lines().map(({ line, text }) => [line, plainSpelling(text)] as const));

  /** An everyday word counts only where it is written as code, and in an example only as a key or a member. */
  lineNaming(name: string): number | undefined {
    return this.lines().find(({ text, inExample, words }) => {
      if (!words.has(name)) return false;
      if (isCompound(name)) return true;
      return inExample ? isKeyIn(text, name) : isQuoted(name, text) || LISTED_NAME.exec(text)?.includes(name);
    })?.line;
  }

  /** An item of a list or a row of a table that starts with the name; or any words with a name that can only be code. */
  lineListing(name: string): number | undefined {
    return this.lines().find(
      ({ text, inExample, words }) =>
        !inExample &&
        words.has(name) &&
        (isCompound(name) || LISTED_NAME.exec(text.replaceAll("`", ""))?.includes(name)),
    )?.line;
  }

  /** Whether it has this piece of code, whatever its layout. */
  lineCopying(code: string): number | undefined {
    const plain = plainSpelling(code);
    return this.plainLines().find(([, text]) => {
      const at = text.indexOf(plain);
      return at !== -1 && !CONTINUES.test(text.charAt(at + plain.length));
    })?.[0];
  }

  /** A value in words, near the name that it is the value of, if there is one. An example chooses its own values. */
  lineGiving(value: string, name?: string): number | undefined {
    if (name === undefined && COMMON_VALUE.test(value)) return undefined;
    const isWord = /^[a-z]+$/i.test(value) && !COMMON_VALUE.test(value) && !isCompound(value);
    return this.lines().find(({ text, inExample, words }, at, all) => {
      if (inExample || !words.has(value) || (isWord && !isQuoted(value, text))) return false;
      return !name || all.slice(Math.max(0, at - VALUE_REACH), at + 1).some((near) => near.words.has(name));
    })?.line;
  }

  /** The calls with arguments, and any in an example: `load()` in a sentence only names the function. */
  callsOf(name: string): WrittenCall[] {
    const { index, passage } = this;
    return callsOf(name, index.textOf(passage), passage.line).filter(
      ({ line, args }) => args.length > 0 || this.lines()[line - passage.line]?.inExample,
    );
  }

  /** Whether the doc has the word anywhere. A comment answers for itself alone. */
  isOnPage(word: string): boolean {
    const { index, passage } = this;
    return index.sources.has(passage.file)
      ? this.lines().some(({ words }) => words.has(word))
      : pageWordsOf(index)(passage.file).has(word);
  }
}

export type { Statements };

const statementsIn = memoised((index: PassageIndex) => memoised((passage: Passage) => new Statements(index, passage)));

/** What a passage says, read once. */
export function statementsOf(index: PassageIndex, passage: Passage): Statements {
  return statementsIn(index)(passage);
}

/** Whether a line has the word in a span of code or in quotes. */
export function isQuoted(word: string, text: string): boolean {
  return text.match(CODE_SPAN)?.some((span) => statedIn(span).has(word)) ?? false;
}

/** Whether some code has the name as a key, a keyword or a member. */
export function isKeyIn(code: string, name: string): boolean {
  const word = name.replaceAll("$", "\\$");
  return new RegExp(`(?:\\.|::)${word}\\b|\\b${word}(?:\\??:|=(?!=))`).test(code);
}
