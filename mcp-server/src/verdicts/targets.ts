import type { Passage } from "../passages/model.ts";
import { pathsNamedBy } from "../passages/named-paths.ts";
import type { PassageIndex } from "../passages/passage-index.ts";
import { digestOf } from "../passages/words.ts";
import { pathsStartingWith, pathsWithin } from "../repo/paths-within.ts";

/**
 * A digest of what the links and paths among some words lead to; undefined if they have none. No quote can prove that a
 * file or a heading is absent, so a fault on a link must end when one appears.
 */
export function targetsOf(index: PassageIndex, passage: Passage, words: string): string | undefined {
  const { paths: all } = index.tree;
  const named = pathsNamedBy(index, passage).filter(
    ({ written }) => words.includes(written) || written.includes(words),
  );
  const targets = named.flatMap(({ written, paths }) =>
    paths.map((path) => {
      // A site's link may leave out the extension.
      const [file] = [...pathsWithin(all, path), ...pathsStartingWith(all, `${path}.`)];
      const page = written.includes("#") ? index.pages.get(file ?? "") : undefined;
      return [file !== undefined, page?.headings.map(({ text, id }) => id ?? text), page?.anchors];
    }),
  );
  return named.length > 0 ? digestOf(JSON.stringify(targets)) : undefined;
}
