import { RULE_LINE } from "../passages/words.ts";

/** `@AGENTS.md`, as agent files import one another, and `.. include:: ../README.rst`. */
const FILE_IMPORT = /^\s*(?:@\S+|\.\. include:: \S+)\s*$/;
/** Sphinx and mkdocstrings fill these from the doc comments each time that the site is built. */
const API_IMPORT = /^\s*(?:\.\. auto[a-z]+::|:::) [\w.]+/;
/** Headings, comments, and the directives, options and link targets of reStructuredText. */
const SAYS_NOTHING = /^\s*(?:#.*|<!--.*-->|\.\. .*|:[\w-]+:(?: .*)?)?\s*$/;

/** Whether a doc's text comes from other files. A page of imported API may have a line of its own for each import. */
export function onlyImports(lines: readonly string[]): boolean {
  const [files, api] = [FILE_IMPORT, API_IMPORT].map((form) => lines.filter((line) => form.test(line)).length) as [
    number,
    number,
  ];
  const own = lines.filter((line, at) => {
    const isTitle = RULE_LINE.test(line) || RULE_LINE.test(lines[at + 1] ?? "");
    return !isTitle && ![FILE_IMPORT, API_IMPORT, SAYS_NOTHING].some((form) => form.test(line));
  });
  return files + api > 0 && own.length <= api;
}
