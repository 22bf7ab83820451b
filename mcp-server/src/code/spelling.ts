// One type has many spellings, and a commit that swaps one for another changes nothing that a doc could say.
import { withBlockDepths } from "./python/block-depths.ts";

const TYPING_MODULE = /\b(?:typing(?:_extensions)?|t|collections\.abc)\.(?=[A-Z])/g;
const CAPITAL_BUILT_IN = /\b(?:List|Dict|Set|FrozenSet|Tuple|Type)(?=\[)/g;
const EMPTY_INTERFACE = /\binterface\s*\{\s*\}/g;
const SIMPLE_ARRAY = /\bArray<([\w.]+)>/g;
const UNION_START = /\b(Optional|Union)\[/;
/** What formatters add, drop and swap. Quotes also come and go around a forward reference. */
const LAYOUT = /,\s*(?=[)\]}>])|[\s;"']+/g;
const PYTHON_FILE = /\.pyi?$/;
/** Bounds the work on a text that is made of nothing else. */
const MAX_UNIONS = 200;

/** Code without its layout, and with one spelling for each type: `typing.Optional[int]` gives `int|None`. */
export function plainSpelling(code: string): string {
  let text = code
    .replace(TYPING_MODULE, "")
    .replace(CAPITAL_BUILT_IN, (name) => name.toLowerCase())
    .replace(EMPTY_INTERFACE, "any")
    .replace(SIMPLE_ARRAY, "$1[]");
  for (let done = 0; done < MAX_UNIONS && UNION_START.test(text); done++) text = withoutFirstUnion(text);
  return text.replace(LAYOUT, "");
}

/** The same for one line, which may or may not be the last of a list. */
export function plainLine(line: string): string {
  return plainSpelling(line).replace(/,$/, "");
}

/** The same for whole statements of a file. In Python, a line that leaves its block is more than layout. */
export function plainStatements(path: string, code: string): string {
  return plainSpelling(PYTHON_FILE.test(path) ? withBlockDepths(code) : code);
}

function withoutFirstUnion(text: string): string {
  const { 0: opening, 1: kind, index } = UNION_START.exec(text) as RegExpExecArray;
  const choices: string[] = [];
  let [from, at, depth] = [index + opening.length, index + opening.length, 0];
  for (; at < text.length && (depth > 0 || text[at] !== "]"); at++) {
    if (text[at] === "[") depth++;
    else if (text[at] === "]") depth--;
    else if (text[at] === "," && depth === 0) {
      choices.push(text.slice(from, at));
      from = at + 1;
    }
  }
  choices.push(text.slice(from, at), kind === "Optional" ? "None" : "");
  return text.slice(0, index) + choices.filter((choice) => choice.trim() !== "").join("|") + text.slice(at + 1);
}
