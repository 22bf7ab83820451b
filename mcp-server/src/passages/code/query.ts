import { nearest } from "../../code/near-miss.ts";
import { groupBy, once } from "../../repo/collections.ts";
import type { Corpus } from "./corpus.ts";
import { TOKEN, termsIn, termsOf } from "./terms.ts";

/** The terms to look for, each with its weight and the word of the passage that gave it. */
export type Query = Map<string, { weight: number; word: string }>;

/** A name in a span of code says most; the parts of a name say less than the whole. */
const WEIGHT = { span: 2, prose: 1, example: 0.8, context: 1.2, wholeName: 1.5, part: 0.5, nearest: 2.5, implied: 1.5 };
const PIECES = /^\s*(`{3,}|~{3,})[\s\S]*?^\s*\1|`+[^`\n]+`+/gm;
/** The host of an address is somebody else's name. */
const ADDRESS = /\bhttps?:\/\/(?!localhost|127\.|0\.0\.)[^\s)>"']+|\]\([^)\s]*\)/g;
/** A shorter name is too like many others. */
const MIN_MISSPELT_LENGTH = 7;
/** What a passage says in its own words and code in others. */
const IMPLIED: [said: RegExp, words: string][] = [
  [
    /\b(?:go|golang|node(?:\.?js)?|python|rustc?|msrv)\b\W{0,3}(?:\w+\W{1,3}){0,3}v?\d/i,
    "version engines requires-python rust-version go-version node-version python-version toolchain",
  ],
  [
    /\b(?:npm|pnpm|yarn|bun) (?:i|install|add)\b|\bpip3? install\b|\bcargo (?:add|install)\b|\bgo (?:get|install)\b|@\d/,
    "dependencies peerDependencies optional-dependencies features module version name",
  ],
  [/\b(?:npm|pnpm|yarn|bun) (?:run|test|start)\b/, "scripts"],
];

/** Returns the function that turns a passage into what is searched for. */
export function queryMaker(corpus: Corpus): (text: string, context: readonly string[]) => Query {
  const termsByStart = once(() => groupBy(corpus.postings.keys(), (term) => term.slice(0, 2)));
  return (text, context) => {
    const query: Query = new Map();
    const put = (term: string, weight: number, word: string): void => {
      const known = query.get(term);
      // A word that is repeated counts for more, but not without end.
      const sum = known ? Math.min(Math.max(known.weight, weight) + weight / 5, 2 * WEIGHT.span) : weight;
      if (corpus.postings.has(term)) query.set(term, { weight: sum, word: known?.word ?? word });
    };
    const add = (words: string, weight: number): void => {
      for (const token of words.match(TOKEN) ?? []) {
        const [first, ...parts] = termsOf(token);
        if (first === undefined) continue;
        const isKnown = corpus.postings.has(first);
        put(first, parts.length > 0 ? weight * WEIGHT.wholeName : weight, token);
        for (const part of parts) put(part, isKnown ? weight * WEIGHT.part : weight, token);
        if (isKnown || first.length < MIN_MISSPELT_LENGTH || (parts.length === 0 && weight !== WEIGHT.span)) continue;
        const meant = nearest(first, termsByStart().get(first.slice(0, 2)) ?? [])?.name;
        if (meant) put(meant, WEIGHT.nearest, token);
      }
    };
    const prose = text.replace(ADDRESS, " ").replace(PIECES, (code, fence) => {
      add(code, fence ? WEIGHT.example : WEIGHT.span);
      return " ";
    });
    add(prose, WEIGHT.prose);
    add(context.slice(-2).join(" "), WEIGHT.context);
    for (const [said, words] of IMPLIED) {
      if (said.test(text)) for (const word of words.split(" ")) put(termsIn(word)[0] ?? "", WEIGHT.implied, word);
    }
    return query;
  };
}
