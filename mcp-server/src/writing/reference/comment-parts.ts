import type { CodeSymbol, Parameter } from "../../code/model.ts";
import { saysSomething } from "../../coverage/status.ts";
import { type DocTags, parseDocTags } from "../../docs/doc-tags/index.ts";
import { readLines } from "../../docs/doc-tags/lines.ts";
import type { TypeTag } from "../../docs/doc-tags/model.ts";
import { findSections } from "../../docs/doc-tags/sections.ts";
import { memoised } from "../../repo/collections.ts";
import { dedent } from "../../repo/lines.ts";
import type { Tree } from "../../repo/tree.ts";
import { bodyParts, codeParts } from "./comment-body.ts";
import { inlineMarkdown, type Origin } from "./inline.ts";
import { type Part, prose, span, table } from "./parts.ts";

const OPENING_FENCE = /(?:```|~~~)([\w-]*).*\s*$/;
const SEE_TAG = /^@see[ \t]+(.+)$/gm;
const DEFAULT_TAG = /^@default(?:Value)?[ \t]+`?(.+?)`?$/m;
const ATTRIBUTE_FENCES = /(?:^[ \t]*#\[.*\bdoc = " ?```.*\n)+/gm;
const DOC_LINE = /^[ \t]*\/\/(?!\w+:\w)[/!]? ?(.*)$/gm;
const PLACEHOLDER = /^(?:TODO|FIXME|TBD)\b/;

const sourcesOf = memoised((tree: Tree) => memoised((file: string) => tree.read(file)));

/** What a symbol's doc comment says. A placeholder says nothing. */
export function commentParts(symbol: CodeSymbol, origin: Origin, params = parametersOf(symbol)): Part[] {
  const text = textOf(symbol, origin);
  const tags = parseDocTags(text, origin.language);
  const isReal = saysSomething(tags, symbol.name);
  // Go and Rust comments are prose throughout.
  if (origin.language === "go" || origin.language === "rust") return isReal ? bodyParts(text, origin) : [];
  const line = (words: string): string => (PLACEHOLDER.test(words) ? "" : inlineMarkdown(words, origin).trim());
  const labelled = (label: string, words: string): Part[] => prose(words && `**${label}:** ${words}`);
  const typed = ({ type, description }: TypeTag): string =>
    [description.startsWith("{@") ? "" : span(type), line(description)].filter(Boolean).join(": ");
  const errors = tags.throws.length > 0 ? tags.throws.map(typed) : (symbol.throws ?? []).map((name) => span(name));
  return [
    ...(tags.deprecated === undefined ? [] : prose(`**Deprecated.** ${line(tags.deprecated)}`)),
    ...(isReal ? bodyParts(tags.description, origin) : []),
    ...parameterTable(tags, params, line),
    ...labelled("Default", span(DEFAULT_TAG.exec(text)?.[1])),
    ...labelled("Returns", tags.returns ? typed(tags.returns) : ""),
    ...labelled(
      origin.language === "python" ? "Raises" : "Throws",
      errors.length > 1 ? `\n\n- ${errors.join("\n- ")}` : errors.join(""),
    ),
    ...laterSections(text, tags, origin),
    ...exampleParts(text, tags, origin),
    ...labelled("See", [...text.matchAll(SEE_TAG)].map(([, target = ""]) => line(target)).join(", ")),
  ];
}

/** The parameters of all of a symbol's overloads. */
export function parametersOf(symbol: CodeSymbol): Parameter[] {
  return symbol.calls?.flatMap((call) => call.params) ?? [];
}

/** A comment's text has lost two signs of code: the tab after Go's `//`, and a fence that Rust opens with attributes. */
function textOf({ doc, file }: CodeSymbol, { language, tree }: Origin): string {
  const hasLineComments = language === "go" || language === "rust";
  const source = (hasLineComments && doc && sourcesOf(tree)(file)?.slice(doc.start, doc.end)) || "";
  if (!source.includes("//\t") && source.search(ATTRIBUTE_FENCES) === -1) return doc?.text ?? "";
  const lines = source.replace(ATTRIBUTE_FENCES, "/// ```\n").matchAll(DOC_LINE);
  return [...lines].map(([, line]) => line).join("\n");
}

/** Types and defaults come from the code, and a tag for a parameter that the code lacks is left out. */
function parameterTable(tags: DocTags, params: Parameter[], line: (words: string) => string): Part[] {
  const takesAnyName = params.length === 0 || params.some(({ name, rest }) => name === "" || rest);
  const rows = tags.params.flatMap((tag) => {
    const param = params.findLast(({ name }) => name === tag.name);
    if (!takesAnyName && !params.some(({ name }) => name === tag.name.split(/[.[]/)[0])) return [];
    return [[span(tag.name), span(param?.type ?? tag.type), span(param?.default), line(tag.description)]];
  });
  return table(["Parameter", "Type", "Default", "Description"], rows);
}

/** Notes, warnings and the like that follow a docstring's parameters. */
function laterSections(text: string, { description }: DocTags, origin: Origin): Part[] {
  if (origin.language !== "python") return [];
  return findSections(readLines(text, "python").lines, "python")
    .filter(({ kind, offset }) => kind === "other" && offset >= text.indexOf(description) + description.length)
    .flatMap(({ offset, inline, body }) => {
      const title = /[A-Za-z][A-Za-z ]*/.exec(text.slice(offset))?.[0] ?? "";
      const words = dedent(body.filter(({ code }) => !code).map((line) => " ".repeat(line.indent) + line.text));
      return /^todo/i.test(title) ? [] : bodyParts(`**${title}:** ${inline?.text ?? ""}\n${words}`, origin);
    });
}

function exampleParts(text: string, { description, examples }: DocTags, origin: Origin): Part[] {
  const from = text.indexOf(description);
  const blocks = examples
    .filter(({ start }) => start < from || start >= from + description.length)
    .flatMap(({ code, start }) => {
      const fence = OPENING_FENCE.exec(text.slice(text.lastIndexOf("\n", start - 2) + 1, start))?.[1];
      return codeParts(fence ?? (code.trimStart().startsWith(">>>") ? "pycon" : ""), code, origin);
    });
  return blocks.length > 0 ? [...prose(blocks.length > 1 ? "**Examples**" : "**Example**"), ...blocks] : [];
}
