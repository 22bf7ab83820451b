import { dedent } from "../../repo/lines.ts";
import { fromGoDoc, fromRst } from "./indented-blocks.ts";
import { inlineMarkdown, labelKey, type Origin } from "./inline.ts";
import { type Part, prose } from "./parts.ts";

const FENCE = /^[ \t]*(`{3,}(?=[^`\n]*$)|~{3,})(.*)\n?([\s\S]*?)(?:^[ \t]*\1[`~]*[ \t]*$|(?![\s\S]))/gm;
const DEFINITION = /^ {0,3}\[([^\]\n]+)\]:[ \t]*<?([^\s<>]+)>?(?:[ \t]+".*")?[ \t]*$/gm;
const RUSTDOC_ATTRIBUTE = /^(?:|rust|no_run|should_panic|ignore|compile_fail|test_harness|edition\d+)$/;
const HIDDEN_LINE = /^\s*#(?:\s|$)/;
/** A note among the authors, which runs to the end of its paragraph. */
const AUTHORS_NOTE = /^[ \t]*(?:TODO|FIXME|XXX)\b.*(?:\n.+)*/gm;

/** The free text of a doc comment as paragraphs and blocks of code. A fence that is left open ends with the comment. */
export function bodyParts(comment: string, origin: Origin): Part[] {
  const text = asFenced(comment, origin);
  const definitions = new Map(
    [...text.matchAll(DEFINITION)].map(([, label = "", target = ""]) => [labelKey(label), target]),
  );
  const words = (from: number, to?: number): Part[] =>
    prose(
      inlineMarkdown(text.slice(from, to).replace(DEFINITION, "").replace(AUTHORS_NOTE, ""), {
        ...origin,
        definitions,
      }),
    );
  const parts: Part[] = [];
  let at = 0;
  for (const { 0: whole, 2: info = "", 3: code = "", index } of text.matchAll(FENCE)) {
    parts.push(...words(at, index), ...codeParts(info, code, origin));
    at = index + whole.length;
  }
  return [...parts, ...words(at)];
}

/** A block of code as its readers see it: rustdoc's hidden lines are left out. */
export function codeParts(info: string, code: string, origin: Origin): Part[] {
  const word = /^[\w+#-]*/.exec(info.trim())?.[0] ?? "";
  const isRust = origin.language === "rust" && RUSTDOC_ATTRIBUTE.test(word);
  const lines = code.split("\n");
  const shown = isRust
    ? lines.filter((line) => !HIDDEN_LINE.test(line)).map((line) => line.replace(/^(\s*)##/, "$1#"))
    : lines;
  const text = dedent(shown);
  const rust = ["rust", ...(info.match(/\b(?:ignore|compile_fail)\b/) ?? [])].join(" ");
  return text ? [{ kind: "code", language: isRust ? rust : word, text }] : [];
}

function asFenced(comment: string, { language }: Origin): string {
  if (comment.includes("```")) return comment;
  if (language === "python") return fromRst(comment);
  return language === "go" ? fromGoDoc(comment) : comment;
}
