import { commentText } from "../../code/comment-text.ts";
import { languageOf } from "../../code/languages.ts";
import type { SourceFacts } from "../../code/model.ts";
import { qualifiedName } from "../../code/symbol.ts";
import { locator, type Position } from "../../repo/lines.ts";
import type { DocFacts } from "../claim.ts";
import { ignoresOf } from "../ignores.ts";
import { statementsOf } from "../statements.ts";
import { commentMarkup } from "./comment-markup.ts";

/** Without one of these a comment is plain words, and need not be parsed. */
const MAY_CLAIM = /[`/[(_]|[a-z\d][A-Z]|\w(?:\.|::)\w|@link|--\w|>>>/;
/** Code that was commented out is dead, and nobody believes it. */
const CODE_LINE =
  /[;{]$|^[})\]]+[,;]?$|^(?:const|let|var|import|return|await|if|for|def|fn|func|use) .*[=(:'"]|^[\w.]+(?: :?= .*|\(.*[,)])$/;
/** Instructions to tools, licence headers, and notes on what is yet to be written. */
const NOT_DOCUMENTATION =
  /^\s*(?:eslint|@ts-|prettier-|biome-|oxlint|deno-lint|istanbul|[cv]8 ignore|noqa|type:|pylint|pyright|mypy|nolint|lint:|<reference|[@#]__\w+__|copyright|SPDX|TODO|FIXME|XXX)/i;

const GENERATED_NOTICE =
  /^\W*(?:@generated\b|(?:(?:this )?(?:code|file)(?: is| was| has been)? )?(?:auto-?|automatically )?generated\b.*\bdo not (?:edit|modify)|do not (?:edit|modify)\b.*generated)/im;
const MAX_HEADER_LENGTH = 2000;

/** The comments of a source file, as one doc. */
export function readComments(file: string, source: string, facts: SourceFacts): DocFacts {
  const language = languageOf(file)?.id ?? "javascript";
  const locate = locator(source);
  const documented = new Map(
    facts.symbols.flatMap((symbol) => (symbol.doc ? [[symbol.doc.start, qualifiedName(symbol)]] : [])),
  );
  const read: DocFacts = {
    headings: [],
    claims: [],
    spans: [],
    fences: [],
    anchors: [],
    openAnchors: true,
    frontMatter: {},
    ignores: ignoresOf(facts.comments, [], source, locate),
    leadWords: 0,
    problems: [],
  };
  if (isGenerated(source, facts)) return { ...read, generated: true };
  for (const comment of facts.comments) {
    const { text, offsets } = commentText(source, comment);
    if (!MAY_CLAIM.test(text) || !isDocumentation(text) || (!comment.doc && isCode(text))) continue;
    const about = documented.get(comment.start);
    const within = locator(text);
    const locateInFile = (offset: number): Position => {
      const { line, column } = within(offset);
      return { ...locate((offsets[line - 1] ?? comment.start) + column - 1), ...(about && { about }) };
    };
    const { claims, spans, fences } = statementsOf(
      commentMarkup(text, language, comment.doc === true),
      text,
      locateInFile,
    );
    read.claims.push(...claims);
    read.spans.push(...spans);
    read.fences.push(...fences);
  }
  return read;
}

/** Whether a comment speaks to readers of the code as it is. */
export function isDocumentation(text: string): boolean {
  return !NOT_DOCUMENTATION.test(text);
}

function isGenerated(source: string, { comments, symbols }: SourceFacts): boolean {
  const headerEnd = Math.min(
    symbols[0]?.doc?.start ?? source.length,
    symbols[0]?.start ?? source.length,
    MAX_HEADER_LENGTH,
  );
  return comments.some(
    ({ start, end }) =>
      start < headerEnd && GENERATED_NOTICE.test(source.slice(start, Math.min(end, MAX_HEADER_LENGTH))),
  );
}

function isCode(text: string): boolean {
  const lines = text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
  return lines.filter((line) => CODE_LINE.test(line)).length * 2 > lines.length;
}
