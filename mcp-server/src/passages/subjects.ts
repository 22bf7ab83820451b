import type { CodeIndex } from "../code/code-index.ts";
import type { CodeSymbol } from "../code/model.ts";
import { qualifiedName } from "../code/symbol.ts";
import { isCompound, symbolsNamedBy } from "../docs/references.ts";
import { countWhile, memoised } from "../repo/collections.ts";
import { isWithin } from "../repo/paths.ts";
import type { Lines, Passage } from "./model.ts";
import type { PassageIndex } from "./passage-index.ts";

/** A declaration that a passage speaks of. */
export interface Subject {
  symbol: CodeSymbol;
  /** The first line that speaks of it in this way. */
  line: number;
  /** `documented`: the passage is its doc comment. `named`: in words or a heading. `used`: only by an example. */
  how: "documented" | "named" | "used";
}

/** A call, a type argument list or a struct literal. */
const USE = /(\.|::)?([A-Za-z_$][\w$]*)(?=!?[(<{])/g;
const MAX_NAMESAKES = 2;

/** The folder of the innermost package around a file; the root if there is none. */
const packageFolderOf = memoised((code: CodeIndex) => {
  const folders = code.packages().map(({ folder }) => folder);
  folders.sort((a, b) => b.length - a.length);
  return memoised((file: string) => folders.find((folder) => isWithin(file, folder)) ?? "");
});

/** The declarations that a passage documents, names or calls, each once, in that order. */
export function subjectsOf(index: PassageIndex, passage: Passage): Subject[] {
  const [code, page] = [index.code(), index.pages.get(passage.file)];
  const documented = (index.sources.get(passage.file)?.symbols ?? []).filter(
    (symbol) => symbol.line === passage.declaredAt && qualifiedName(symbol) === passage.context[0],
  );
  const claims = within(page?.claims ?? [], passage);
  const home = packageFolderOf(code)(passage.file);
  // In a monorepo, a package's README speaks of its own `RETRY_LIMIT`, not of its neighbour's.
  const nearest = (symbols: CodeSymbol[]): CodeSymbol[] => {
    const own = new Set(symbols.flatMap(({ file, name }) => (isWithin(file, home) ? name : [])));
    return symbols.filter(({ file, name }) => isWithin(file, home) || !own.has(name));
  };
  const claimed = (how: Subject["how"]): Subject[] =>
    claims
      .filter(({ place }) => (place === "fence") === (how === "used"))
      .flatMap((claim) => nearest(symbolsNamedBy(claim, code)).map((symbol) => ({ symbol, line: claim.line, how })));
  const called = within(page?.fences ?? [], passage).flatMap((fence) =>
    fence.code
      .split("\n")
      .flatMap((text, at) =>
        nearest(calledIn(text, code)).map((symbol): Subject => ({ symbol, line: fence.codeLine + at, how: "used" })),
      ),
  );
  const all: Subject[] = [
    ...documented.map((symbol): Subject => ({ symbol, line: passage.line, how: "documented" })),
    ...claimed("named"),
    ...called,
    ...claimed("used"),
  ];
  const seen = new Set<CodeSymbol>();
  return all.filter(({ symbol }) => seen.size < seen.add(symbol).size);
}

/** Those of a page's claims or fences, which are in order, that start on these lines. */
export function within<T extends { line: number }>(all: readonly T[], { line, endLine }: Lines): T[] {
  return all.slice(
    countWhile(all, (each) => each.line < line),
    countWhile(all, (each) => each.line <= endLine),
  );
}

function calledIn(text: string, code: CodeIndex): CodeSymbol[] {
  return [...text.matchAll(USE)].flatMap(([, dot, name = ""]) => {
    const visible = code.named(name).filter((symbol) => code.publicApi().has(symbol));
    // `map` after a dot is more often the language's than the project's.
    const likely = visible.filter(({ owner }) => (dot ? isCompound(name) || /^[A-Z]/.test(name) : owner === undefined));
    return likely.length <= MAX_NAMESAKES ? likely : [];
  });
}
