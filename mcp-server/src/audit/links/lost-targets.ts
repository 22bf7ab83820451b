// What became of a link's target, and what to write instead.
import { posix } from "node:path";
import { nearest } from "../../code/near-miss.ts";
import { departureOf } from "../../past/moved-paths.ts";
import type { Step } from "../../past/steps.ts";
import { groupBy, memoised, once } from "../../repo/collections.ts";
import { roleOf } from "../../repo/file-roles.ts";
import { folderOf, nameOf, stemOf } from "../../repo/paths.ts";
import { type Candidate, candidatesOf, type Link, PAGE_SUFFIX } from "./candidates.ts";
import { foldersOf, type Web } from "./web.ts";

/** Why a link fails. `guess` is no proof that it does. */
export interface Explanation {
  cause: "case" | "target-left" | "doc-moved" | "guess";
  step?: Step;
  /** The file or folder that is meant, and the link to it. */
  target?: string;
  replacement?: string;
  certain?: boolean;
}

const UNSAFE_IN_LINK = /[ ()#?%]/g;
const FOLDER_MODULE = /^(?:mod|_?index|__init__|README)$/;

/** Gives a function that explains a link that reaches nothing. */
export function explainer(web: Web): (link: Link) => Explanation | undefined {
  const { past, tree } = web.audit;
  const former = once(() => {
    const files = [...(past.history?.paths() ?? []), ...past.earlier().paths];
    return new Set([...files, ...foldersOf(files)]);
  });
  const departure = memoised((path: string) => (former().has(path) ? departureOf(past, path) : undefined));
  const byName = once(() => groupBy(tree.paths, nameOf));
  const byFolder = once(() => groupBy(tree.paths, folderOf));

  const ofCase = (link: Link, reading: Candidate): Explanation | undefined => {
    const [target, ...twins] = web.inAnyCase(reading.path);
    if (target === undefined) return undefined;
    const step = departure(reading.path);
    return { cause: "case", step, target, replacement: linkTo(target, link, reading), certain: twins.length === 0 };
  };
  const ofDeparture = (link: Link, reading: Candidate): Explanation | undefined => {
    const step = departure(reading.path);
    const target = step?.movedTo;
    if (!step || target === undefined) return step && { cause: "target-left", step };
    // Most of a folder may have gone to a place that is not the folder's successor.
    const certain = tree.has(target) || nameOf(target) === nameOf(reading.path);
    return { cause: "target-left", step, target, replacement: linkTo(target, link, reading), certain };
  };
  const ofDocMove = (link: Link): Explanation | undefined => {
    const moves = past.stepsOf(link.file).filter(({ change }) => change.from !== undefined);
    for (const step of moves) {
      for (const reading of candidatesOf({ ...link, file: step.change.from ?? "" })) {
        const target = web.exists(reading.path) ? reading.path : departure(reading.path)?.movedTo;
        if (target === undefined) continue;
        // A link that was written after the move never meant that file.
        const certain = past.sidesOf(step).before.includes(link.claim.text);
        const replacement = linkTo(target, link, { ...reading, base: folderOf(link.file) });
        return certain
          ? { cause: "doc-moved", step, target, replacement, certain }
          : { cause: "guess", target, replacement };
      }
    }
    return undefined;
  };
  const ofLikeness = (link: Link, reading: Candidate): Explanation | undefined => {
    const { path } = reading;
    if (FOLDER_MODULE.test(stemOf(path))) return undefined;
    const siblings = byFolder().get(folderOf(path)) ?? [];
    const namesakes = (byName().get(nameOf(path)) ?? []).filter((each) => roleOf(each) !== "test");
    const typo = nearest(nameOf(path), siblings.map(nameOf), nameOf(path).length > SHORT_NAME ? 2 : 1)?.name;
    const target = [
      namesakes,
      siblings.filter((each) => stemOf(each) === stemOf(path)),
      (byFolder().get(posix.join(folderOf(path), stemOf(path))) ?? []).filter((each) =>
        FOLDER_MODULE.test(stemOf(each)),
      ),
      siblings.filter((each) => nameOf(each) === typo),
    ].find((likes) => likes.length === 1)?.[0];
    return target ? { cause: "guess", target, replacement: linkTo(target, link, reading) } : undefined;
  };

  return (link) => {
    const readings = candidatesOf(link);
    const first = (explain: typeof ofCase): Explanation | undefined => {
      for (const reading of readings) {
        const explanation = explain(link, reading);
        if (explanation) return explanation;
      }
      return undefined;
    };
    const proven =
      first(ofCase) ?? first(ofDeparture) ?? (link.address.path.startsWith("/") ? undefined : ofDocMove(link));
    if (proven?.target !== undefined) return proven;
    const guess = first(ofLikeness);
    return proven ? { ...guess, ...proven } : guess;
  };
}

/** In a name up to this long, two edits make another name. */
const SHORT_NAME = 6;

/** A link to `target` in the style of the one that was written. */
export function linkTo(target: string, { address, claim }: Link, { base, ending }: Omit<Candidate, "path">): string {
  const relative = posix.relative(`/${base}`, `/${target}`) || ".";
  const suffix = PAGE_SUFFIX.exec(address.path)?.[0] ?? "";
  const asPage = ending !== "" && relative.endsWith(ending);
  const path = asPage ? relative.slice(0, -ending.length) + suffix : relative + (!ending && suffix === "/" ? "/" : "");
  const prefix = ["/", "@/", "@site/", "./"].find((each) => address.path.startsWith(each)) ?? "";
  const lead = prefix === "./" && path.startsWith("../") ? "" : prefix;
  const escaped = (character: string): string => `%${character.charCodeAt(0).toString(16)}`;
  const written = claim.link === "url" ? path.replace(UNSAFE_IN_LINK, escaped) : path;
  return address.origin + lead + written + address.tail;
}
