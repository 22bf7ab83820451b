import { likeliestMember, nearest } from "../../code/near-miss.ts";
import { qualifiedName } from "../../code/symbol.ts";
import { wordsOfName } from "../../code/words.ts";
import { removalFrom } from "../../past/removals.ts";
import { evidenceOf } from "../../past/steps.ts";
import type { Audit, Check } from "../check.ts";
import { hasWord, placeOf, type Subject, subjectsOf } from "../doc-comments/described.ts";
import { TYPE_CONFLICT } from "../doc-comments/function-table.ts";
import { type AbsentParam, comparisonOf } from "../doc-comments/parameters.ts";
import { typesConflict } from "../doc-comments/type-conflict.ts";
import type { Problem } from "../finding.ts";

/** A doc comment describes a parameter that is not there, or gives one a type that it cannot have. */
export const wrongParam: Check = { rule: "wrong-param", run };

const SEPARATOR = /_/g;
const DIGIT = /\d/;

async function run(audit: Audit): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const subject of subjectsOf(audit).filter(({ tags }) => tags.params.length > 0)) {
    const { absent, matched } = comparisonOf(subject);
    for (const param of absent) {
      const alone = absent.every(({ name, keyOf }) => name === param.name || keyOf !== param.keyOf);
      const problem = await absenceOf(audit, subject, param, alone);
      if (problem) problems.push(problem);
      else audit.tally.unjudged++;
    }
    for (const { tag, types } of matched) {
      const { type, typeOffset } = tag;
      if (type && types.length > 0 && types.every((declared) => typesConflict(type, declared, subject))) {
        problems.push({
          ...placeOf(audit.tree, subject.symbol, typeOffset),
          severity: "warning",
          text: type,
          message: `\`${tag.name}\` ${TYPE_CONFLICT} \`${types[0]}\`, not \`${type}\`.`,
          replacement: types[0],
        });
      } else audit.tally.held++;
    }
  }
  return problems;
}

/** The problem that an absent parameter is, if it is one; `fixable` when its new name is certain. */
export async function absenceOf(
  audit: Audit,
  { symbol, code }: Subject,
  param: AbsentParam,
  alone: boolean,
): Promise<Problem | undefined> {
  const { name, holder, candidates, inPlace, keyOf, doubt } = param;
  const removal = await removalFrom(audit.past, code, holder, name);
  const evidence = removal && evidenceOf(removal);
  // A name that the comment already describes would be described twice.
  const renamed = candidates.find((candidate) => candidate === removal?.replacement);
  if (doubt === "rest" && !renamed) return undefined;
  const onlyOne = alone && !keyOf && candidates.length === 1 ? candidates[0] : undefined;
  const extended = candidates.filter((candidate) => wordsOfName(candidate).includes(name));
  // A place tells only in a comment that leaves no other parameter out.
  const placed = candidates.length === 1 || !alone ? (inPlace ?? onlyOne) : undefined;
  const guess = extended.length === 1 ? extended[0] : placed;
  // History knows better than a guess: a parameter that was only dropped has no successor.
  const replacement = renamed ?? likeliestMember(name, candidates) ?? (removal ? undefined : guess);
  const isSlip = !doubt && !removal && alone && replacement !== undefined && isSlipFor(name, replacement);
  // A decorator that names the old parameter keeps it working.
  const proven = removal && !symbol.decorators?.some((decorator) => hasWord(decorator, name));
  return {
    ...placeOf(audit.tree, symbol, param.offset),
    severity: !doubt || (proven && renamed) ? "error" : proven ? "warning" : "info",
    text: name,
    message: keyOf
      ? `The \`${keyOf}\` of \`${qualifiedName(symbol)}\` has no key \`${name}\`.`
      : `\`${qualifiedName(symbol)}\` has no parameter \`${name}\`.`,
    ...(replacement && { replacement }),
    ...(((proven && renamed && removal.certain) || isSlip) && { fixable: true }),
    ...(evidence && { evidence }),
  };
}

/** One wrong letter, or another case convention. `min_width` for `max_width` and `file1` for `file2` are other things. */
function isSlipFor(written: string, real: string): boolean {
  const [said, has] = [written, real].map((name) => name.replace(SEPARATOR, "").toLowerCase());
  return said === has || (!DIGIT.test(written) && nearest(written, [real])?.edits === 1);
}
