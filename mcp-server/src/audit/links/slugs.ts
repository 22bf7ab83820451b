// The ids that each renderer gives to headings.
import { slug as githubSlug } from "github-slugger";
import type { DocHeading, DocOutline } from "../../docs/claim.ts";
import { memoised } from "../../repo/collections.ts";
import type { Renderer } from "./sites.ts";

const ACCENT = /[\u0300-\u036f]/g;
const VITEPRESS_SEPARATOR = /[\s!-/:-@[-`{-~“”‘’]+/;
const LEADING_DIGIT = /^(?=\d)/;
const MKDOCS_DROPPED = /[^\w\s-]/g;
const MKDOCS_SEPARATOR = /[-\s]+/g;
const NOT_LETTER = /[^\p{L}\p{N}]/gu;

const SLUGS: Partial<Record<Renderer, (text: string) => string>> = {
  vitepress: (text) =>
    text
      .normalize("NFKD")
      .replace(ACCENT, "")
      .split(VITEPRESS_SEPARATOR)
      .filter(Boolean)
      .join("-")
      .replace(LEADING_DIGIT, "_"),
  mkdocs: (text) => text.normalize("NFKD").replace(MKDOCS_DROPPED, "").trim().replace(MKDOCS_SEPARATOR, "-"),
};

const byRenderer = memoised((headings: DocHeading[]) => memoised((renderer: Renderer) => withIds(headings, renderer)));

/** The headings of a doc by their ids. */
export function headingsById({ headings }: DocOutline, renderer: Renderer): ReadonlyMap<string, DocHeading> {
  return byRenderer(headings)(renderer);
}

function withIds(headings: DocHeading[], renderer: Renderer): Map<string, DocHeading> {
  const slugOf = SLUGS[renderer] ?? githubSlug;
  const byId = new Map<string, DocHeading>();
  const repeats = new Map<string, number>();
  for (const heading of headings) {
    const slug = heading.id ?? slugOf(heading.text).toLowerCase();
    let id = slug;
    while (byId.has(id)) {
      repeats.set(slug, (repeats.get(slug) ?? 0) + 1);
      id = `${slug}${renderer === "mkdocs" ? "_" : "-"}${repeats.get(slug)}`;
    }
    byId.set(id, heading);
  }
  return byId;
}

/** What every renderer's slug of a text has in common. */
export function lettersIn(text: string): string {
  return text.normalize("NFKD").replace(NOT_LETTER, "").toLowerCase();
}
