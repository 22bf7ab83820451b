import { commentText } from "../code/comment-text.ts";
import type { SourceFacts } from "../code/model.ts";
import { qualifiedName } from "../code/symbol.ts";
import type { Claim, DocFacts } from "../docs/claim.ts";
import { isDocumentation } from "../docs/comments/read-comments.ts";
import { isGeneratedPage } from "../docs/excuses.ts";
import { isCompound } from "../docs/references.ts";
import { locator } from "../repo/lines.ts";
import { type Cut, type Lines, spans } from "./model.ts";
import { type Limits, type Source, split } from "./split.ts";
import { digestOf, RULE_LINE, type SourceLine, wordsOf } from "./words.ts";

/** A table of this size has about fifteen rows, and the code for each still fits beside it. */
const DOC_LIMITS: Limits = { lines: 40, size: 1800 };
/** A comment is read whole if it can be. */
const COMMENT_LIMITS: Limits = { lines: 50, size: 4000 };
const FRONT_MATTER = /^(---|\+\+\+)\n[\s\S]*?\n\1[ \t]*$/my;
const REFERENCE_MARK = /^\s*<!--\s*docwitness:(begin|end)\b/;
const OPENS_PRE = /^\s*<pre\b/;
/** Links, images, tags, comments, imports of components, and directives that only pull in other text. */
const NO_STATEMENT =
  /!?\[(?:[^[\]]|\[[^[\]]*\]){0,300}\](?:\([^()]*\)|\[[^[\]]*\]|: .*)|<!--(?:(?!<!--).)*?-->|<\/?[A-Za-z][^<>]*>|^import .*|\.\. [\w:-]+::.*|\.\. _.*/g;
