// Most edits to a file with routes change only what handlers do. Telling so from the text spares parsing both versions.
import type { Range } from "../model.ts";
import { routeKey } from "./route-path.ts";

const METHOD = "get|post|put|patch|delete|head|options|all|any";
const QUOTE = "[\"'`]";
const QUOTED_PATH = new RegExp(`(?<=${QUOTE})/[^"'\`\\s]+(?=${QUOTE})`, "g");

/** The ways in which any framework writes a path or a method. Matching too much only costs a parse. */
const ROUTE_MARK = new RegExp(
  [
    // `get("/users"`, `get(""`, and `get(` with its path on the next line.
    `\\b(?:${METHOD}|route)\\((?:\\n|${QUOTE}(?:[/*]|${QUOTE}))`,
    // `path: "/users"`, and Go's `"GET /users"`.
    `${QUOTE}(?:(?:${METHOD}) +)?/[^"'\`\\s]+${QUOTE}`,
    // `@Get("users")` and `@Controller("users")` need no slash.
    "@\\w+\\(",
    // `method: "post"` and `http.MethodPost`.
    `${QUOTE}(?:${METHOD})${QUOTE}|\\.Method(?:${METHOD})\\b`,
    // `.route("/").post(save)` and `function POST(`, but not `cache.get(key)`.
    `(?<!\\w\\.)\\b(?:${METHOD})\\(`,
    // `export const POST =` and `export { handler as POST }`.
    `\\b(?:export const|as) (?:${METHOD})\\b`,
  ].join("|"),
  "i",
);
/** Go's `api.GET("users", list)` and `Group("api")` need no slash either, and their capital sets them apart. */
const GO_ROUTE_MARK = /\.[A-Z]\w*\("[^"\n]*", *[\w.]|\.Group\(/;
/** Code is commented out between two new lines, which removes none. JSDoc's `/**` is no such line. */
const BLOCK_COMMENT_START = /^[ \t]*(?:\/\*|"""|''')[ \t]*$/m;

/** False if the lines that an edit removed and added show that it took no route away. */
export function mayLoseRoutes(removed: string, added: string): boolean {
  return ROUTE_MARK.test(removed) || GO_ROUTE_MARK.test(removed) || BLOCK_COMMENT_START.test(added);
}

/** The keys of the paths that a text quotes outside these comments. */
export function quotedPathsIn(text: string, comments: readonly Range[] = []): string[] {
  return [...text.matchAll(QUOTED_PATH)]
    .filter(({ index }) => !comments.some(({ start, end }) => start <= index && index < end))
    .map(([path]) => routeKey(path));
}
