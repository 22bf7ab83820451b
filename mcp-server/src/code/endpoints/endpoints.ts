import { byText } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import type { Unreadable } from "../language.ts";
import type { Route, SourceFacts } from "../model.ts";
import { mountedRoutes, type Resolve } from "./mounts.ts";
import { openApiRoutes } from "./openapi.ts";
import { endpointKey } from "./route-path.ts";

/** The project's endpoints with their full paths, each once. Where code and an OpenAPI file agree, the code is kept. */
export async function endpointsOf(
  tree: Tree,
  sources: ReadonlyMap<string, SourceFacts>,
  resolve: Resolve,
  unreadable?: Unreadable,
): Promise<Route[]> {
  const served = mountedRoutes({ tree, sources, resolve }).sort(byPlace);
  const endpoints = new Map<string, Route>();
  for (const route of [...served, ...(await openApiRoutes(tree, unreadable))]) {
    const key = endpointKey(route);
    if (!endpoints.has(key)) endpoints.set(key, route);
  }
  return [...endpoints.values()].sort((a, b) => byText(a.path, b.path) || byText(a.method, b.method));
}

function byPlace(a: Route, b: Route): number {
  return byText(a.file, b.file) || a.line - b.line;
}
