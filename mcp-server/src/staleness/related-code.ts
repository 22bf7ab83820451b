import type { CodeIndex } from "../code/code-index.ts";
import type { CodeSymbol } from "../code/model.ts";
import { qualifiedName } from "../code/symbol.ts";
import type { Claim } from "../docs/claim.ts";
import { isHistorical } from "../docs/doc-kinds.ts";
import { symbolsNamedBy } from "../docs/references.ts";
import { statedIn } from "../passages/statements.ts";
import { groupBy } from "../repo/collections.ts";
import { globMatcher } from "../repo/globs.ts";
import type { History } from "../repo/history.ts";
import { isWithin } from "../repo/paths.ts";
import type { Repository } from "../repo/repository.ts";
import { STATE_FOLDER } from "../repo/state-file.ts";
import type { Anchor } from "../verdicts/model.ts";
import { CodeMap, isCodeLike } from "./code-map.ts";
import { isName } from "./code-words.ts";
import type { DocReading } from "./doc-reading.ts";
import { onlyImports } from "./import-pages.ts";
import { passageCodeFinder, type SharedNames } from "./passage-code.ts";
import { byDirectory, byLinksAndPaths, byName, byRole } from "./signals.ts";

/** The code that a doc describes. */
export interface RelatedCode {
  /** Files to which every change counts. Some may be gone. */
  files: Set<string>;
  /** The symbols that the doc names, by file. In other files than `files`, only they count. */
  symbols: Map<string, CodeSymbol[]>;
  /** Those of the symbols that only its examples have. */
  onlyUsed: Set<CodeSymbol>;
  /** Files in which only the lines with these names count. */
  names: SharedNames;
  /** The configuration says so, which leaves nothing to infer. */
  configured: boolean;
  /** Why it can have none. */
  exempt?: "record" | "imports";
}

const SIGNALS = [byDirectory, byName, byRole, byLinksAndPaths];

/** Every related file. */
export function filesOf({ files, symbols, names }: RelatedCode): string[] {
  return [...new Set([...files, ...symbols.keys(), ...names.keys()])].sort();
}

/** Returns the function that finds a doc's related code. */
export function relatedCodeFinder(
  repo: Repository,
  code: CodeIndex,
  history: History | undefined,
  reading: DocReading,
): (doc: string, claims: readonly Claim[]) => Promise<RelatedCode> {
  const everyPath = [...new Set([...repo.tree.paths, ...(history?.paths() ?? [])])].filter(
    (path) => !isWithin(path, STATE_FOLDER),
  );
  const map = new CodeMap(everyPath, code);
  const mappings = (repo.config["stale-docs"]?.mappings ?? []).map((mapping) => {
    const appliesTo = globMatcher([mapping.doc], { anchored: true });
    const files = everyPath.filter(globMatcher(mapping.code, { anchored: true }));
    if (!repo.tree.paths.some(appliesTo)) repo.warn(`stale-docs.mappings: no doc matches ${mapping.doc}`);
    else if (files.length === 0) repo.warn(`stale-docs.mappings: no file matches ${mapping.code.join(", ")}`);
    return { appliesTo, files };
  });
  const codeOfPassages = passageCodeFinder(repo, reading.index, reading.words);

  return async (doc, claims) => {
    const mapped = mappings.filter((mapping) => mapping.appliesTo(doc));
    const configured = mapped.length > 0;
    const none: RelatedCode = {
      files: new Set(),
      symbols: new Map(),
      onlyUsed: new Set(),
      names: new Map(),
      configured,
    };
    if (!configured && isHistorical(doc)) return { ...none, exempt: "record" };
    if (!configured && onlyImports(reading.index.linesOf(doc))) return { ...none, exempt: "imports" };

    const symbolsIn = (isWanted: (claim: Claim) => boolean): CodeSymbol[] =>
      claims.filter(isWanted).flatMap((claim) => symbolsNamedBy(claim, code));
    const passages = reading.passagesOf(doc);
    const anchors = passages.flatMap((passage) => reading.standings.get(passage)?.verdict.restsOn ?? []);
    const spoken = new Set([
      ...symbolsIn(({ place }) => place !== "prose" && place !== "fence"),
      ...anchors.flatMap((anchor) => symbolsAt(anchor, code)),
    ]);
    const onlyUsed = new Set(symbolsIn(({ place }) => place === "fence").filter((symbol) => !spoken.has(symbol)));
    const symbols = groupBy([...spoken, ...onlyUsed], (symbol) => symbol.file);
    const around = { doc, claims, code, map, namedFiles: new Set(symbols.keys()) };
    const files = new Set(
      configured ? mapped.flatMap((mapping) => mapping.files) : SIGNALS.flatMap((signal) => signal(around)),
    );
    files.delete(doc);
    if (configured)
      return { ...none, files, onlyUsed, symbols: new Map([...symbols].filter(([file]) => files.has(file))) };

    const isMapped = symbols.size > 0 || [...files].some((file) => repo.tree.has(file));
    const names: SharedNames = isMapped ? new Map() : await codeOfPassages(passages);
    for (const anchor of anchors) {
      const { file, name, text = "" } = anchor;
      if (repo.tree.has(file) && isCodeLike(file) && symbolsAt(anchor, code).length === 0)
        names.set(file, [...(names.get(file) ?? []), ...[...statedIn(name ?? text)].filter(isName)]);
    }
    return { files, symbols, onlyUsed, names, configured };
  };
}

function symbolsAt({ file, name }: Anchor, code: CodeIndex): CodeSymbol[] {
  return code.sources.get(file)?.symbols.filter((symbol) => qualifiedName(symbol) === name) ?? [];
}
