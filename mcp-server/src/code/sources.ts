import { memoised } from "../repo/collections.ts";
import { roleOf } from "../repo/file-roles.ts";
import { type Parsing, parseFiles } from "../repo/parsed-files.ts";
import type { Repository } from "../repo/repository.ts";
import type { Tree } from "../repo/tree.ts";
import type { Language } from "./language.ts";
import { languageOf } from "./languages.ts";
import type { SourceFacts } from "./model.ts";

const parserOf = memoised((language: Language) => language.loadParser());
const sourcesAmong = memoised((paths: readonly string[]) => paths.filter((path) => languageOf(path)));

/** Parses one source text, loading its language's parser if need be. */
export async function parseSource(path: string, text: string): Promise<SourceFacts> {
  const language = languageOf(path);
  if (!language) throw new Error(`no parser for ${path}`);
  return (await parserOf(language))(path, text);
}

const SOURCES: Parsing<SourceFacts> = {
  table: { name: "sources", shards: 32, versions: 2 },
  activity: "Reading sources",
  parse: parseSource,
};

/** Whether a file is part of the product, rather than a test, an example or a tool. */
export function isProduct(path: string): boolean {
  return roleOf(path) === "product";
}

/** Whether people write the file and it is no test: the product, an example or a tool. */
export function isHandWritten(path: string): boolean {
  return !["test", "generated"].includes(roleOf(path));
}

/** Parses the sources that `include` picks through the cache, and warns of those with a syntax error. */
export async function readSources(
  repo: Repository,
  include: (path: string) => boolean,
  tree: Tree = repo.tree,
): Promise<Map<string, SourceFacts>> {
  const paths = sourcesAmong(tree.paths).filter((path) => include(path));
  const sources = await parseFiles(repo, tree, paths, SOURCES);
  for (const [path, { syntaxError }] of sources) {
    if (syntaxError !== undefined) repo.warn(`${path}:${syntaxError}: syntax error; the file is only partly read`);
  }
  return sources;
}
