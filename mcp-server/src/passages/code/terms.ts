// Docs and code are compared by terms: the stem of each word, and each name of several words as one run of letters.
import { stemmer } from "stemmer";
import { wordsOfName } from "../../code/words.ts";
import { memoised } from "../../repo/collections.ts";

/** A word, a name, a flag without its dashes, a number or a version. */
export const TOKEN = /[A-Za-z_]\w*(?:-[A-Za-z]\w*)*|\d+(?:\.\d+)*/g;
/** No word starts with one of these. */
const [DEFINITION, STRING] = ["=", '"'];
const MAX_TOKEN_LENGTH = 60;
const MAX_KEPT_TOKENS = 200_000;
/** Code seldom has these but in its comments, so they would count as rare. */
const FUNCTION_WORDS = new Set(
  `a about after all also an and any are as at be been before being both but by can could do does each for from has have here
  how i if in into is it its just like may might more most must need no not of on one only or other our out same see should so
  some such than that the their them then there these they this those to up us use used uses using want was way we well were
  what when where whether which while who will with would you your`.split(/\s+/),
);

/** The terms of one token. `--reverse-proxy`, `reverse_proxy` and `ReverseProxy` give the same; the whole name comes first. */
export const termsOf = memoised((token: string): string[] => {
  if (token.length > MAX_TOKEN_LENGTH) return [];
  if (/^\d/.test(token)) return token.length > 1 ? [token] : [];
  const words = wordsOfName(token);
  const stems = words.filter((word) => word.length > 1 && !FUNCTION_WORDS.has(word)).map((word) => stemmer(word));
  return words.length > 1 ? [stemmer(words.join("")), ...stems] : stems;
}, MAX_KEPT_TOKENS);

/** The terms of a text, with repeats. */
export function termsIn(text: string): string[] {
  return (text.match(TOKEN) ?? []).flatMap(termsOf);
}

/** The term under which a name is found where it is declared or set, as against where it is merely used. */
export function definitionTerm(name: string): string {
  return DEFINITION + (termsOf(name)[0] ?? name);
}

/** The term under which a name is found as a whole string, which is how code knows a flag, an event or a variable. */
export function stringTerm(name: string): string {
  return STRING + (termsOf(name)[0] ?? name);
}

/** Both of those, for the term of a whole name. */
export function exactTermsOf(term: string): string[] {
  return [DEFINITION + term, STRING + term];
}

/** Whether a term is a definition's or a string's. */
export function isExact(term: string): boolean {
  return term.startsWith(DEFINITION) || term.startsWith(STRING);
}
