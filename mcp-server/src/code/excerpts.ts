// Old versions of large files are the main cost of reading history, and most questions need only a few declarations.
import type { CodeSymbol, SourceFacts } from "./model.ts";
import { parseSource } from "./sources.ts";

/** Some or all of a source file, parsed. The offsets in `facts` are those of `text`. */
export interface Version {
  text: string;
  facts: SourceFacts;
  /** The file's text, if `text` is only a part of it. */
  whole?: string;
}

/** In all four languages, formatted code starts a declaration at the margin, after an empty line. */
const DECLARATION_BREAK = /\n\n(?=[\w@#/])/;
/** A Python class holds most of its file, so it is cut at its methods too. */
const METHOD_BREAK = /\n\n(?= {4}(?:@|def |async def ))/;
/** These say whether a declaration elsewhere in the file is exported. */
const EXPORT_LIST = /^(?:module\.exports|exports\.|export (?:\{|default \w+;?$|=)|__all__)/m;
const MARGIN_LINE = /^[\w@].*/gm;
/** `const (` names what it declares on the lines below. */
const GROUP_HEAD = /^\w+ \($/m;
const MAX_RECENT = 24;

/** One commit often removes many names, so the same versions are asked for again and again. */
const recent = new Map<string, Promise<SourceFacts>>();

/** The declarations that hold a word. */
export function excerptAround(path: string, text: string, word: string): Promise<Version> {
  const kept = text.split(DECLARATION_BREAK).filter((each) => each.includes(word) || EXPORT_LIST.test(each));
  const parts = kept.flatMap((each) => methodsOf(path, each).filter((part, at) => at === 0 || part.includes(word)));
  return parsedOrWhole(path, [parts.join("\n\n")], [text]).then(([version]) => version as Version);
}

/** The declarations of these symbols, found by their names. A file's other code, which only uses them, is left out. */
export async function excerptDeclaring(path: string, text: string, symbols: readonly CodeSymbol[]): Promise<Version> {
  const parts = text.split(DECLARATION_BREAK).flatMap((declaration) => {
    const head = declaration.match(MARGIN_LINE)?.join("\n") ?? "";
    const own = symbols.filter(({ name, owner = name }) =>
      GROUP_HEAD.test(head) ? declaration.includes(name) : head.includes(owner.split(".", 1)[0] ?? ""),
    );
    const isWanted = (part: string): boolean => own.some(({ name, owner }) => !owner || part.includes(name));
    return isWanted(declaration) ? methodsOf(path, declaration).filter((part, at) => at === 0 || isWanted(part)) : [];
  });
  return (await parsedOrWhole(path, [parts.join("\n\n")], [text]))[0] as Version;
}

/** The declarations in which two versions of a file differ. */
export async function differingExcerpts(path: string, before: string, after: string): Promise<[Version, Version]> {
  const excerpts = [partNotIn(path, before, after), partNotIn(path, after, before)];
  return (await parsedOrWhole(path, excerpts, [before, after])) as [Version, Version];
}

async function parsedOrWhole(path: string, excerpts: string[], wholes: string[]): Promise<Version[]> {
  const parse = (texts: string[]): Promise<Version[]> =>
    Promise.all(
      texts.map(async (text, at) => ({
        text,
        facts: await parseRecent(path, text),
        ...(text !== wholes[at] && { whole: wholes[at] }),
      })),
    );
  const versions = await parse(excerpts);
  // A cut fell inside a declaration.
  return versions.some(({ facts }) => facts.syntaxError !== undefined) ? parse(wholes) : versions;
}

/** Parses an old version, or a part of one. */
export function parseRecent(path: string, text: string): Promise<SourceFacts> {
  const key = `${path}\n${text}`;
  const facts = recent.get(key) ?? parseSource(path, text);
  recent.delete(key);
  recent.set(key, facts);
  for (const oldest of recent.keys()) if (recent.size > MAX_RECENT) recent.delete(oldest);
  return facts;
}

function methodsOf(path: string, declaration: string): string[] {
  return path.endsWith(".py") ? declaration.split(METHOD_BREAK) : [declaration];
}

function partNotIn(path: string, text: string, other: string): string {
  const declarations = new Set(other.split(DECLARATION_BREAK));
  const changed = text.split(DECLARATION_BREAK).filter((each) => !declarations.has(each) || EXPORT_LIST.test(each));
  const byFirstLine = new Map([...declarations].map((each) => [each.split("\n", 1)[0], each]));
  return changed
    .flatMap((declaration) => {
      const methods = new Set(methodsOf(path, byFirstLine.get(declaration.split("\n", 1)[0]) ?? ""));
      return methodsOf(path, declaration).filter((part, index) => index === 0 || !methods.has(part));
    })
    .join("\n\n");
}
