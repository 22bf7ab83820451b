import { blank } from "../code/blank.ts";
import type { CodeSymbol, Range, SourceFacts } from "../code/model.ts";
import { qualifiedName } from "../code/symbol.ts";
import type { Lines } from "../passages/model.ts";
import { groupBy, once } from "../repo/collections.ts";
import { isDoc } from "../repo/file-roles.ts";
import { locator } from "../repo/lines.ts";
import { blockFrom, headsAbove } from "./blocks.ts";
import { type Anchor, MOST } from "./model.ts";
import { placesOf, tokensOf } from "./tokens.ts";

/** In a file that we do not parse, `#` or `//` before a space starts a comment in nearly every format. */
const LINE_COMMENT = /(?<=^|\s)(?:#|\/\/)(?: .*)?$/gm;
/** In these `#` needs no space, as in a key that is commented out. */
const HASH_FORMAT = /\.(?:ya?ml|toml|ini|cfg|conf|sh)$/;
const HASH_COMMENT = /(?<=^|\s)#.*$/gm;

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

  /** Its lines with spaces in place of comments. */
  readonly codeLines = once((): string[] => {
    if (this.comments) return blank(this.text(), this.comments).split("\n");
    if (isDoc(this.path)) return this.lines();
    return this.text()
      .replace(HASH_FORMAT.test(this.path) ? HASH_COMMENT : LINE_COMMENT, "")
      .split("\n");
  });

  private readonly locate = once(() => locator(this.text()));
  private readonly tokens = once(() => tokensOf(this.text()));
  private readonly codeTokens = once(() => tokensOf(this.codeLines().join("\n")));
  private readonly locateInCode = once(() => locator(this.codeTokens().text));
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
    return placesOf(this.codeTokens(), words).map(({ start }) => this.locateInCode()(start).line);
  }

  /** Where its code has these statements, whole. The words of a doc may be wrapped anywhere. */
  placesOf(code: string): Lines[] {
    return placesOf(this.codeTokens(), code, !isDoc(this.path)).map(({ start, end }) => ({
      line: this.locateInCode()(start).line,
      endLine: this.locateInCode()(end - 1).line,
    }));
  }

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

  /** Where the text of an anchor stands: under its own keys if it is there, and else wherever it is as often as it was. */
  placesHeldBy({ text = "", times = 1, under, closed }: Anchor): Lines[] {
    const places = this.placesOf(text);
    const own = under === undefined ? [] : places.filter(({ line }) => this.keysAbove(line) === under);
    const held = own.length > 0 || places.length < times ? own : places;
    return held.filter((place) => !closed || this.isClosed(place));
  }

  /** Whether it has the code of an anchor, unchanged. */
  has(anchor: Anchor): boolean {
    if (anchor.name === undefined) return this.placesHeldBy(anchor).length > 0;
    return this.named(anchor.name).some(({ hash }) => hash === anchor.hash);
  }
}

/** Whether a line has more than brackets. */
export function hasWords(text: string): boolean {
  return /[\p{L}\p{N}]/u.test(text);
}
