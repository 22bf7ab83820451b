// How a request in a doc is compared with a route.
import { MAX_KEPT_PATHS, routeKey, routeMatches } from "../../code/endpoints/route-path.ts";
import type { Route } from "../../code/model.ts";
import { memoised } from "../../repo/collections.ts";

/** A path as a doc writes it, with its method if it has one. */
export interface Request {
  text: string;
  method?: string;
}

const LITERAL = /^[A-Za-z][\w-]*$/;

/** The request as one text, such as `GET /users`. */
export function requestLine({ method, text }: Request): string {
  return method ? `${method} ${text}` : text;
}

/** The segments of a path that are neither a parameter nor a number. */
export function literalsOf(path: string): string[] {
  return routeKey(path)
    .split("/")
    .filter((segment) => LITERAL.test(segment));
}

/** Whether a route takes the method. Frameworks answer `HEAD` and `OPTIONS` by themselves. */
export function allows({ method: own }: Route, { method }: Request): boolean {
  return method === undefined || own === "ANY" || own === method || method === "HEAD" || method === "OPTIONS";
}

/** Whether the paths agree, given that a doc may leave out a base path and the code may hide a prefix from us. */
export function mayServe(routePath: string, { text }: Request): boolean {
  const { key, tails, hasLiterals } = shapeOf(routePath);
  // A fallback answers everything, and so proves nothing.
  if (key === "/*") return false;
  if (routeMatches(routePath, text)) return true;
  if (!hasLiterals) return false;
  return tails.some((tail) => routeMatches(tail, text)) || tailsOf(text).some((tail) => routeMatches(key, tail));
}

const shapeOf = memoised((routePath: string) => {
  const key = routeKey(routePath);
  return { key, tails: tailsOf(key), hasLiterals: literalsOf(key).length > 0 };
}, MAX_KEPT_PATHS);

const tailsOf = memoised(
  (path: string): string[] => Array.from(path.matchAll(/(?!^)\/(?=[A-Za-z])/g), ({ index }) => path.slice(index)),
  MAX_KEPT_PATHS,
);

/** The request's path with the one literal segment in which a route differs; undefined if they differ otherwise. */
export function respelledAs(routePath: string, { text }: Request): string | undefined {
  const [written, wanted] = [text.split("/"), routeKey(routePath).split("/")];
  const spellings = wanted.flatMap((segment, index) =>
    LITERAL.test(segment) && LITERAL.test(written[index] ?? "") ? [written.with(index, segment).join("/")] : [],
  );
  return spellings.find((spelling) => spelling !== text && routeMatches(routePath, spelling));
}
