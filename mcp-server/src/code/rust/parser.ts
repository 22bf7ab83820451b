import type { Node } from "web-tree-sitter";
import { locator } from "../../repo/lines.ts";
import { blank } from "../blank.ts";
import type { Parser } from "../language.ts";
import type { SourceFacts } from "../model.ts";
import { loadGrammar, type WithTree } from "../tree-sitter.ts";
import { addWords } from "../words.ts";
import { readComments } from "./comments.ts";
import { readItems } from "./items.ts";
import { readRoutes } from "./routes.ts";
import { rangeOf, type Source, stringValue } from "./source.ts";
import { readEnv, readNames } from "./vocabulary.ts";
import { findWrappers } from "./wrappers.ts";

const MAX_WRAPPER_DEPTH = 4;
const COMMENTS = ["line_comment", "block_comment"];
const LITERALS = ["string_literal", "raw_string_literal", "char_literal"];
const BINDINGS = ["let_declaration", "for_expression"];
/** The grammar lags behind the compiler, and an error in one of these hides no declaration. */
const OPAQUE = new Set([
  "block",
  "token_tree",
  "macro_definition",
  "attribute_item",
  "inner_attribute_item",
  "where_clause",
]);
const DOC_VALUE = /\bdoc\s*=\s*$/;
const DOC_KEY_LENGTH = 12;

/** Loads the grammar and returns the parser of Rust files. */
export async function loadParser(): Promise<Parser> {
  const withTree = await loadGrammar("rust");
  return (file, text) => parse(withTree, file, text, text, 0);
}

/** `unwrapped` is `text` with the macros around items blanked, `depth` levels deep. */
function parse(withTree: WithTree, file: string, text: string, unwrapped: string, depth: number): SourceFacts {
  return withTree(unwrapped, (root) => {
    const wrappers = depth < MAX_WRAPPER_DEPTH ? findWrappers(root, withTree) : [];
    if (wrappers.length === 0) return readFacts(file, text, root);
    const facts = parse(
      withTree,
      file,
      text,
      blank(
        unwrapped,
        wrappers.flatMap((each) => each.shell),
      ),
      depth + 1,
    );
    return wrappers.some((each) => each.open) ? { ...facts, open: true } : facts;
  });
}

function readFacts(file: string, text: string, root: Node): SourceFacts {
  const nodes = root.descendantsOfType([...COMMENTS, ...LITERALS, ...BINDINGS]);
  const ofType = (types: string[]): Node[] => nodes.filter((node) => types.includes(node.type));
  const comments = readComments(text, ofType(COMMENTS));
  const locate = locator(text);
  const source: Source = { file, text, comments, code: blank(text, comments), lineOf: (offset) => locate(offset).line };
  const { symbols, imports, tests, open } = readItems(source, root);
  const code = blank(source.code, tests);
  const literals = ofType(LITERALS).map(rangeOf);
  const bare = blank(code, literals);
  const words = new Set<string>();
  for (const { start, end } of literals) {
    if (!DOC_VALUE.test(code.slice(Math.max(0, start - DOC_KEY_LENGTH), start)))
      addWords(stringValue(code.slice(start, end)) ?? "", words);
  }
  const withoutTests = blank(text, tests);
  const error = firstError(root, isBalanced(blank(source.code, literals)));
  return {
    symbols,
    imports,
    ...(open && { open }),
    ...readRoutes(source, root, code),
    env: readEnv(source, code, bare),
    comments: comments.filter((each) => withoutTests[each.start] === "/"),
    names: readNames(bare, ofType(BINDINGS)),
    words: [...words],
    ...(tests.length > 0 && { tests }),
    ...(error && { syntaxError: source.lineOf(error.startIndex) }),
  };
}

function isBalanced(bare: string): boolean {
  return ["{}", "()", "[]"].every((pair) => bare.split(pair.charAt(0)).length === bare.split(pair.charAt(1)).length);
}

function firstError(root: Node, balanced: boolean): Node | undefined {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.isError || node.isMissing) return node;
    if (node.hasError && !(balanced && OPAQUE.has(node.type)))
      for (const child of node.children.toReversed()) pending.push(child);
  }
  return undefined;
}
