// How strongly a change to a declaration suggests that a passage is wrong.
import { changeBetween, codeOf, type Declaration, membersIn, withoutComments } from "../code/declaration-change.ts";
import type { Version } from "../code/excerpts.ts";
import type { Parameter } from "../code/model.ts";
import { plainSpelling } from "../code/spelling.ts";
import { isType } from "../code/symbol.ts";
import { isCompound } from "../docs/references.ts";
import { memoised } from "../repo/collections.ts";
import { fits, type WrittenCall } from "./calls.ts";
import { isKeyIn, literalsIn, type Statements, statedIn } from "./statements.ts";
import type { Subject } from "./subjects.ts";

/**
 * From the strongest. `stated`: the passage has a name or a value that the code lost. `call`: it spells out a call or a
 * signature that no longer fits. `copy`: its example is code that has changed.
 * `list`: it lists parameters or members, and lacks a new one. `signature`, `body`: it only names what changed.
 */
export const SIGNS = ["stated", "call", "copy", "list", "signature", "body"] as const;

export type Sign = (typeof SIGNS)[number];

/** What a change means for a passage. */
export interface Reading {
  sign: Sign;
  line: number;
  /** The word that the code lost or changed; for `list`, the one that the passage lacks. */
  word?: string;
  /** The declaration that changed, which may be a member of the subject. */
  was: Declaration;
  now: Declaration;
}

interface Case extends Pick<Reading, "was" | "now"> {
  subject: Subject;
  said: Statements;
}

type Found = Omit<Reading, "was" | "now"> | undefined;
type Reader = (each: Case) => Found;

/** In the order of their signs. The callee of a class is its constructor. */
const IN_EXAMPLES: [Reader, of: "callee" | "whole"][] = [
  [lostParameter, "callee"],
  [lostMember, "whole"],
  [unfitCall, "callee"],
  [copiedSignature, "callee"],
  [copiedSignature, "whole"],
];
const ANYWHERE: typeof IN_EXAMPLES = [
  [lostDefault, "callee"],
  [lostValue, "whole"],
  ...IN_EXAMPLES,
  [shortList(parameterNamesOf), "callee"],
  [shortList(memberNamesOf), "whole"],
  [changedHead, "callee"],
  [changedBody, "whole"],
];

