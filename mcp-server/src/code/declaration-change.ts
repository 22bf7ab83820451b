import { groupBy, memoised } from "../repo/collections.ts";
import { blank } from "./blank.ts";
import type { Version } from "./excerpts.ts";
import type { CodeSymbol, Parameter, Signature } from "./model.ts";
import { plainSpelling, plainStatements } from "./spelling.ts";
import { qualifiedName } from "./symbol.ts";

/** From the gravest. `breaking`: a call that was right may be wrong. `signature`: any other change outside the body. */
export const DECLARATION_CHANGES = ["breaking", "signature", "body"] as const;

export type DeclarationChange = (typeof DECLARATION_CHANGES)[number];

/** A symbol in one version of its file. */
export interface Declaration {
  symbol: CodeSymbol;
  version: Version;
}

const byName = memoised(({ facts }: Version) => groupBy(facts.symbols, qualifiedName));
const byOwner = memoised(({ facts }: Version) => groupBy(facts.symbols, ({ owner }) => owner));

/** The text of a version with spaces in place of its comments. */
export const withoutComments = memoised(({ text, facts }: Version) => blank(text, facts.comments));

/** The declarations of a version that have this qualified name. */
export function declarationsIn(version: Version, name: string): Declaration[] {
  return (byName(version).get(name) ?? []).map((symbol) => ({ symbol, version }));
}

/** The members that are written inside a declaration. */
export function membersIn({ symbol, version }: Declaration): Declaration[] {
  return (byOwner(version).get(qualifiedName(symbol)) ?? [])
    .filter(({ start, end }) => symbol.start <= start && end <= symbol.end)
    .map((member) => ({ symbol: member, version }));
}

/** A declaration's code from the start of its line, with spaces in place of its comments. */
export function codeOf({ symbol, version }: Declaration): string {
  const lineStart = version.text.lastIndexOf("\n", symbol.start) + 1;
  const indent = version.text.slice(lineStart, symbol.start).replace(/\S.*/, "");
  return indent + withoutComments(version).slice(symbol.start, symbol.end);
}

/** How a declaration changed; undefined if only in comments, layout, the spelling of a type or a first annotation. */
export function changeBetween(was: Declaration, now: Declaration): DeclarationChange | undefined {
  if (was.symbol.hash === now.symbol.hash) return undefined;
  const [oldHead, head] = [plainSpelling(was.symbol.signature), plainSpelling(now.symbol.signature)];
  const change = oldHead === head ? undefined : headChange(was.symbol, now.symbol);
  if (change) return change;
  const [oldMembers, members] = [membersIn(was), membersIn(now)];
  if (members.length > 0 && members.length === oldMembers.length) {
    const pairs = members.map((member, at) => [oldMembers[at] as Declaration, member] as const);
    const respelt = pairs.filter(([old, member]) => old.symbol.hash !== member.symbol.hash);
    const isSame = ([old, member]: (typeof pairs)[number]): boolean =>
      old.symbol.name === member.symbol.name && !changeBetween(old, member);
    if (respelt.length > 0) return respelt.every(isSame) ? undefined : "body";
  }
  const [oldCode, code] = [
    plainStatements(was.symbol.file, codeOf(was)),
    plainStatements(now.symbol.file, codeOf(now)),
  ];
  return oldCode.replace(oldHead, "") === code.replace(head, "") ? undefined : "body";
}

function headChange({ calls: oldCalls }: CodeSymbol, { calls }: CodeSymbol): DeclarationChange | undefined {
  if (!oldCalls || !calls) return "signature";
  // Overloads that are added for the type checker each take a part of what the one signature took.
  const isSplit = oldCalls.length === 1 && calls.length > 1;
  if (!isSplit && oldCalls.some((old) => calls.every((call) => breaks(old, call)))) return "breaking";
  const isAlike = oldCalls.length === calls.length && calls.every((call, at) => agree(oldCalls[at] as Signature, call));
  return isAlike ? undefined : "signature";
}

/** Whether a call that fitted the old signature may not fit the new one. */
function breaks(old: Signature, now: Signature): boolean {
  const counterparts = old.params.map((param, at) => {
    const namesake = now.params.find(({ name }) => name !== "" && name === param.name);
    return namesake ?? (param.keywordOnly || param.optional ? undefined : now.params[at]);
  });
  const isLost = (param: Parameter, kept: Parameter | undefined): boolean =>
    !kept ||
    (param.optional === true && !kept.optional) ||
    (param.keys ?? []).some((key) => kept.keys?.includes(key) === false);
  return (
    old.params.some((param, at) => isLost(param, counterparts[at])) ||
    now.params.some((param) => !param.optional && !param.rest && !counterparts.includes(param))
  );
}

function agree(old: Signature, now: Signature): boolean {
  const isSameType = (a?: string, b?: string): boolean => !a || !b || plainSpelling(a) === plainSpelling(b);
  const shapeOf = ({ type: _, default: value = "", ...rest }: Parameter): string =>
    JSON.stringify(rest) + plainSpelling(value);
  return (
    isSameType(old.returns, now.returns) &&
    old.params.length === now.params.length &&
    old.params.every((param, at) => {
      const other = now.params[at] as Parameter;
      return shapeOf(param) === shapeOf(other) && isSameType(param.type, other.type);
    })
  );
}