const WORD = /\p{L}{2,}|\d+/gu;
/** Code, a default, or a sentence in a script that puts no spaces between its words. */
const SHORT_CLAIM = /`|[Dd]efault|[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}]{4}/u;
const LEAST_WORDS = 3;
const VALUE = /(?<!`)`+[^`]+`+|(?<![\w/#-])\d+(?:\.\d+)*|\bdefaults?\b/gi;
const MAX_CONTEXT_LENGTH = 200;

/** Cuts a doc into passages, which cover each of its lines with text once. */
export function cutDoc(text: string, { headings, fences, claims }: DocFacts): Cut[] {
  const written = text.split("\n");
  const source = sourceOf(written, [...fences, ...preformattedIn(sourceOf(written, fences))]);
  const locate = locator(text);
  FRONT_MATTER.lastIndex = 0;
  const bodyLine = FRONT_MATTER.test(text) ? locate(FRONT_MATTER.lastIndex).line + 1 : 1;
  const isOurs = referenceLinesOf(source);
  const tableHeads = tableHeadsOf(source);
  const isGenerated = isGeneratedPage(text);
  const naming = new Set(claims.filter(namesCode).map(({ line }) => line));
  // A heading in an example, or a second one on a line, starts nothing.
  const titles = headings.filter(({ line }, at) => !source[line - 1]?.inExample && line !== headings[at - 1]?.line);
  const starts = titles.map(({ line }) => (hasOverline(source, line) ? line - 1 : line));
  let trail: DocFacts["headings"] = [];
  return [undefined, ...titles].flatMap((heading, at) => {
    if (heading) trail = [...trail.filter(({ depth }) => depth < heading.depth), heading];
    const section = { line: starts[at - 1] ?? 1, endLine: (starts[at] ?? source.length + 1) - 1 };
    return split(source, section, DOC_LIMITS).map((lines) => {
      const body = source.slice(Math.max(lines.line, bodyLine, (heading?.line ?? 0) + 1) - 1, lines.endLine);
      const isNamed = heading !== undefined && spans(lines, heading.line) && naming.has(heading.line);
      const context = [...trail.map((each) => each.text), ...(tableHeads.get(lines.line) ?? [])];
      const byHand = body.filter((each) => !isOurs.has(each));
      const says = (isNamed && !isOurs.has(source[heading.line - 1] as SourceLine)) || claimsSomething(byHand);
      return cutOf(source, lines, context, isGenerated || !says);
    });
  });
}

/** Cuts the doc comments of a source file into passages. Only a very long one gives more than one. */
export function cutComments(text: string, { comments, symbols }: SourceFacts, facts: DocFacts): Cut[] {
  const locate = locator(text);
  const documented = new Map(symbols.flatMap((symbol) => (symbol.doc ? [[symbol.doc.start, symbol]] : [])));
  const source = sourceOf(text.split("\n").fill(""), facts.fences);
  return comments.flatMap((comment) => {
    if (!comment.doc) return [];
    const whole = { line: locate(comment.start).line, endLine: locate(comment.end - 1).line };
    const words = commentText(text, comment).text;
    for (const [at, line] of words.split("\n").entries())
      Object.assign(source[whole.line - 1 + at] ?? {}, { text: line });
    const symbol = documented.get(comment.start);
    const parts = split(source, whole, COMMENT_LIMITS);
    return parts.map((part, at) => {
      // The markers belong to the first part and the last.
      const lines = {
        line: at === 0 ? whole.line : part.line,
        endLine: at === parts.length - 1 ? whole.endLine : part.endLine,
      };
      const says = isDocumentation(words) && claimsSomething(source.slice(lines.line - 1, lines.endLine));
      const cut = cutOf(source, lines, symbol ? [qualifiedName(symbol)] : [], facts.generated === true || !says);
      return { ...cut, ...(symbol && { declaredAt: symbol.line }) };
    });
  });
}

function sourceOf(lines: readonly string[], fences: readonly Lines[]): Source {
  const source = lines.map((text) => ({ text, inExample: false, opensExample: false }));
  for (const { line, endLine } of fences) {
    for (const [at, each] of source.slice(line - 1, endLine).entries()) {
      each.opensExample = at === 0 && !each.inExample;
      each.inExample = true;
    }
  }
  return source;
}

/** The examples that are written in HTML. */
function preformattedIn(source: Source): Lines[] {
  const examples: Lines[] = [];
  let line: number | undefined;
  for (const [at, { text, inExample }] of source.entries()) {
    if (!inExample && OPENS_PRE.test(text)) line = at + 1;
    if (line === undefined || !text.includes("</pre>")) continue;
    examples.push({ line, endLine: at + 1 });
    line = undefined;
  }
  return examples;
}

/** The heading "Contents" could be a name, but by itself it claims nothing. */
function namesCode(claim: Claim): boolean {
  if (claim.kind === "link" || claim.place === "prose") return false;
  return claim.kind !== "name" || claim.place !== "heading" || Boolean(claim.called) || isCompound(claim.text);
}

function cutOf(source: Source, lines: Lines, context: string[], idle: boolean): Cut {
  const words = wordsOf(source.slice(lines.line - 1, lines.endLine));
  return {
    ...lines,
    words: digestOf(words),
    context: context.map((each) => each.slice(0, MAX_CONTEXT_LENGTH)),
    values: words.match(VALUE)?.length ?? 0,
    ...(idle && { idle }),
  };
}

/** reStructuredText may draw a title's rule above it too. */
function hasOverline(source: Source, line: number): boolean {
  const [before, above, below] = [line - 3, line - 2, line].map((at) => source[at]?.text.trim() ?? "");
  return before === "" && above === below && RULE_LINE.test(above ?? "");
}

/** The lines that `generate` writes. A mark in an example only shows how to ask for them. */
function referenceLinesOf(source: Source): Set<SourceLine> {
  const lines = new Set<SourceLine>();
  let begin: number | undefined;
  for (const [at, { text, inExample }] of source.entries()) {
    const mark = inExample ? undefined : REFERENCE_MARK.exec(text)?.[1];
    if (mark === "end") for (const line of source.slice(begin ?? at, at)) lines.add(line);
    if (mark) begin = mark === "begin" ? at : undefined;
  }
  return lines;
}

/** The head of its table, by the line of each row. */
function tableHeadsOf(source: Source): Map<number, [head: string]> {
  const heads = new Map<number, [string]>();
  let head: [string] | undefined;
  for (const [at, { text }] of source.entries()) {
    const above = source[at - 1]?.text ?? "";
    if (!text.includes("|")) head = undefined;
    else if (head) heads.set(at + 1, head);
    else if (RULE_LINE.test(text) && above.includes("|")) head = [above.replace(/\s+/g, " ").trim()];
  }
  return heads;
}

function claimsSomething(lines: Source): boolean {
  if (lines.some(({ inExample }) => inExample)) return true;
  const prose = lines
    .map(({ text }) => text.replace(NO_STATEMENT, ""))
    .join(" ")
    .replace(NO_STATEMENT, "");
  return SHORT_CLAIM.test(prose) || (prose.match(WORD)?.length ?? 0) >= LEAST_WORDS;
}