/** A class with more members is a library's hub: a page that names it is not about the insides of all its methods. */
export const MAX_SMALL_CLASS_MEMBERS = 12;
/** A passage that has this much of a list means to give all of it. */
const LIST = { leastNames: 3, leastShare: 0.75 };
/** The insides of a longer function change all the time, and a passage speaks of little in them. */
const MAX_BODY_LENGTH = 3000;
/** In a function, `"string"` is more often a test of a type than a value that a user sees. */
const EVERYDAY_WORD = /^[a-z]+$/;
/** `size?: number` and `size?: number | undefined` say the same to a reader. */
const OR_NOTHING = /\|(?:undefined|None)$/;
const INTERNAL_NAME = /@internal\s*\*\/\s*([\w$]+)/g;
const PRIVATE_NAME = /^[_#]/;

const wordsOf = memoised((declaration: Declaration) => statedIn(codeOf(declaration)));
const wordsOfFile = memoised((version: Version) => statedIn(withoutComments(version)));

/** Whether a sign rests on the passage's own words, and not only on what it is about. */
export function isStrong(sign: Sign): boolean {
  return sign !== "signature" && sign !== "body";
}

/** Undefined if the change could not matter to the passage. */
export function readChange(
  was: Declaration,
  now: Declaration,
  subject: Subject,
  said: Statements,
): Reading | undefined {
  if (!changeBetween(was, now)) return undefined;
  const [oldMaker, maker] = [constructorOf(was), constructorOf(now)];
  const whole: Case = { was, now, subject, said };
  const callee = oldMaker && maker ? { ...whole, was: oldMaker, now: maker } : whole;
  const readers = subject.how === "used" ? IN_EXAMPLES : ANYWHERE;
  for (const [read, of] of readers) {
    const each = of === "callee" ? callee : whole;
    const found = read(each);
    if (found) return { ...found, was: each.was, now: each.now };
  }
  return undefined;
}

/** A keyword or a key that a call still passes, or a parameter that the words still explain. */
function lostParameter({ was, now, subject, said }: Case): Found {
  const isOpen = paramsOf(now).some(({ name, rest }) => rest || name === "");
  for (const word of parameterNamesOf(was)) {
    const isKey = paramsOf(was).some(({ keys }) => keys?.includes(word));
    if (isKey ? paramsOf(now).some(({ openKeys }) => openKeys) : isOpen) continue;
    if (wordsOf(now).has(word) || isMemberNearby(now, word)) continue;
    const call = said.callsOf(subject.symbol.name).find(({ text }) => isKeyIn(text, word));
    // Nobody writes the name of a parameter that is given by its place.
    const isWritten =
      subject.how === "documented" || isKey || paramsOf(was).some((param) => param.name === word && param.default);
    // Words near a name may as well be about another function of its file, which has taken the parameter over.
    const isMeant = subject.how === "documented" || (subject.how === "named" && !wordsOfFile(now.version).has(word));
    const line = call?.line ?? (isMeant && isWritten ? said.lineListing(word) : undefined);
    if (line) return { sign: "stated", line, word };
  }
  return undefined;
}

function lostMember({ was, now, subject, said }: Case): Found {
  for (const word of memberNamesOf(was)) {
    // It may have gone to a base.
    if (wordsOf(now).has(word) || now.symbol.bases?.length) continue;
    const line = isCompound(word) ? said.lineNaming(word) : subject.how === "used" ? undefined : said.lineListing(word);
    if (line) return { sign: "stated", line, word };
  }
  return undefined;
}

/** A line that names a parameter and gives the default that it had. */
function lostDefault({ was, now, said }: Case): Found {
  for (const { name, default: old } of paramsOf(was)) {
    const values = paramsOf(now).flatMap((param) => (param.name === name ? [...literalsIn(param.default ?? "")] : []));
    const [word, ...others] = literalsIn(old ?? "");
    if (word === undefined || others.length > 0 || values.length === 0 || values.includes(word)) continue;
    const line = said.lineGiving(word, name) ?? said.lineCopying(`${name}=${old}`);
    if (line) return { sign: "stated", line, word };
  }
  return undefined;
}

/** A number or a string that the declaration had, and the passage still has. */
function lostValue({ was, now, subject: { how, symbol }, said }: Case): Found {
  if (membersIn(now).length > MAX_SMALL_CLASS_MEMBERS) return undefined;
  const isValue = !symbol.calls && !isType(symbol) && literalsIn(codeOf(now)).size > 0;
  for (const word of literalsIn(codeOf(was))) {
    // What left a function may have gone to another one in its file.
    if (wordsOf(now).has(word) || (!isValue && wordsOfFile(now.version).has(word))) continue;
    if ((symbol.calls || symbol.kind === "class") && EVERYDAY_WORD.test(word)) continue;
    const line = said.lineGiving(word, isValue && how === "named" ? symbol.name : undefined);
    if (line) return { sign: "stated", line, word };
  }
  return undefined;
}

/** A call that the old signature took and the new one refuses. */
function unfitCall({ was, now, subject, said }: Case): Found {
  const takes = ({ symbol }: Declaration, call: WrittenCall): boolean =>
    symbol.calls?.some((each) => fits(call, each)) ?? true;
  // `*args` took any words, such as the names of options in a signature that is written by hand.
  if (paramsOf(was).some(({ rest }) => rest === "positional")) return undefined;
  const call = said.callsOf(subject.symbol.name).find((each) => takes(was, each) && !takes(now, each));
  return call && { sign: "call", line: call.line };
}

/** A signature or a field that is copied out with the type that it had. */
function copiedSignature({ was, now, subject, said }: Case): Found {
  const plainType = (type: string): string => plainSpelling(type).replace(OR_NOTHING, "");
  const fields = (declaration: Declaration): { name: string; type?: string }[] =>
    declaration.symbol.calls ? paramsOf(declaration) : membersIn(declaration).map(({ symbol }) => symbol);
  for (const { name, type } of fields(was)) {
    if (!name || !type || !said.lines().some(({ words }) => words.has(name))) continue;
    const namesakes = fields(now).filter((each) => each.name === name);
    const heirs = namesakes.length > 0 ? namesakes : paramsOf(now);
    if (heirs.some((heir) => !heir.type || plainType(heir.type) === plainType(type))) continue;
    const forms = [":", "?:", " "].map((between) => plainSpelling(name + between + type));
    const isCopy = ({ args }: WrittenCall): boolean => args.some((arg) => forms.includes(plainSpelling(arg)));
    const line = was.symbol.calls
      ? said.callsOf(subject.symbol.name).find(isCopy)?.line
      : forms.map((form) => said.lineCopying(form)).find(Boolean);
    if (line) return { sign: "call", line, word: name };
  }
  return undefined;
}

/** The passage has nearly all the names that there were, and its page lacks a new one. */
function shortList(namesOf: (declaration: Declaration) => string[]): Reader {
  return ({ was, now, subject, said }) => {
    const old = namesOf(was);
    const word = namesOf(now).find((name) => !wordsOf(was).has(name) && !said.isOnPage(name) && !isInternal(now, name));
    const listed = word ? old.filter((name) => said.lineNaming(name)).length : 0;
    const isList = listed >= Math.max(LIST.leastNames, old.length * LIST.leastShare);
    return isList ? { sign: "list", line: subject.line, word } : undefined;
  };
}

function changedHead({ was, now, subject: { line } }: Case): Found {
  const change = changeBetween(was, now);
  return change && change !== "body" ? { sign: "signature", line } : undefined;
}

function changedBody({ now, subject: { how, line } }: Case): Found {
  const isSmall = membersIn(now).length <= MAX_SMALL_CLASS_MEMBERS && codeOf(now).length <= MAX_BODY_LENGTH;
  return isSmall || (how === "documented" && !isType(now.symbol)) ? { sign: "body", line } : undefined;
}

/** A parameter is no symbol, so no parser marks it as hidden. */
function isInternal({ symbol, version }: Declaration, name: string): boolean {
  const marked = version.text.slice(symbol.start, symbol.end).matchAll(INTERNAL_NAME);
  return [...marked].some(([, each]) => each === name);
}

function constructorOf(type: Declaration): Declaration | undefined {
  return membersIn(type).find(({ symbol }) => symbol.kind === "constructor");
}

function paramsOf({ symbol }: Declaration): Parameter[] {
  return symbol.calls?.flatMap(({ params }) => params) ?? [];
}

function parameterNamesOf(declaration: Declaration): string[] {
  const names = paramsOf(declaration).flatMap(({ name, keys, rest }) => (rest ? [] : (keys ?? name)));
  return [...new Set(names)].filter((name) => name !== "" && !PRIVATE_NAME.test(name));
}

function memberNamesOf(declaration: Declaration): string[] {
  return membersIn(declaration).flatMap(({ symbol: { kind, exported, hidden, name } }) =>
    kind !== "constructor" && exported && !hidden && !PRIVATE_NAME.test(name) ? name : [],
  );
}

/** A parameter may have become a member of a type of options. */
function isMemberNearby({ symbol, version }: Declaration, word: string): boolean {
  return version.facts.symbols.some(({ name, owner }) => name === word && owner && symbol.signature.includes(owner));
}
