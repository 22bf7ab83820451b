import { locator, type Position } from "../repo/lines.ts";
import type { DocFacts, DocOutline } from "./claim.ts";
import { ignoresOf } from "./ignores.ts";
import type { Markup } from "./markup.ts";
import { formatOf, parseMarkup } from "./parse-markup.ts";
import { statementsOf } from "./statements.ts";

const WORD = /[\p{L}\d][\p{L}\d'’_-]*/gu;

/** Everything that the engine knows of one doc. */
export function readDoc(file: string, text: string): DocFacts {
  const markup = parseMarkup(text, formatOf(file));
  const locate = locator(text);
  const declared = markup.frontMatter.title;
  const title = typeof declared === "string" ? declared : markup.headings[0]?.text;
  return {
    ...(title && { title }),
    ...outlineOf(markup, locate),
    ...statementsOf(markup, text, locate),
    ignores: ignoresOf(markup.comments, markup.fences, text, locate),
    leadWords: countLeadWords(markup, text),
    problems: markup.problems,
  };
}

/** Only what links can point at, which takes half the time. */
export function readOutline(file: string, text: string): DocOutline {
  return outlineOf(parseMarkup(text, formatOf(file)), locator(text));
}

function outlineOf(markup: Markup, locate: (offset: number) => Position): DocOutline {
  const plain = Object.entries(markup.frontMatter).filter(([, value]) => typeof value !== "object");
  return {
    headings: markup.headings.map(({ text, depth, start, id }) => ({
      text,
      depth,
      line: locate(start).line,
      ...(id && { id }),
    })),
    anchors: markup.anchors,
    openAnchors: markup.openAnchors,
    frontMatter: Object.fromEntries(plain.map(([key, value]) => [key, String(value)])),
  };
}

function countLeadWords({ headings, blocks }: Markup, text: string): number {
  const limit = headings[1]?.start ?? text.length;
  return blocks
    .flatMap((block) => (block.kind === "heading" ? [] : block.prose))
    .filter(({ start }) => start < limit)
    .reduce((count, { start, end }) => count + (text.slice(start, end).match(WORD)?.length ?? 0), 0);
}
