import { blank } from "../code/blank.ts";
import type { CodeSymbol, Range, SourceFacts } from "../code/model.ts";
import { spacedStringsIn } from "../code/strings.ts";
import { qualifiedName } from "../code/symbol.ts";
import type { Lines } from "../passages/model.ts";
import { digestOf } from "../passages/words.ts";
import { groupBy, memoised, once } from "../repo/collections.ts";
import { isDoc } from "../repo/file-roles.ts";
import { locator } from "../repo/lines.ts";
import { blockFrom, headsAbove } from "./blocks.ts";
import { type Anchor, MOST } from "./model.ts";
import { placesOf, tokensOf } from "./tokens.ts";
import { blankUnparsedComments } from "./unparsed-comments.ts";

/** In these, the same line under other keys is another setting. */
const KEYED_FORMAT = /\.(?:ya?ml|toml|ini|cfg|jsonc?)$/;
/** `[prod]`, `prod:` and `"prod": {`, but not `- name: Build`, which only happens to come first in its item. */
const KEY_LINE = /^\[.*\]\s*$|[:=]\s*[[{]?\s*$/;
const WORD = /[\p{L}\p{N}_]+/gu;

/** One version of a file that verdicts may rest on. Its text is read only if a question needs it. */
export class CodeFile {
  readonly path: string;
  readonly symbols: readonly CodeSymbol[];
  readonly isParsed: boolean;
  readonly text: () => string;
  private readonly comments?: readonly Range[];

  constructor(path: string, read: () => string | undefined, facts?: SourceFacts) {
    this.path = path;
    this.symbols = facts?.symbols ?? [];
    this.isParsed = facts !== undefined;
    this.comments = facts?.comments;
    this.text = once(() => read() ?? "");
  }

  readonly lines = once(() => this.text().split("\n"));

  /** Its text with spaces in place of comments. */
  private readonly code = once((): string => {
    if (this.comments) return blank(this.text(), this.comments);
    return isDoc(this.path) ? this.text() : blankUnparsedComments(this.path, this.text());
  });

  readonly codeLines = once(() => this.code().split("\n"));

  private readonly locate = once(() => locator(this.text()));
  private readonly tokens = once(() => tokensOf(this.text()));
  private readonly codeTokens = once(() => tokensOf(this.code()));
  private readonly byName = once(() => groupBy(this.symbols, qualifiedName));

  /** The lines that a range of its text touches. */
  linesOf({ start, end }: Range): Lines {
    return { line: this.locate()(start).line, endLine: this.locate()(Math.max(start, end - 1)).line };
  }

  /** Its declarations with this qualified name. */
  named(name: string): readonly CodeSymbol[] {
    return this.byName().get(name) ?? [];
  }

  /** The lines on which these words start, whatever their layout. They may be in a comment, or have got one among them. */
  linesQuoting(words: string): number[] {
    const lines = placesOf(this.tokens(), words).map((place) => this.linesOf(place).line);
    if (lines.length > 0) return lines;
    return placesOf(this.codeTokens(), words).map(({ start }) => this.locate()(start).line);
  }

  /** Where its code has these statements, whole. The words of a doc may be wrapped anywhere. */
  placesOf(code: string): Lines[] {
    const places = placesOf(this.codeTokens(), code, !isDoc(this.path)).map((place) => this.linesOf(place));
    const strings = isDoc(this.path) ? "" : spacedStringsIn(this.path, code);
    // Its lines may hold other statements too, once a formatter has joined them.
    const hasStrings = ({ line, endLine }: Lines): boolean => {
      const own = this.codeLines().slice(line - 1, endLine);
      return `\n${spacedStringsIn(this.path, own.join("\n"))}\n`.includes(`\n${strings}\n`);
    };
    return strings === "" ? places : places.filter(hasStrings);
  }

  /** A digest of what a declaration's fingerprint takes for layout, though it is in a string. */
  readonly stringsOf = memoised((symbol: CodeSymbol): string =>
    digestOf(spacedStringsIn(this.path, this.code().slice(symbol.start, symbol.end))),
  );

  /** Whether these lines end where the statement or key on the first of them does. */
  isClosed({ line, endLine }: Lines): boolean {
    const rest = this.codeLines().slice(endLine, blockFrom(this.codeLines(), line).endLine);
    return !isDoc(this.path) && !rest.some(hasWords);
  }

  /** The keys or statements that a line is nested in, without their layout. */
  keysAbove(line: number): string {
    const heads = headsAbove(this.codeLines(), line).map((head) => this.codeLines()[head - 1]);
    return tokensOf(heads.join(" ")).joined.trim().slice(0, MOST.quote);
  }

  /** The keys that lead to a line of a configuration file. Undefined if it is none, or if they may be on the line itself. */
  keyPathOf(line: number, code: string): string | undefined {
    const lines = this.codeLines();
    if (!KEYED_FORMAT.test(this.path) || lines[line - 1]?.match(WORD)?.[0] !== code.match(WORD)?.[0]) return undefined;
    const heads = headsAbove(lines, line).map((head) => lines[head - 1] ?? "");
    const keys = heads.reverse().flatMap((head) => (KEY_LINE.test(head) && head.match(WORD)) || []);
    return keys.join(".").slice(0, MOST.quote);
  }

  /** Whether code on a line may have these keys above it. */
  isAtKeyPath(line: number, code: string, keyPath: string | undefined): boolean {
    return keyPath === undefined || (this.keyPathOf(line, code) ?? keyPath) === keyPath;
  }

  /** Where the text of an anchor stands: under its own keys if it is there, and else wherever it is as often as it was. */
  placesHeldBy({ text = "", times = 1, under, keyPath, closed }: Anchor): Lines[] {
    const places = this.placesOf(text);
    const own = under === undefined ? [] : places.filter(({ line }) => this.keysAbove(line) === under);
    const held = own.length > 0 || places.length < times ? own : places;
    const isOneBlock = blockFrom(text.split("\n"), 1).endLine === text.split("\n").length;
    return held.filter(
      (place) =>
        (!closed || this.isClosed(place)) &&
        // In Python and YAML, a line leaves its block by its indent alone.
        (!isOneBlock || blockFrom(this.codeLines(), place.line).endLine >= place.endLine || isDoc(this.path)) &&
        this.isAtKeyPath(place.line, text, keyPath),
    );
  }

  /** Whether it has the code of an anchor, unchanged. */
  has(anchor: Anchor): boolean {
    const { name, hash, strings } = anchor;
    if (name === undefined) return this.placesHeldBy(anchor).length > 0;
    return this.named(name).some((symbol) => symbol.hash === hash && (!strings || this.stringsOf(symbol) === strings));
  }
}

/** Whether a line has more than brackets. */
export function hasWords(text: string): boolean {
  return /[\p{L}\p{N}]/u.test(text);
}
