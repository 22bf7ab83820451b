import type { DocHeading, DocOutline } from "../../docs/claim.ts";
import { lossIn } from "../../past/loss.ts";
import { type Evidence, evidenceOf, type Past } from "../../past/steps.ts";
import type { Table } from "../../repo/cache.ts";
import { memoised } from "../../repo/collections.ts";
import { anchorsOf } from "./anchors.ts";
import type { Site } from "./sites.ts";
import { headingsById, lettersIn } from "./slugs.ts";

/** What history says of an id that a doc does not have. */
export interface LostHeading {
  existed: boolean;
  evidence?: Evidence;
  /** The id of the heading that took its place, which may be gone in turn. */
  successor?: string;
  /** The section kept its text. */
  certain?: boolean;
}

interface Version {
  lines: string[];
  headings: [id: string, heading: DocHeading][];
}

const LOST_HEADINGS: Table<LostHeading> = { name: "lost-headings", shards: 1, versions: 1 };
const WORD = /[a-z\d]+/gi;
const MAY_DEFINE_ID = /^[\s>]*#|\b(?:id|name)=|\{:? ?#|^\.\. _|^\(.*\)=/;
const UNDERLINE = /^[=~^-]{3}/;
/** An underlined heading has no mark on its own line, but few letters that its id lacks, such as a role's. */
const MAX_MARKUP_LETTERS = 20;

/** One commit often takes many headings away, so the same versions are asked for again and again. */
const readersOf = memoised((_: Past) =>
  memoised((doc: string) =>
    memoised(
      async (text: string): Promise<DocOutline> => (await import("../../docs/read-doc.ts")).readOutline(doc, text),
    ),
  ),
);

/** Finds the step at which a doc lost an id. The answer is cached, since it takes the parser. */
export async function lostHeading(past: Past, doc: string, site: Site, fragment: string): Promise<LostHeading> {
  const key = `${site.renderer} ${doc}#${fragment}`;
  const steps = past.stepsOf(doc);
  const stamp = `${past.tree.idOf(doc)} ${steps[0]?.commit?.id ?? steps[0]?.change.before} ${steps.length}`;
  const lost = past.repo.cache.get(LOST_HEADINGS, key, stamp) ?? (await search(past, doc, site, fragment));
  if (!past.history?.partial) past.repo.cache.set(LOST_HEADINGS, key, stamp, lost);
  return lost;
}

async function search(past: Past, doc: string, site: Site, fragment: string): Promise<LostHeading> {
  const read = readersOf(past)(doc);
  const [longest = ""] = (fragment.match(WORD) ?? []).toSorted((a, b) => b.length - a.length);
  const letters = lettersIn(fragment);
  const mayDefine = (line: string, index: number, lines: string[]): boolean =>
    (MAY_DEFINE_ID.test(line) || UNDERLINE.test(lines[index + 1] ?? "")) && lettersIn(line).includes(letters);
  const loss = await lossIn(past, doc, {
    key: `anchor ${site.renderer} ${fragment}`,
    // A heading may begin each word with a capital.
    needle: longest.slice(1),
    mayBeOn(line) {
      const own = lettersIn(line);
      return own.includes(letters) && (MAY_DEFINE_ID.test(line) || own.length <= letters.length + MAX_MARKUP_LETTERS);
    },
    isIn: async (text) =>
      text.split("\n").some(mayDefine) && anchorsOf(doc, await read(text), site, () => text).has(fragment),
  });
  if (!loss) return { existed: false };
  const versionOf = async (text: string): Promise<Version> => ({
    lines: text.split("\n"),
    headings: [...headingsById(await read(text), site.renderer)],
  });
  const successor = successorOf(fragment.toLowerCase(), await versionOf(loss.before), await versionOf(loss.after));
  return { existed: true, evidence: evidenceOf(loss), ...successor };
}

/** The new heading that opens the same text, or else the one that stands between the same neighbours. */
function successorOf(id: string, before: Version, after: Version): Pick<LostHeading, "successor" | "certain"> {
  const at = before.headings.findIndex(([each]) => each === id);
  if (at === -1) return {};
  const old = new Set(before.headings.map(([each]) => each));
  const added = after.headings.flatMap(([each], index) => (old.has(each) ? [] : [index]));
  const opening = openingOf(before, at);
  const sameText = added.filter((index) => opening !== undefined && openingOf(after, index) === opening);
  const samePlace = added.filter((index) =>
    [-1, 1].every((side) => before.headings[at + side]?.[0] === after.headings[index + side]?.[0]),
  );
  const index = sameText.length === 1 ? sameText[0] : samePlace[0];
  return index === undefined ? {} : { successor: after.headings[index]?.[0], certain: sameText.length === 1 };
}

/** How many lines of a section must be unchanged for it to be the same section. */
const OPENING_LINES = 3;

function openingOf({ lines, headings }: Version, index: number): string | undefined {
  const section = lines.slice(headings[index]?.[1].line, (headings[index + 1]?.[1].line ?? lines.length + 1) - 1);
  const written = section.filter((line) => line.trim() && !UNDERLINE.test(line));
  return written.slice(0, OPENING_LINES).join("\n") || undefined;
}
