import type { CodeIndex } from "../../../code/code-index.ts";
import type { CodeSymbol } from "../../../code/model.ts";
import { nearest } from "../../../code/near-miss.ts";
import { spokenWordsOf } from "../../../code/words.ts";
import { removalFrom } from "../../../past/removals.ts";
import { evidenceOf } from "../../../past/steps.ts";
import type { Audit, Check } from "../../check.ts";
import { documentedIn, hasWord, indexFor, placeOf } from "../../doc-comments/described.ts";
import type { Problem } from "../../finding.ts";

/** A doc comment opens with a name that is not its symbol's. */
export const missingSymbolCommentSubjects: Check = { rule: "missing-symbol", run };

/** `Name does…`, `A Name is…`, `Name - does…`; the word that follows tells a subject from the start of a phrase. */
const GO_OPENING = /^\s*(?:(?:An?|The) )?([A-Za-z_]\w*)(?:\(\))?(?: -)?\s+([a-z]+)/d;
const VERB = /^(?:[a-z]+[^su]s|is|has|can|will|may|must|should|return)$/;
const PRONOUN = /^(?:this|it|that|there|what|which|function|method|type|struct|helper)$/i;
const CODE_LIKE = /[a-z\d][A-Z]|[A-Z]{2}[a-z]{2}|[A-Za-z]_[A-Za-z]/;
/** `name()` or `` `name` ``, after any lines that hold only a tag such as `@experimental`. */
const MARKED_OPENING = /^(?:\s*@\w+\n){0,5}\s*(?=`[\w$]+(?:\(\))?`|[\w$]+\(\))`?([\w$]+)/d;
/** One comment above these often speaks for a whole group. */
const GROUPED_KINDS = new Set(["constant", "variable", "property"]);

async function run(audit: Audit): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const page of audit.pages) {
    const isGo = page.source?.language === "go";
    const code = indexFor(audit, page);
    for (const symbol of documentedIn(page)) {
      const opening = (isGo ? GO_OPENING : MARKED_OPENING).exec(symbol.doc?.text ?? "");
      const [, name, next = ""] = opening ?? [];
      if (name === symbol.name) audit.tally.held++;
      if (!name || name === symbol.name || namesItself(symbol)) continue;
      const verdict = await (isGo ? judgeGo(audit, code, symbol, name, next) : judgeRename(audit, code, symbol, name));
      if (!verdict) continue;
      problems.push({
        ...placeOf(audit.tree, symbol, opening?.indices?.[1]?.[0]),
        text: name,
        message: `The comment of \`${symbol.name}\` calls it \`${name}\`.`,
        replacement: symbol.name,
        ...verdict,
      });
    }
  }
  return problems;
}

type Verdict = Pick<Problem, "severity" | "fixable" | "evidence">;

/** In "Parse calls parseAll for each file" the first name is another symbol's on purpose. */
function namesItself({ name, doc }: CodeSymbol): boolean {
  return CODE_LIKE.test(name) && hasWord(doc?.text.trimStart().split("\n", 1)[0] ?? "", name);
}

async function judgeGo(
  audit: Audit,
  code: CodeIndex,
  symbol: CodeSymbol,
  name: string,
  next: string,
): Promise<Verdict | undefined> {
  if (next === "are" && name === `${symbol.name}s`) return undefined;
  const isSubject = VERB.test(next) && !PRONOUN.test(name);
  const isCode = CODE_LIKE.test(name);
  const misspelt = nearest(name, [symbol.name]) !== undefined;
  if (!isSubject && !(isCode && misspelt)) return undefined;
  // A field's comment may start its sentence with a capital.
  if (GROUPED_KINDS.has(symbol.kind) && name.toLowerCase() === symbol.name.toLowerCase()) return undefined;
  // A lock stands under the comment of the field that it guards.
  const isSibling = (each: CodeSymbol): boolean => each.name === name && each.owner === symbol.owner;
  if (GROUPED_KINDS.has(symbol.kind) && code.sources.get(symbol.file)?.symbols.some(isSibling)) return undefined;
  const renamed = await judgeRename(audit, code, symbol, name);
  if (renamed || !isCode) return renamed;
  if (!misspelt && (GROUPED_KINDS.has(symbol.kind) || !sharesPart(name, symbol.name))) return undefined;
  // A name that is still in use may be a comment copied from its owner, and then the rest of it is wrong too.
  if (audit.vocabulary.anywhere(name)) return { severity: "warning" };
  // A field's comment may give the name that it has on the wire.
  if (symbol.kind === "property") return { severity: "warning" };
  return misspelt || isMostlySame(name, symbol.name) ? { severity: "error", fixable: true } : { severity: "warning" };
}

async function judgeRename(
  audit: Audit,
  code: CodeIndex,
  symbol: CodeSymbol,
  name: string,
): Promise<Verdict | undefined> {
  const siblings = code.sources.get(symbol.file)?.symbols ?? [];
  if (siblings.some((each) => each.name === name && each.owner === symbol.owner)) return undefined;
  const holder = symbol.owner === undefined ? [symbol.file] : code.ownerOf(symbol);
  const removal = holder && (await removalFrom(audit.past, code, holder, name));
  if (removal?.replacement !== symbol.name) return undefined;
  const evidence = evidenceOf(removal);
  return { severity: "error", fixable: true, ...(evidence && { evidence }) };
}

function sharesPart(written: string, real: string): boolean {
  return spokenWordsOf(written).some((part) => spokenWordsOf(real).includes(part));
}

/** A stale name starts or ends as the new one does, and is about as long; "GitHub" above `waitForGitHub` is not. */
function isMostlySame(written: string, real: string): boolean {
  const [said, has] = [spokenWordsOf(written), spokenWordsOf(real)];
  return Math.abs(said.length - has.length) <= 1 && (said[0] === has[0] || said.at(-1) === has.at(-1));
}
