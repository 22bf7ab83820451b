// reStructuredText and Go mark their blocks by indenting. These functions write them as Markdown does.
import { dedent, indentOf } from "../../repo/lines.ts";
import { asMarkdown } from "./parts.ts";

const DIRECTIVE = /^\s*\.\. ([\w:-]+?)::\s*(.*)$/;
const CODE_DIRECTIVE = /^(?:code-block|code|sourcecode|doctest|testcode)$/;
const OPTION = /^\s*:[\w-]+:(?:\s|$)/;
const LIST_ITEM = /^\s*(?:[-*+•]|\d+[.)])\s/;
const UNDERLINE = /^([~^"])\1{2,}$/;
const VERSION_LEADS: Record<string, string> = { versionadded: "Added in", versionchanged: "Changed in" };
const ADMONITION = /^(?:note|warning|tip|hint|important|caution|attention|danger|seealso|admonition)$/;

/** A docstring with its directives, literal blocks and doctests as Markdown. */
export function fromRst(text: string): string {
  const lines = text.split("\n").filter((line) => line.trim() !== "\b" && line.trim() !== "\\b");
  const result: string[] = [];
  while (lines.length > 0) {
    const line = lines[0] ?? "";
    const isBelow = (each: string): boolean => !each.trim() || indentOf(each) > indentOf(line);
    if (line.trimStart().startsWith(">>>")) {
      result.push(
        fenced(
          "pycon",
          take(lines, (each) => each.trim() !== ""),
        ),
      );
      continue;
    }
    lines.shift();
    if (line.trimStart().startsWith(".. ")) result.push(directive(line, take(lines, isBelow)));
    else if (line.endsWith("::")) result.push(line.replace(/(?:^|\s+)::$|:$/, ""), fenced("", take(lines, isBelow)));
    else result.push(UNDERLINE.test(line) ? "---" : line);
  }
  return result.join("\n");
}

/** A Go comment with its indented code in fences. */
export function fromGoDoc(text: string): string {
  const lines = text.split("\n");
  const result: string[] = [];
  while (lines.length > 0) {
    result.push(...take(lines, (line) => !/^\s+\S/.test(line)));
    const block = take(lines, (line) => !/^\S/.test(line));
    if (block.length > 0) result.push(LIST_ITEM.test(block[0] ?? "") ? `\n${dedent(block)}\n` : fenced("", block));
  }
  return result.join("\n");
}

function directive(line: string, body: string[]): string {
  const [, name = "", argument = ""] = DIRECTIVE.exec(line) ?? [];
  take(body, (each) => OPTION.test(each));
  if (CODE_DIRECTIVE.test(name)) return fenced(name === "doctest" ? "pycon" : argument || "python", body);
  const content = fromRst(dedent(body));
  const lead = Object.hasOwn(VERSION_LEADS, name) && VERSION_LEADS[name];
  if (lead) return `\n*${lead} ${argument}${content ? ":" : "."}*\n${content}\n`;
  if (name === "admonition") return `\n**${argument}:**\n${content}\n`;
  const title = name === "seealso" ? "See also" : name.charAt(0).toUpperCase() + name.slice(1);
  return ADMONITION.test(name) ? `\n**${title}:** ${argument}`.trimEnd().concat(`\n${content}\n`) : "";
}

function fenced(language: string, lines: readonly string[]): string {
  return `\n${asMarkdown([{ kind: "code", language, text: dedent(lines) }], 0)}\n`;
}

/** Removes and returns the leading lines that pass the test. */
function take(lines: string[], test: (line: string) => boolean): string[] {
  const end = lines.findIndex((line) => !test(line));
  return lines.splice(0, end === -1 ? lines.length : end);
}
