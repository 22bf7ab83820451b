import { nearest } from "../../code/near-miss.ts";
import type { Page } from "../check.ts";
import type { Problem } from "../finding.ts";
import type { Embedding } from "./embedding.ts";
import { linkClaimsOf, type Web } from "./web.ts";

const DEFINED_LABEL = /(?<=^ {0,3}\[)[^[\]\n^]+(?=\]:)/gm;
/** Plugins that resolve a label as a name, or that append definitions to every page. */
const SHARED_LABELS = /mkdocstrings|autorefs|auto_append|macros|INHERIT|remarkPlugins/;
const INCLUDES = /\{%-? *include|\{\{[<%#]|\{!/;
/** `[Router][crate::Router]` and `[get][httpx.get]` name code, for a tool that makes a reference. */
const CODE_NAME = /::|^\w+(?:\.\w+)+$/;

/** The `[text][label]` links of a page whose label has no definition. */
export async function undefinedReferences(web: Web, embedding: Embedding, page: Page): Promise<Problem[]> {
  const all = linkClaimsOf(page);
  // The entries of a changelog often open with tags: `[docs][fix]`.
  const claims = page.source || page.historical ? [] : all.filter(({ link }) => link === "undefined");
  if (claims.length === 0) return [];
  const { file } = page;
  const source = web.audit.tree.read(file) ?? "";
  const borrows = all.some(({ link }) => link === "include") || INCLUDES.test(source);
  if (borrows || SHARED_LABELS.test(web.siteOf(file).settings) || (await embedding.isPart(file))) {
    web.audit.tally.unjudged += claims.length;
    return [];
  }
  const defined = source.match(DEFINED_LABEL) ?? [];
  // One definition cures every use. A label with brackets that has one is read by some renderers.
  const firsts = claims.filter(
    ({ text }, index) =>
      claims.findIndex((each) => each.text === text) === index &&
      !source.includes(`\n[${text}]:`) &&
      !source.includes(`\n[\`${text}\`]:`),
  );
  return firsts.map(({ line, column, text }) => ({
    // Where a page defines no label at all, the brackets may be meant as they stand.
    severity: defined.length > 0 ? "error" : CODE_NAME.test(text) ? "info" : "warning",
    file,
    line,
    column,
    text,
    message: `The label \`${text}\` has no definition, so this is not shown as a link.`,
    replacement: nearest(text, defined)?.name,
  }));
}
