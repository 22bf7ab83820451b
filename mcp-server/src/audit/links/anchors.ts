import { nearest } from "../../code/near-miss.ts";
import type { DocFacts, DocOutline } from "../../docs/claim.ts";
import { memoised, once } from "../../repo/collections.ts";
import { extensionOf } from "../../repo/paths.ts";
import type { Site } from "./sites.ts";
import { headingsById, lettersIn } from "./slugs.ts";
import type { Web } from "./web.ts";

/** The places in one doc that a link can point at. */
export interface Anchors {
  ids: string[];
  has(fragment: string): boolean;
  /** The page may have ids that its text does not show. */
  isOpen(): boolean;
}

/** The top of a page, lines, footnotes, text fragments, routes, tabs, and the marks that pick an image's theme. */
const BUILT_IN = /^(?:_?top$|readme$|L\d+|fn(?:ref)?[-:\d]|footnote|:~:|[/!]|__|gh-\w+-mode|.*[={}$<])|-ov-file$/i;
const GITHUB_PREFIX = /^user-content-/;
const TEMPLATE_TAG = /\{%|\{\{[<%#]|^\{\{|\{!|^import .*\.mdx?["']/m;
/** Tags, images and emoji codes leave their own traces in a slug. */
const DECORATED = /<|!\[|:\w+:|\{|&\w+;/;
const OWN_SLUGS = /slugify|anchor:/;
const KNOWN_SLUGS = new Set(["github", "vitepress", "mkdocs", "docusaurus", "mdbook"]);
const REPEAT_NUMBER = /[-_]\d+$/;
const MIN_SHARED_LETTERS = 5;

const lettersOfIds = memoised((ids: readonly string[]) => ids.map(lettersIn));

/** Gives a function for the anchors of each doc. */
export function anchorFinder({ audit: { docs, tree }, siteOf }: Web): (doc: string, site?: Site) => Anchors {
  const onSite = memoised((site: Site) =>
    memoised((doc: string) =>
      anchorsOf(
        doc,
        docs.get(doc) as DocFacts,
        site,
        once(() => tree.read(doc) ?? ""),
      ),
    ),
  );
  return (doc, site = siteOf(doc)) => onSite(site)(doc);
}

/** The anchors of one version of a doc. */
export function anchorsOf(doc: string, facts: DocOutline, site: Site, text: () => string): Anchors {
  const headings = headingsById(facts, site.renderer);
  const ids = [...new Set([...headings.keys(), ...facts.anchors])];
  // GitHub finds an id in any letter case.
  const lowerCase = new Set(ids.map((id) => id.toLowerCase()));
  const knowsSlugs = KNOWN_SLUGS.has(site.renderer) && !OWN_SLUGS.test(site.settings) && extensionOf(doc) !== ".rst";
  const loosely = once(() => {
    const lines = text().split("\n");
    const unsure = [...headings].filter(([, { line }]) => !knowsSlugs || DECORATED.test(lines[line - 1] ?? ""));
    const forms = unsure.flatMap(([id, heading]) => {
      const shown = knowsSlugs && heading.id && site.renderer !== "github" ? [] : [heading.text];
      // Some renderers make a slug of the heading as it is typed, tags and all.
      const typed = knowsSlugs ? [] : lines.slice(heading.line - 1, heading.line);
      return [
        id,
        ...typed,
        ...shown,
        ...shown.map((each) => each + (heading.id ?? "")),
        ...shown.map(withoutEmojiCodes),
      ];
    });
    return new Set([...forms, ...(knowsSlugs ? [] : ids), facts.frontMatter.title ?? ""].map(lettersIn));
  });
  return {
    ids,
    has: (fragment) =>
      lowerCase.has(fragment.toLowerCase().replace(GITHUB_PREFIX, "")) ||
      lowerCase.has(fragment.toLowerCase()) ||
      BUILT_IN.test(fragment) ||
      loosely().has(lettersIn(fragment)) ||
      (!knowsSlugs && loosely().has(lettersIn(fragment.replace(REPEAT_NUMBER, "")))),
    isOpen: once(() => facts.openAnchors || (site.renderer !== "github" && TEMPLATE_TAG.test(text()))),
  };
}

/** The one id that a fragment most resembles. `same` if they differ only in punctuation. */
export function likeliestId(fragment: string, ids: readonly string[]): { id: string; same: boolean } | undefined {
  const letters = lettersIn(fragment);
  const only = (test: (other: string) => boolean): string | undefined => {
    const [id, ...others] = ids.filter((_, at) => test(lettersOfIds(ids)[at] ?? ""));
    return others.length === 0 ? id : undefined;
  };
  const same = only((other) => other === letters);
  if (same) return { id: same, same: true };
  const isPartOf = (part: string, whole: string): boolean =>
    part.length >= MIN_SHARED_LETTERS && (whole.startsWith(part) || whole.endsWith(part));
  const id =
    nearest(fragment, ids)?.name ??
    only((other) => isPartOf(letters, other)) ??
    only((other) => other.length * 2 >= letters.length && isPartOf(other, letters));
  return id ? { id, same: false } : undefined;
}

const EMOJI_CODE = /:[\w+-]+:/g;

function withoutEmojiCodes(text: string): string {
  return text.replace(EMOJI_CODE, "");
}
