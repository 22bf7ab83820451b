import { dependenciesNamedIn } from "../code/endpoints/guards.ts";
import { endpointKey } from "../code/endpoints/route-path.ts";
import type { Route } from "../code/model.ts";
import type { Delta } from "./delta.ts";
import { lostGuards } from "./lost-guards.ts";
import type { Difference } from "./model.ts";

const OPENAPI_FILE = /(?:openapi|swagger)[^/]*\.(?:ya?ml|json)$/i;

/** The endpoints that came, went, took another path or lost a guard. */
export async function routeChanges(delta: Delta): Promise<Difference[]> {
  if (delta.unreadable.size > 0 || !touchesRoutes(delta)) return [];
  const [was, is] = [await (await delta.before.code()).endpoints(), await (await delta.after.code()).endpoints()];
  const added = new Map(is.map((route) => [endpointKey(route), route]));
  const kept = new Map(was.map((old) => [old, added.get(endpointKey(old))]));
  for (const old of was) added.delete(endpointKey(old));
  const differences = [...kept].flatMap(([old, now]): Difference[] => {
    if (now) {
      const lost = lostGuards(delta, old, now);
      if (lost.length === 0) return [];
      // What was only renamed, or guards nothing, must not read as lost.
      const before = old.guards.filter((guard) => lost.includes(guard) || now.guards.includes(guard)).join(", ");
      return [{ ...about("guard-removed", now), before, after: now.guards.join(", "), route: { old, lost } }];
    }
    const heir = [...added.values()].find(
      ({ handler, method, file }) => handler && handler === old.handler && method === old.method && file === old.file,
    );
    if (heir) added.delete(endpointKey(heir));
    const after = heir ? nameOf(heir) : null;
    return [{ ...about(heir ? "renamed" : "removed", old), before: nameOf(old), after, route: { old } }];
  });
  return [...differences, ...[...added.values()].map((now) => ({ ...about("added", now), after: nameOf(now) }))];
}

function touchesRoutes({ before, after, changed }: Delta): boolean {
  const routesIn = ({ sources, tree }: Delta["before"], file: string): string => {
    const { routes = [], mounts = [] } = sources.get(file) ?? {};
    const dependencies = sources.has(file) ? dependenciesNamedIn(tree.read(file) ?? "") : [];
    return JSON.stringify([routes.map(({ line: _, ...route }) => route), mounts, dependencies]);
  };
  return changed.some((file) => OPENAPI_FILE.test(file) || routesIn(before, file) !== routesIn(after, file));
}

function nameOf({ method, path }: Route): string {
  return `${method} ${path}`;
}

function about(kind: Difference["kind"], route: Route): Difference {
  const { file, line, path } = route;
  const words = path.split("/").filter((part) => /^[\w.-]+$/.test(part));
  return {
    kind,
    subject: "endpoint",
    name: nameOf(route),
    file,
    line,
    before: null,
    after: null,
    words: words.slice(-1),
  };
}
