// The calls that a passage writes out, read just well enough to count their arguments.
import type { Signature } from "../code/model.ts";

/** One call, or one signature that is spelt out. */
export interface WrittenCall {
  line: number;
  /** All between its parentheses. */
  text: string;
  args: string[];
}

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|(?<=\s)(?:\/\/|#) .*/g;
const KEYWORD = /^([A-Za-z_]\w*)\s*=(?![=>])/;
/** `f(...)`, `f(*args)` and `f(a[, b])` do not say how many arguments there are. */
const OPEN_ENDED = /^(?:\.\.\.|…|\*)|\w\s*\[,|\.\.\.$/;

const NO_ARGUMENT = /^(?:self|cls|&(?:mut )?self)?$/;
/** The end of a longer name, or a class that the reader derives. */
const NO_CALL = /(?:[\w$]|class )$/;

/** The calls of a name in some lines, the first of which has the number `firstLine`. */
export function callsOf(name: string, lines: string, firstLine: number): WrittenCall[] {
  if (!lines.includes(`${name}(`)) return [];
  const text = lines.replace(STRING_OR_COMMENT, (each) => (/^["']/.test(each) ? '""' : ""));
  const calls: WrittenCall[] = [];
  for (let start = text.indexOf(`${name}(`); start !== -1; start = text.indexOf(`${name}(`, start + 1)) {
    const call = NO_CALL.test(text.slice(Math.max(0, start - "class ".length), start))
      ? undefined
      : argumentsFrom(text, start + name.length + 1);
    if (call) calls.push({ line: firstLine + text.slice(0, start).split("\n").length - 1, ...call });
  }
  return calls;
}

/** Whether a signature takes a call's arguments, by their number and their keywords. */
export function fits({ args }: WrittenCall, { params }: Signature): boolean {
  if (args.some((arg) => OPEN_ENDED.test(arg))) return true;
  const keywords = args.flatMap((arg) => KEYWORD.exec(arg)?.[1] ?? []);
  const positional = params.filter(({ keywordOnly, rest }) => !keywordOnly && !rest);
  const given = new Set(positional.slice(0, args.length - keywords.length));
  const takesMore = (kind: string): boolean => params.some(({ rest }) => rest === kind);
  return (
    (given.size === args.length - keywords.length || takesMore("positional")) &&
    (keywords.every((word) => params.some(({ name }) => name === word)) || takesMore("keyword")) &&
    params.every((param) => param.optional || param.rest || given.has(param) || keywords.includes(param.name))
  );
}

function argumentsFrom(text: string, start: number): Omit<WrittenCall, "line"> | undefined {
  const args: string[] = [];
  for (let [at, from, depth] = [start, start, 0]; at < text.length; at++) {
    const character = text[at] as string;
    if (depth === 0 && (character === "," || character === ")")) {
      args.push(text.slice(from, at).trim());
      from = at + 1;
      if (character === ")") return { text: text.slice(start, at), args: args.filter((arg) => !NO_ARGUMENT.test(arg)) };
    } else if ("([{".includes(character)) depth++;
    else if (")]}".includes(character)) depth--;
  }
  return undefined;
}
