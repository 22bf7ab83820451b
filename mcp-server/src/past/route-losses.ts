// The routes that each step took out of a file. No request plays a part, so all share one reading of its history.
import { mayLoseRoutes, quotedPathsIn } from "../code/endpoints/route-marks.ts";
import { routeKey } from "../code/endpoints/route-path.ts";
import { parseRecent } from "../code/excerpts.ts";
import type { Route } from "../code/model.ts";
import type { Comparison } from "../repo/file-versions.ts";
import { changedLines } from "./changed-lines.ts";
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
    const lines = changedLines(before, after);
    if (after !== "" && !mayLoseRoutes(lines.removed, lines.added)) return null;
    const [old, now] = [(await parseRecent(path, before)).routes, (await parseRecent(path, after)).routes];
    const [lost, added] = [without(old, now), without(now, old)];
    if (lost.length === 0) return null;
    const [written, quoted] = [quotedPathsIn(lines.added), quotedPathsIn(after)];
    const read = now.map((route) => routeKey(route.path));
    const rewritten = lost.filter((route) => {
      const timesIn = (keys: string[]): number => keys.filter((key) => key === routeKey(route.path)).length;
      return timesIn(written) > 0 && timesIn(quoted) > timesIn(read);
    });
    return { gone: without(lost, rewritten), added, rewritten };
  },
};

/** What those of the steps that took routes out of a source did to them. */
export async function routeLossesAt(past: Past, steps: readonly Step[]): Promise<Map<Step, RouteChange>> {
  const changes = await past.compare(steps, ROUTE_CHANGES);
  return new Map([...changes].flatMap(([step, change]) => (change ? [[step, change]] : [])));
}

function without(routes: Route[], others: Route[]): Route[] {
  const keyOf = ({ method, path }: Route): string => `${method} ${routeKey(path)}`;
  const known = new Set(others.map(keyOf));
  return routes.filter((route) => !known.has(keyOf(route)));
}
