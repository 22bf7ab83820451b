// The routes that each step took out of a file. No request plays a part, so all share one reading of its history.
import { mayLoseRoutes, quotedPathsIn } from "../code/endpoints/route-marks.ts";
import { routeKey } from "../code/endpoints/route-path.ts";
import { parseRecent } from "../code/excerpts.ts";
import type { Route } from "../code/model.ts";
import type { Comparison } from "../repo/file-versions.ts";
import { lostLines } from "./lost-lines.ts";
import type { Past, Step } from "./steps.ts";

/** The routes that one step took out of a file, and those that it put there. */
export interface RouteChange {
  gone: Route[];
  added: Route[];
  /** Not among `gone`: the step wrote their paths anew in a form that we cannot read, such as `route({ path: "/a" })`. */
  rewritten: Route[];
}

const ROUTE_CHANGES: Comparison<RouteChange | null> = {
  table: { name: "route-changes", shards: 2, versions: 1 },
  activity: "Searching history for routes",
  async compare(path, before, after) {
    const addedLines = lostLines(after, before);
    if (after !== "" && !mayLoseRoutes(lostLines(before, after), addedLines)) return null;
    const [old, now] = [(await parseRecent(path, before)).routes, (await parseRecent(path, after)).routes];
    const [lost, added] = [without(old, now), without(now, old)];
    if (lost.length === 0) return null;
    const unread = new Set(quotedPathsIn(addedLines));
    for (const route of added) unread.delete(routeKey(route.path));
    const rewritten = lost.filter((route) => unread.has(routeKey(route.path)));
    return { gone: without(lost, rewritten), added, rewritten };
  },
};

/** For each of these sources, the steps that took routes out of it, the newest first. */
export async function routeLossesIn(past: Past, files: Iterable<string>): Promise<Map<string, (Step & RouteChange)[]>> {
  const stepsByFile = [...files].map((file) => ({ file, steps: past.editsOf(file) }));
  const changes = await past.compare(
    stepsByFile.flatMap(({ steps }) => steps),
    ROUTE_CHANGES,
  );
  const lossAt = (step: Step): (Step & RouteChange)[] => {
    const change = changes.get(step);
    return change ? [{ ...step, ...change }] : [];
  };
  return new Map(stepsByFile.map(({ file, steps }) => [file, steps.flatMap(lossAt)]));
}

function without(routes: Route[], others: Route[]): Route[] {
  const keyOf = ({ method, path }: Route): string => `${method} ${routeKey(path)}`;
  const known = new Set(others.map(keyOf));
  return routes.filter((route) => !known.has(keyOf(route)));
}
