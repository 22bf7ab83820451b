import type { Language } from "../../code/language.ts";
import type { CodeSymbol, SourceFacts } from "../../code/model.ts";
import { nearest } from "../../code/near-miss.ts";
import { qualifiedName } from "../../code/symbol.ts";
import { UserError } from "../../repo/errors.ts";
import { parametersOf } from "../checks/parameters.ts";
import { isSameCode } from "../checks/same-code.ts";
import type { Conventions } from "../conventions.ts";
import { commentEdit, ownDoc } from "./comment-above.ts";
import { composeComment } from "./compose.ts";
import { docstringEdit } from "./docstring.ts";
import type { Item, Placement } from "./item.ts";

const COMMENT_MARKER = /^\s*(?:\/\*\*|\/\/|r?"""[\s\S]*"""\s*$)/;

/** Works out where an item's doc comment goes in a source file, and proves that the code stays the same. */
export async function placeComment(
  source: string,
  item: Item,
  { id: language, loadParser }: Language,
  conventions: Conventions,
): Promise<Placement> {
  if (item.heading ?? item.after) throw new UserError("A source file has no sections: give `symbol`.");
  if (COMMENT_MARKER.test(item.summary ?? item.text ?? ""))
    throw new UserError("Give the words alone, without comment markers or quotes.");
  const parse = await loadParser();
  const facts = parse(item.file, source);
  const symbol = symbolFor(item, facts);
  const body = composeComment(item, { symbol, language, conventions, params: parametersOf(symbol, facts.symbols) });
  const edit =
    language === "python"
      ? await docstringEdit(source, symbol, body)
      : commentEdit(source, facts, symbol, language, body);
  const result = source.slice(0, edit.start) + edit.text + source.slice(edit.end);
  if (result !== source && ownDoc(source, symbol, language)?.text.trim() && !item.replace)
    throw new UserError(
      `\`${symbol.name}\` has a doc comment. Keep what is true of it in your text, and set \`replace\`.`,
    );
  const after = parse(item.file, result);
  if (!isSameCode({ text: source, facts }, { text: result, facts: after }))
    throw new UserError("The comment would change the code, or be read as a directive.");
  const doc = after.symbols[facts.symbols.indexOf(symbol)]?.doc;
  if (!doc || doc.end <= edit.start || doc.start >= edit.start + edit.text.length)
    throw new UserError(`A comment there would not be read as the doc of \`${symbol.name}\`.`);
  return { edit, body, subject: { symbol, language, code: source.slice(symbol.start, symbol.end) } };
}

function symbolFor({ symbol: typed, line }: Item, { symbols }: SourceFacts): CodeSymbol {
  if (!typed) throw new UserError("Give `symbol`: the name of what to document in this source file.");
  const name = typed.replace(/::|(?<=[\w$])#/g, ".").replace(/\(\)$/, "");
  const exact = symbols.filter((symbol) => qualifiedName(symbol) === name);
  const named = exact.length > 0 ? exact : symbols.filter((symbol) => `.${qualifiedName(symbol)}`.endsWith(`.${name}`));
  const [only, other] = named.length > 1 && line ? named.filter((symbol) => symbol.line === line) : named;
  if (only && !other) return only;
  if (named.length > 0) {
    const choices = named.map((symbol) => `\`${qualifiedName(symbol)}\` (${symbol.kind}, line ${symbol.line})`);
    throw new UserError(`\`${typed}\` may be ${choices.join(" or ")}. Give its full name, or \`line\`.`);
  }
  const near = nearest(name, symbols.map(qualifiedName));
  throw new UserError(`The file declares no \`${typed}\`.${near ? ` Did you mean \`${near.name}\`?` : ""}`);
}
