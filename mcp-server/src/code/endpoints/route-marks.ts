// Most edits to a file with routes change only what handlers do. Telling so from the text spares parsing both versions.
import { groupBy } from "../../repo/collections.ts";
import { routeKey } from "./route-path.ts";

const METHOD = "get|post|put|patch|delete|head|options|all|any";
const QUOTE = "[\"'`]";
const QUOTED_PATH = new RegExp(`(?<=${QUOTE})/[^"'\`\\s]+(?=${QUOTE})`, "g");

/** The ways in which any framework writes a path or a method. Matching too much only costs a parse. */
const ROUTE_MARK = new RegExp(
  [
    // `get("/users"`, `get(""`, and `get(` with its path on the next line.
    `\\b(?:${METHOD}|route)\\((?:\\n|${QUOTE}(?:[/*][^"'\`\\n]*|${QUOTE}))`,
    // `path: "/users"`, and Go's `"GET /users"`.
    `${QUOTE}(?:(?:${METHOD}) +)?/[^"'\`\\s]+${QUOTE}`,
    // `@Get("users")` and `@Controller("users")` need no slash.
    `@\\w+\\((?:${QUOTE}[^"'\`\\n]*)?`,
    // `method: "post"` and `http.MethodPost`.
    `${QUOTE}(?:${METHOD})${QUOTE}|\\.Method(?:${METHOD})\\b`,
    // `.route("/").post(save)` and `function POST(`, but not `cache.get(key)`.
    `(?<!\\w\\.)\\b(?:${METHOD})\\(`,
    // `export const POST =` and `export { handler as POST }`.
    `\\b(?:export const|as) (?:${METHOD})\\b`,
  ].join("|"),
  "gi",
);

/** False if the lines that an edit added write each path and method of those that it removed, so no route was lost. */
export function mayLoseRoutes(removed: string, added: string): boolean {
  const left = groupBy(added.match(ROUTE_MARK) ?? [], (mark) => mark);
  return (removed.match(ROUTE_MARK) ?? []).some((mark) => left.get(mark)?.pop() === undefined);
}

/** The keys of the paths that a text quotes. */
export function quotedPathsIn(text: string): string[] {
  return (text.match(QUOTED_PATH) ?? []).map(routeKey);
}
