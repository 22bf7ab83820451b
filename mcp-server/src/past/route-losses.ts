// The routes that each step took out of a file. No request plays a part, so all share one reading of its history.
import { mayLoseRoutes, quotedPathsIn } from "../code/endpoints/route-marks.ts";
import { endpointKey, routeKey } from "../code/endpoints/route-path.ts";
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
    const { removed, added } = changedLines(before, after);
    return after === "" || mayLoseRoutes(removed, added) ? routeChange(path, before, after, added) : null;
  },
};

/** What those of the steps that took routes out of a source did to them. */
export async function routeLossesAt(past: Past, steps: readonly Step[]): Promise<Map<Step, RouteChange>> {
  const [committed, pending] = [steps.filter(({ commit }) => commit), steps.filter(({ commit }) => !commit)];
  // A gate rests on the uncommitted steps, so they are parsed whatever their lines look like.
  const exactly = { ...ROUTE_CHANGES, compare: routeChange };
  const changes = [...(await past.compare(committed, ROUTE_CHANGES)), ...(await past.compare(pending, exactly))];
  return new Map(changes.flatMap(([step, change]) => (change ? [[step, change]] : [])));
}

async function routeChange(
  path: string,
  before: string,
  after: string,
  addedLines = changedLines(before, after).added,
): Promise<RouteChange | null> {
  const old = (await parseRecent(path, before)).routes;
  if (old.length === 0) return null;
  const { routes: now, comments } = await parseRecent(path, after);
  const [lost, added] = [without(old, now), without(now, old)];
  if (lost.length === 0) return null;
  const [written, quoted] = [quotedPathsIn(addedLines), quotedPathsIn(after, comments)];
  const read = now.map((route) => routeKey(route.path));
  const rewritten = lost.filter((route) => {
    const timesIn = (keys: string[]): number => keys.filter((key) => key === routeKey(route.path)).length;
    return timesIn(written) > 0 && timesIn(quoted) > timesIn(read) && !successorOf(route, lost, added);
  });
  return { gone: without(lost, rewritten), added, rewritten };
}

/** The route that came as one went. It is `certain` if it has the same method and the same named handler. */
export function successorOf(old: Route, gone: Route[], added: Route[]): { route: Route; certain: boolean } | undefined {
  const heirs = added.filter(({ method, handler }) => handler && handler === old.handler && method === old.method);
  const route = heirs.length === 1 ? heirs[0] : gone.length === 1 && added.length === 1 ? added[0] : undefined;
  return route && { route, certain: heirs.length === 1 };
}

function without(routes: Route[], others: Route[]): Route[] {
  const known = new Set(others.map(endpointKey));
  return routes.filter((route) => !known.has(endpointKey(route)));
}
