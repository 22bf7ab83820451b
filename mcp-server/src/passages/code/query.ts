import { IDENTIFIER } from "../../code/words.ts";
import { memoised } from "../../repo/collections.ts";
import type { PassageIndex } from "../passage-index.ts";
import type { Corpus } from "./corpus.ts";
import { nearestNameFinder } from "./nearest-names.ts";
import { definitionTerm, stringTerm, TOKEN, termsOf } from "./terms.ts";

/** A term to look for. */
export interface Wanted {
  weight: number;
  /** The word that gave it; empty if it is only a part of one. */
  word: string;
  /** It names what the whole passage is about, so each place that has it is worth showing. */
  isTopic?: boolean;
}

export type Query = Map<string, Wanted>;

/** What a passage says, and what is known to go with it. */
export interface Said {
  text: string;
  /** Its own heading or the name that it documents comes last. */
  context: readonly string[];
  /** The code that is shown with it anyway. What that calls and reads may decide it. */
  shown: string;
  /** The part of that which the passage documents. Whoever else uses its fields may decide what it does. */
  documented: string;
}

/** What a word counts for, by where it stands. `key` starts a row, and `read` is a name in the code that is shown anyway. */
const WEIGHT = { key: 3, span: 2, topic: 2, read: 1.4, prose: 1, example: 0.8, context: 0.6, nearest: 3 };
/** A name of several words says more than a word, and its parts say less. */
const SHARE = { wholeName: 1.5, part: 0.5, string: 0.8, repeat: 0.2 };
const MAX_WEIGHT = 4.5;
const PIECES = /^\s*(`{3,}|~{3,})[\s\S]*?^\s*\1|`+[^`\n]+`+/gm;
/** What comes before the name that a row of a table or an item of a list is about. */
const ROW_START = /^\s*[|*+-][\s*[]*$/;
const TITLE = /^(([^(]*\.)?([^(]*))/;
const MEMBER = /(?:\.|::)([A-Za-z_]\w*)/g;
const CAPITALISED = /^[A-Z]/;
/** The host of an address is somebody else's name. */
const ADDRESS = /\bhttps?:\/\/(?!localhost|127\.|0\.0\.)[^\s)>"']+|\]\([^)\s]*\)/g;
/** A heading of more words is a sentence, not the name of a thing. */
const MAX_TOPIC_WORDS = 3;
const MAX_NAMESAKES = 2;

/** Returns the function that turns a passage into what is searched for. */
export function queryMaker(corpus: Corpus, index: PassageIndex): (said: Said) => Query {
  const meantBy = nearestNameFinder(corpus);
  const code = index.code();
  const topLevelNamed = memoised((name: string) => code.named(name).filter(({ owner }) => owner === undefined));

  return ({ text, context, shown, documented }) => {
    const query: Query = new Map();
    const put = (term: string, weight: number, word: string, isTopic = false): void => {
      if (!corpus.postings.has(term)) return;
      const known = query.get(term);
      // A word that is repeated counts for more, but not without end.
      const sum = known ? Math.min(Math.max(known.weight, weight) + weight * SHARE.repeat, MAX_WEIGHT) : weight;
      query.set(term, { weight: sum, word: known?.word || word, isTopic: isTopic || known?.isTopic });
    };
    const add = (words: string, weight: number, isCode: boolean, isTopic = false): void => {
      for (const token of words.match(TOKEN) ?? []) {
        const [first, ...parts] = termsOf(token);
        if (first === undefined) continue;
        const [isKnown, isName] = [corpus.postings.has(first), isCode || parts.length > 0];
        const whole = parts.length > 0 ? weight * SHARE.wholeName : weight;
        put(first, whole, token, isTopic);
        if (isName) put(definitionTerm(token), whole, token, isTopic);
        if (isName) put(stringTerm(token), whole * SHARE.string, token, isTopic);
        for (const part of parts) put(part, isKnown ? weight * SHARE.part : weight, "");
        if (isName && !isKnown) for (const meant of meantBy(token)) put(meant, WEIGHT.nearest, token);
      }
    };
    const said = text.replace(ADDRESS, " ");
    const prose = said.replace(PIECES, (piece, fence, at, whole) => {
      const isKey = ROW_START.test(whole.slice(whole.lastIndexOf("\n", at) + 1, at));
      add(piece, fence ? WEIGHT.example : isKey ? WEIGHT.key : WEIGHT.span, true);
      return " ";
    });
    add(prose, WEIGHT.prose, false);
    const [above = "", title = ""] = ["", ...context.filter((each) => !each.includes("|"))].slice(-2);
    // `Kiln.fire(hours)` is about `fire`.
    const [, name = "", owner = "", last = ""] = TITLE.exec(title) ?? [];
    const isThing = name.trim().split(/\s+/).length <= MAX_TOPIC_WORDS;
    add(above, WEIGHT.context, false);
    add(owner, WEIGHT.context, false);
    add(last, isThing ? WEIGHT.topic : WEIGHT.prose, isThing, isThing);
    for (const read of new Set(shown.match(IDENTIFIER))) {
      if (isFew(topLevelNamed(read)) && !query.has(definitionTerm(read))) put(definitionTerm(read), WEIGHT.read, read);
    }
    for (const [, member = ""] of documented.matchAll(MEMBER)) {
      const isOwn = isFew(code.named(member)) && !query.has(definitionTerm(member));
      if (isOwn) for (const term of [definitionTerm(member), termsOf(member)[0] ?? ""]) put(term, WEIGHT.read, member);
    }
    // `kiln.HIGH` may be `HeatHigh` by now, though the word is all over the code.
    for (const [, member = ""] of said.matchAll(MEMBER)) {
      const isLost = CAPITALISED.test(member) && topLevelNamed(member).length === 0;
      if (isLost) for (const meant of meantBy(member)) put(meant, WEIGHT.prose, member);
    }
    return query;
  };
}

function isFew({ length }: readonly unknown[]): boolean {
  return length > 0 && length <= MAX_NAMESAKES;
}
