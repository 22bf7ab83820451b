import { routeKey, routeMatches } from "../../code/endpoints/route-path.ts";
import type { Route } from "../../code/model.ts";
import { nearest } from "../../code/near-miss.ts";
import type { EndpointClaim } from "../../docs/claim.ts";
import { evidenceOf } from "../../past/steps.ts";
import type { Audit, Check, Page } from "../check.ts";
import { type LostRoute, lostRoutes } from "../endpoints/lost-routes.ts";
import { allows, literalsOf, mayServe, requestLine, respelledAs } from "../endpoints/requests.ts";
import type { Problem } from "../finding.ts";
import { saidBeforeRemoval } from "../mentions/said-before.ts";

/** A request that no route serves. */
interface Miss extends EndpointClaim {
  file: string;
  /** Its page is a doc in which at least half of the requests are served, so it describes this project's API. */
  inReference: boolean;
}

/** An example that adds a route, rather than calls one: the page's endpoints are the reader's. */
const ADDS_ROUTE =
  /(?:@\w+\.\w+|\b(?:app|router|server|fastify|mux|r|e)\.(?:get|post|put|patch|delete|all)|\.route|\.HandleFunc)\(\s*["'`{]/i;
/** Go's standard library serves these once a package is imported. */
const BUILT_IN = /^\/debug\/(?:pprof|vars)\b/;
const REFUSED = /\b40[45]\b/;

/** A route that is not served. */
export const missingEndpoint: Check = {
  rule: "missing-endpoint",
  async run(audit) {
    const { past, code, tally } = audit;
    const misses: Miss[] = [];
    for (const page of audit.pages) misses.push(...(await missesIn(page, audit)));
    const lost: (Miss & { name: string; removal: LostRoute })[] = [];
    const problems: Problem[] = [];
    const routes = misses.length > 0 ? await code.endpoints() : [];
    const removals = await lostRoutes(past, code, misses);
    for (const miss of misses) {
      const removal = removals.get(miss);
      if (removal) lost.push({ ...miss, name: miss.text, removal });
      else problems.push(...ofLookUp(miss, routes, audit));
    }
    const saidBefore = saidBeforeRemoval(past, lost);
    problems.push(...lost.map((miss) => ofRemoval(miss, miss.removal, saidBefore.has(miss), routes)));
    tally.unjudged += misses.length - problems.filter(({ severity }) => severity !== "info").length;
    return problems;
  },
};

async function missesIn({ file, facts, historical, source }: Page, { code, tally }: Audit): Promise<Miss[]> {
  const claims = facts.claims
    .filter((claim) => claim.kind === "endpoint")
    .filter(({ excused, text }) => !excused && !BUILT_IN.test(text) && literalsOf(text).length > 0);
  if (historical || claims.length === 0 || facts.fences.some((fence) => ADDS_ROUTE.test(fence.code))) return [];
  const routes = await code.endpoints();
  const missed = claims.filter((claim) => !routes.some((route) => allows(route, claim) && mayServe(route.path, claim)));
  const held = claims.length - missed.length;
  tally.held += held;
  const inReference = !source && held > 0 && held >= missed.filter(({ method }) => method).length;
  // Without a method `/guide` may be any kind of path.
  return missed
    .filter(({ method }) => method ?? (routes.length > 0 && !source))
    .map((claim) => ({ ...claim, file, inReference }));
}

function ofRemoval(miss: Miss, removal: LostRoute, saidBefore: boolean, routes: Route[]): Problem {
  const { file, line, column, text, method, inReference } = miss;
  const heir = routes.find(({ path }) => removal.successor && routeKey(path) === routeKey(removal.successor.path));
  const respelled = heir && respelledAs(heir.path, miss);
  const replacement = respelled ?? (heir && !routeMatches(heir.path, text) ? heir.path : undefined);
  // With no route left in sight, they may all have gone to a framework that we cannot read.
  const isProven = saidBefore && routes.length > 0 && (method !== undefined || inReference || heir !== undefined);
  const severity = isProven ? "error" : saidBefore || inReference ? "warning" : "info";
  const fixable = (isProven && removal.certain && respelled !== undefined) || undefined;
  const message = `\`${requestLine(miss)}\` is no longer served.`;
  return { severity, file, line, column, text, message, replacement, fixable, evidence: evidenceOf(removal) };
}

function ofLookUp(miss: Miss, routes: Route[], { vocabulary, tree }: Audit): Problem[] {
  const { file, line, column, text, method, inReference } = miss;
  if (method === undefined || REFUSED.test(tree.read(file)?.split("\n")[line - 1] ?? "")) return [];
  const warning = { severity: "warning", file, line, column, text } as const;
  const methods = routes.filter(({ path }) => routeKey(path) === routeKey(text)).map((route) => route.method);
  if (methods.length > 0) return [{ ...warning, message: `\`${text}\` takes ${methods.join(", ")}, not ${method}.` }];
  const spellings = routes.flatMap((route) => (allows(route, miss) && respelledAs(route.path, miss)) || []);
  const replacement = nearest(text, spellings)?.name;
  // A word that the code has may be a route that we cannot see, or another service's.
  const isForeign = literalsOf(text).some((word) => !vocabulary.anywhere(word));
  const isWrong = replacement === undefined ? isForeign && inReference : isForeign || inReference;
  return isWrong ? [{ ...warning, message: `No route serves \`${requestLine(miss)}\`.`, replacement }] : [];
}
