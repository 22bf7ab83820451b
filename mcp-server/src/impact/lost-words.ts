import type { SourceFacts } from "../code/model.ts";
import { isHandWritten, readSources } from "../code/sources.ts";
import { indexComments, indexDocs, listDocs } from "../docs/doc-index.ts";
import { isCompound } from "../docs/references.ts";
import type { Delta } from "./delta.ts";
import type { Difference } from "./model.ts";
import { codeTextOf } from "./new-findings.ts";

/** The flags, keys and codes that left the code. No parser lists them, so they count only where a doc line turns out wrong. */
export async function lostWords(delta: Delta): Promise<Difference[]> {
  const { before, after, unreadable } = delta;
  const wordsOf = ({ names, words }: SourceFacts): string[] => [...names, ...words];
  const kept = new Set([...after.sources.values()].flatMap(wordsOf));
  const lost = new Map<string, string>();
  for (const [file, facts] of before.sources) {
    if (unreadable.has(file)) continue;
    const declared = new Set(facts.symbols.map(({ name }) => name));
    for (const word of wordsOf(facts)) {
      if (!kept.has(word) && !declared.has(word) && (word.includes("-") || isCompound(word))) lost.set(word, file);
    }
  }
  if (lost.size === 0) return [];
  const texts = await pageTexts(delta);
  for (const word of lost.keys()) if (!texts.some((text) => text.includes(word))) lost.delete(word);
  if (lost.size === 0) return [];
  for (const facts of (await after.code()).sources.values()) {
    for (const name of facts.names) lost.delete(name);
    for (const word of facts.words) lost.delete(word);
  }
  return [...lost].map(([name, file]) => ({
    kind: "removed",
    subject: "option",
    name,
    file,
    before: name,
    after: null,
    words: [name],
  }));
}

/** What the docs and the comments say. The comments of a changed source are taken raw, which saves parsing them. */
async function pageTexts({ repo, after: { tree, sources } }: Delta): Promise<string[]> {
  const isOther = (path: string): boolean => !sources.has(path) && isHandWritten(path);
  const comments = await indexComments(repo, await readSources(repo, isOther, tree), tree);
  const docs = await indexDocs(repo, listDocs(tree), tree);
  const edited = [...sources].flatMap(([path, facts]) => {
    const text = tree.read(path) ?? "";
    return facts.comments.map(({ start, end }) => text.slice(start, end));
  });
  return [...edited, ...[...docs.values(), ...comments.values()].map(codeTextOf)];
}
