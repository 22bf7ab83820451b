import { blank } from "../code/blank.ts";
import type { CodeSymbol, Range, SourceFacts } from "../code/model.ts";
import { qualifiedName } from "../code/symbol.ts";
import type { Lines } from "../passages/model.ts";
import { groupBy, once } from "../repo/collections.ts";
import { isDoc } from "../repo/file-roles.ts";
import { locator } from "../repo/lines.ts";
import type { Anchor } from "./model.ts";
import { placesOf, tokensOf } from "./tokens.ts";

/** In a file that we do not parse, `#` or `//` before a space starts a comment in nearly every format. */
const LINE_COMMENT = /(?<=^|\s)(?:#|\/\/)(?: .*)?$/gm;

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
    return (isDoc(this.path) ? this.text() : this.text().replace(LINE_COMMENT, "")).split("\n");
  });

  private readonly locate = once(() => locator(this.text()));
  private readonly tokens = once(() => tokensOf(this.text()));
  private readonly codeTokens = once(() => tokensOf(this.codeLines().join("\n")));
  private readonly byName = once(() => groupBy(this.symbols, qualifiedName));

  /** The lines that a range of its text touches. */
  linesOf({ start, end }: Range): Lines {
    return { line: this.locate()(start).line, endLine: this.locate()(Math.max(start, end - 1)).line };
  }

  /** Its declarations with this qualified name. */
  named(name: string): readonly CodeSymbol[] {
    return this.byName().get(name) ?? [];
  }

  /** The lines on which these words start, whatever their layout. Comments count. */
  linesQuoting(words: string): number[] {
    return placesOf(this.tokens(), words).map((place) => this.linesOf(place).line);
  }

  /** How often its code has these statements. */
  timesOf(code: string): number {
    return placesOf(this.codeTokens(), code, true).length;
  }

  /** Whether it has the code of an anchor, unchanged. */
  has({ name, hash, text = "", times = 1 }: Anchor): boolean {
    return name === undefined ? this.timesOf(text) >= times : this.named(name).some((symbol) => symbol.hash === hash);
  }
}
