// Outside a string, white space, commas and semicolons are layout. Inside one they are its value: `", "` is not `","`.

/** Formatters indent a string of several lines anew, so it is passed over. An apostrophe, as in "don't", opens none. */
const STRING =
  /"""[\s\S]*?"""|'''[\s\S]*?'''|"((?:\\.|[^"\\\n])*)"|(?<!\w)[bfru]{0,2}'((?:\\.|[^'\\\n])*)'|`(?:([^`\n]*)|[^`]*)`/g;
/** `<'a, 'b>` holds no string. */
const RUST_LIFETIME = /'\w+\b(?!')/g;
/** Formatters swap quotes with their escapes, and space out the code in `${a + b}`. */
const QUOTE_OR_PLACEHOLDER = /\\?["']|\{[^{}]*\}/g;
const LAYOUT = /[\s,;]/;

/** The strings of some code that hold white space, a comma or a semicolon, one a line. The code must have no comments. */
export function spacedStringsIn(path: string, code: string): string {
  const text = path.endsWith(".rs") ? code.replace(RUST_LIFETIME, "") : code;
  return Array.from(text.matchAll(STRING), ([, double, single, template]) => double ?? single ?? template ?? "")
    .map((value) => value.replace(QUOTE_OR_PLACEHOLDER, ""))
    .filter((value) => LAYOUT.test(value))
    .join("\n");
}
