import { CodeIndex } from "../code/code-index.ts";
import type { SourceFacts } from "../code/model.ts";
import { isHandWritten, isProduct, readSources } from "../code/sources.ts";
import type { DocFacts } from "../docs/claim.ts";
import { indexComments, indexDocs, listDocs } from "../docs/doc-index.ts";
import { isHistorical, isLicence, isSuperseded } from "../docs/doc-kinds.ts";
import { groupBy, memoised, once } from "../repo/collections.ts";
import { parseFiles } from "../repo/parsed-files.ts";
import type { Repository } from "../repo/repository.ts";
import type { Tree } from "../repo/tree.ts";
import type { Cut, Lines, Passage } from "./model.ts";
import { digestOf } from "./words.ts";

const TWIN_DIGEST_LENGTH = 6;

/** Every passage of a tree, with the facts of the files that they are cut from. */
export class PassageIndex {
  readonly tree: Tree;
  /** The sources of the product, of its examples and of its tools. */
  readonly sources: ReadonlyMap<string, SourceFacts>;
  /** The docs, and the comments of each source as one doc. */
  readonly pages: ReadonlyMap<string, DocFacts>;
  /** In the order of files and lines. */
  readonly passages: readonly Passage[];

  constructor(tree: Tree, sources: PassageIndex["sources"], pages: PassageIndex["pages"], cuts: Map<string, Cut[]>) {
    this.tree = tree;
    this.sources = sources;
    this.pages = pages;
    this.passages = withIds(cuts);
  }

  /** The product's code. */
  readonly code = once(() => new CodeIndex(this.tree, new Map([...this.sources].filter(([file]) => isProduct(file)))));

  /** A file's lines, read once. */
  readonly linesOf = memoised((file: string): string[] => this.tree.read(file)?.split("\n") ?? []);

  /** Whether a doc is a licence or a record of the past, and so says nothing of today's code. */
  private readonly isRecord = memoised(
    (file: string): boolean =>
      !this.sources.has(file) && (isLicence(file) || isHistorical(file) || isSuperseded(file, this.pages.keys())),
  );

  private readonly byFile = once(() => groupBy(this.passages, ({ file }) => file));

  /** Whether a passage may say something of today's code that a person can mend. */
  isWorthReading({ file, idle }: Passage): boolean {
    return !idle && !this.isRecord(file);
  }

  /** The passages of one file. */
  passagesIn(file: string): readonly Passage[] {
    return this.byFile().get(file) ?? [];
  }

  /** The text of a passage or of a part of the code. */
  textOf({ file, line, endLine }: Lines & { file: string }): string {
    return this.linesOf(file)
      .slice(line - 1, endLine)
      .join("\n");
  }
}

/** Cuts all docs and doc comments, through the cache. */
export async function indexPassages(repo: Repository, tree: Tree = repo.tree): Promise<PassageIndex> {
  const sources = await readSources(repo, isHandWritten, tree);
  const docs = await indexDocs(repo, listDocs(tree), tree);
  const pages = new Map([...docs, ...(await indexComments(repo, sources, tree))]);
  const cuts = await parseFiles<Cut[]>(repo, tree, [...pages.keys()].sort(), {
    table: { name: "passages", shards: 16, versions: 2 },
    activity: "Cutting passages",
    async parse(file, text) {
      const { cutComments, cutDoc } = await import("./cut.ts");
      const [source, facts] = [sources.get(file), pages.get(file) as DocFacts];
      return source ? cutComments(text, source, facts) : cutDoc(text, facts);
    },
  });
  return new PassageIndex(tree, sources, pages, cuts);
}

/** The same words may be true in one place and false in another, so twins are told apart by their file and their order in it. */
function withIds(cuts: Map<string, Cut[]>): Passage[] {
  const passages = [...cuts].flatMap(([file, own]) => own.map((cut) => ({ id: cut.words, file, ...cut })));
  for (const twins of groupBy(passages, ({ words }) => words).values()) {
    if (twins.length === 1) continue;
    for (const [file, own] of groupBy(twins, (twin) => twin.file)) {
      for (const [at, twin] of own.entries()) twin.id += `-${digestOf(`${at} ${file}`).slice(0, TWIN_DIGEST_LENGTH)}`;
    }
  }
  return passages;
}
