import type { CodeIndex } from "../../code/code-index.ts";
import { joinRoute } from "../../code/endpoints/route-path.ts";
import { languageOf } from "../../code/languages.ts";
import type { Route } from "../../code/model.ts";
import { isProduct } from "../../code/sources.ts";
import { committedLeads } from "../../past/last-loss.ts";
import { type RouteChange, routeLossesAt, successorOf } from "../../past/route-losses.ts";
import type { Past, Step } from "../../past/steps.ts";
import { append, groupBy } from "../../repo/collections.ts";
import { allows, literalsOf, mayServe, type Request, requestLine } from "./requests.ts";

/** The step at which a file stopped serving a request. */
export interface LostRoute extends Step {
  /** The one route that came as it went; it may have gone since. */
  successor?: Route;
  /** The successor has the same method and the same named handler. */
  certain: boolean;
}

/** A file that may have served the request, and where its router is mounted. */
interface Holder {
  /** Its steps that are worth reading, the newest first. */
  steps: readonly Step[];
  prefix: string;
}

/** A file that is less like the request than this many others is taken not to have served it. */
const MAX_FILES = 3;

/** Finds when the code last served each of these requests. One that it never served is left out. */
export async function lostRoutes<T extends Request>(
  past: Past,
  code: CodeIndex,
  requests: readonly T[],
): Promise<Map<T, LostRoute>> {
  const lost = new Map<T, LostRoute>();
  if (requests.length === 0) return lost;
  const holdersOf = await holderFinder(past, code);
  const questions: { same: T[]; holders: Holder[] }[] = [];
  for (const same of groupBy(requests, requestLine).values())
    questions.push({ same, holders: await holdersOf(same[0] as T) });
  const steps = new Set(questions.flatMap(({ holders }) => holders.map((holder) => holder.steps)));
  const losses = await routeLossesAt(past, [...steps].flat());
  for (const { same, holders } of questions) {
    await past.repo.progress("Searching history for routes");
    const [route] = holders.flatMap((holder) => lastServed(same[0] as T, holder, losses) ?? []);
    if (route) for (const request of same) lost.set(request, route);
  }
  return lost;
}

function lastServed(
  request: Request,
  { steps, prefix }: Holder,
  losses: Map<Step, RouteChange>,
): LostRoute | undefined {
  const serves = (route: Route): boolean => allows(route, request) && mayServe(joinRoute(prefix, route.path), request);
  for (const step of steps) {
    const { gone = [], added = [], rewritten = [] } = losses.get(step) ?? {};
    if (rewritten.some(serves)) return undefined;
    const old = gone.find(serves);
    if (!old || added.some(serves)) continue;
    const { route, certain = false } = successorOf(old, gone, added) ?? {};
    return { ...step, successor: route && { ...route, path: joinRoute(prefix, route.path) }, certain };
  }
  return undefined;
}

/** Gives the files with the most similar routes, those that lost the path's last word, and deleted ones named after it. */
async function holderFinder(past: Past, code: CodeIndex): Promise<(request: Request) => Promise<Holder[]>> {
  const served = (await code.endpoints()).flatMap(({ file, line, path }) => {
    const own = code.sources
      .get(file)
      ?.routes.find((route) => route.line === line)
      ?.path.replace(/\/$/, "");
    if (own === undefined) return [];
    return { file, prefix: path.endsWith(own) ? path.slice(0, path.length - own.length) : "", words: literalsOf(path) };
  });
  const deletedByWord = new Map<string, string[]>();
  for (const file of new Set([...past.earlier().paths, ...(past.history?.paths() ?? [])])) {
    if (past.tree.has(file) || !languageOf(file) || !isProduct(file)) continue;
    for (const word of new Set(file.split(/[/.]/))) append(deletedByWord, word, file);
  }
  return async ({ text }) => {
    const asked = literalsOf(text);
    const ranked = served
      .map((route) => ({ ...route, likeness: route.words.filter((word) => asked.includes(word)).length }))
      .sort((a, b) => b.likeness - a.likeness);
    const similar = groupBy(ranked, ({ file }) => file);
    const whole = (file: string): Holder => ({
      steps: past.editsOf(file),
      prefix: similar.get(file)?.[0]?.prefix ?? "",
    });
    const last = asked.at(-1) ?? "";
    const leads = await committedLeads(past, last.split("-").at(-1) ?? "");
    return [
      [...similar.keys()].slice(0, MAX_FILES).map(whole),
      // Most files that lose a word never had a route, so only the step that lost it is read.
      leads
        .slice(0, MAX_FILES)
        .map((lead) => (similar.has(lead.change.path) ? whole(lead.change.path) : { steps: [lead], prefix: "" })),
      (deletedByWord.get(last) ?? []).slice(0, MAX_FILES).map(whole),
    ].flat();
  };
}
