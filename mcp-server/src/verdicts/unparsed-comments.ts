// The comments of a file that we do not parse, told by its name.
import { blank } from "../code/blank.ts";

/** Matched first, since `"a #fff"` holds no comment. */
const STRING = String.raw`(?<!\w)(?:"(?:\\.|[^"\\\n])*"|'[^'\n]*')`;

const COMMENTS: [format: RegExp, comment: RegExp][] = [
  // `#` needs no space here, as in a key that is commented out.
  [/\.(?:ya?ml|toml|ini|cfg|conf|sh)$/, /(?<=^|\s)#.*/],
  // `# define` is code here.
  [/\.(?:c|cc|cpp|cs|dart|h|hpp|java|jsonc|kts?|proto|scala|swift)$/, /(?<!:)\/\/.*|\/\*[\s\S]*?(?:\*\/|$(?!\n))/],
];
/** `#` or `//` before a space starts a comment in nearly every format. */
const USUAL_COMMENT = /(?<=^|\s)(?:#|\/\/)(?: .*)?$/;

/** The text with spaces in place of its comments. */
export function blankUnparsedComments(path: string, text: string): string {
  const comment = COMMENTS.find(([format]) => format.test(path))?.[1] ?? USUAL_COMMENT;
  const found = [...text.matchAll(new RegExp(`${STRING}|(${comment.source})`, "gm"))].filter((match) => match[1]);
  return blank(
    text,
    found.map(({ 0: { length }, index }) => ({ start: index, end: index + length })),
  );
}
