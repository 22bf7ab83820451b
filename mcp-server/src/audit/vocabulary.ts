import type { SourceFacts } from "../code/model.ts";
import { isHandWritten, isProduct } from "../code/sources.ts";
import { NAME_OR_FLAG } from "../code/words.ts";
import type { Cache, Table } from "../repo/cache.ts";
import { memoised, once } from "../repo/collections.ts";
import { isGeneratedCode, isOtherCode, roleOf } from "../repo/file-roles.ts";
import { isOwnReport } from "../repo/own-reports.ts";
import { parseFiles } from "../repo/parsed-files.ts";
import { stemOf } from "../repo/paths.ts";
import type { Repository } from "../repo/repository.ts";
import type { Tree } from "../repo/tree.ts";
import { WordUnion } from "../repo/word-union.ts";

/** The names that exist today. A word in a comment, a test, a doc or a local variable is no proof of one. */
export interface Vocabulary {
  /** The product's code has it, as an identifier or in a string. */
  inProduct(name: string): boolean;
  /** That, or an example, a tool, a configuration file or code in another language has it, or a file is called so. */
  anywhere(name: string): boolean;
  /** Generated code has it. That is not parsed, so any module or type may get the name from there. */
  inGenerated(name: string): boolean;
}

type OtherWords = { words: string };
type Part = SourceFacts | OtherWords;

const OTHER_WORDS: Table<OtherWords> = { name: "other-names", shards: 4, versions: 2 };

const listingOf = memoised((paths: readonly string[]) => {
  const used = paths.filter((path) => isHandWritten(path) && !path.startsWith(".docwitness/"));
  return {
    otherCode: used.filter((path) => isOtherCode(path)),
    generated: paths.filter(isGeneratedCode),
    stems: new Set(used.flatMap((path) => (roleOf(path) === "doc" ? [] : path.split("/").map(stemOf)))),
  };
});
const unionsOf = memoised((_: Cache) => ({
  product: new WordUnion(wordsOf),
  rest: new WordUnion(wordsOf),
  generated: new WordUnion(wordsOf),
}));

/** Collects the vocabulary of a tree. `sources` holds the product's, the examples' and the tools'. */
export async function vocabularyOf(
  repo: Repository,
  tree: Tree,
  sources: ReadonlyMap<string, SourceFacts>,
): Promise<Vocabulary> {
  const { otherCode, generated, stems } = listingOf(tree.paths);
  const wordsIn = (paths: string[]): Promise<Map<string, OtherWords>> =>
    parseFiles({ ...repo, warn: () => {} }, tree, paths, {
      table: OTHER_WORDS,
      activity: "Reading other files",
      parse: async (_path, text) => ({
        words: isOwnReport(text) ? "" : [...new Set(text.match(NAME_OR_FLAG))].join(" "),
      }),
    });
  const [others, made] = [await wordsIn(otherCode), await wordsIn(generated)];
  const unions = unionsOf(repo.cache);
  const partsOf = (isWanted: (path: string) => boolean): Part[] =>
    [...sources].flatMap(([path, facts]) => {
      if (!isWanted(path)) return [];
      // Any word of a file that does not parse may be a declaration.
      return facts.syntaxError === undefined
        ? facts
        : [facts, { words: tree.read(path)?.match(NAME_OR_FLAG)?.join(" ") ?? "" }];
    });
  const product = once(() => unions.product.of(partsOf(isProduct)));
  const rest = once(() => unions.rest.of([...partsOf((path) => !isProduct(path)), ...others.values()]));
  const inGenerated = once(() => unions.generated.of([...made.values()]));
  return {
    inGenerated: (name) => inGenerated()(name),
    inProduct: (name) => product()(name),
    anywhere: (name) => product()(name) || stems.has(name) || rest()(name),
  };
}

function wordsOf(part: Part): string[] {
  return "names" in part
    ? [...part.names, ...part.words, ...part.symbols.map(({ name }) => name)]
    : part.words.split(" ");
}
