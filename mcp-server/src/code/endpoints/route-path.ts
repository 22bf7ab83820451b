import { memoised } from "../../repo/collections.ts";

const PARAMETER = "{}";
const REST = "*";
const MAX_PATH_LENGTH = 500;
/** Each request is compared with each route, so the same paths are taken apart again and again. */
export const MAX_KEPT_PATHS = 20_000;

/** `*`, `*rest`, `{*rest}`, `{rest...}`, `{rest:path}`, `<path:rest>`, `[...rest]`, `:rest*`, `:rest{.+}`, `(.*)`. */
const REST_SEGMENT =
  /^(?:\*{1,2}\w*|\{\*\w*\}|\{\w+(?:\.\.\.|:path|:\.[*+])\}|<path:\w+>|\[{1,2}\.\.\.[\w-]+\]{1,2}|:\w+[*+]|(?::\w+)?[({]\.[*+][)}])$/;
/** `:id`, with or without a pattern. After a word (`/jobs:cancel`) a colon is plain text. */
const COLON_PARAMETER = /(?<![\w}]):[A-Za-z_]\w*(?:\{\}|\(\))?\??/g;
const BRACKETED_PARAMETER = /\$?\{\}|<>|\[\]/g;
const CLOSERS: Record<string, string> = { "{": "}", "<": ">", "[": "]", "(": ")" };
/** The `?` of an optional parameter ends a segment, so it starts no query. */
const QUERY_OR_FRAGMENT = /\?(?=\w)|#/;
/** Go's marker for "this path and nothing below it". */
const EXACT_END = "{$}";
/** Express 5 writes an optional part as `/users{/:id}`. */
const OPTIONAL_GROUP = /\{(\/[:*]?[\w-]+)\}/g;

/** One spelling for a route, whatever the framework: `/users/:id/` and `/users/<int:id>` both give `/users/{}`. */
export function routeKey(path: string): string {
  return `/${segmentsOf(path)
    .map((segment) => segment.key)
    .join("/")}`;
}

/** One spelling for an endpoint: its method, and its path's key. */
export function endpointKey({ method, path }: { method: string; path: string }): string {
  return `${method} ${routeKey(path)}`;
}

/** Whether a doc that writes `mentionedPath` names the route, by its pattern or by an instance such as `/users/42`. */
export function routeMatches(routePath: string, mentionedPath: string): boolean {
  const route = segmentsOf(routePath);
  const mention = segmentsOf(mentionedPath);
  for (const [index, { key, optional }] of route.entries()) {
    const given = mention[index]?.key;
    if (key === REST && index === route.length - 1) return given !== undefined || optional;
    if (given === undefined ? !optional : !fits(key, given)) return false;
  }
  return mention.length <= route.length;
}

interface Segment {
  key: string;
  optional: boolean;
}

const segmentsOf = memoised((path: string): Segment[] => {
  const segments: Segment[] = [];
  const spelled = path.slice(0, MAX_PATH_LENGTH).replace(OPTIONAL_GROUP, "$1?");
  for (const { text, outline } of split(spelled)) {
    const query = outline.search(QUERY_OR_FRAGMENT);
    const own = query === -1 ? outline : outline.slice(0, query);
    const optional = own.endsWith("?") || text === REST || text.startsWith("[[");
    const key = REST_SEGMENT.test(withoutQuestionMark(text))
      ? REST
      : withoutQuestionMark(own.replace(COLON_PARAMETER, PARAMETER).replace(BRACKETED_PARAMETER, PARAMETER));
    if (key !== "" && text !== EXACT_END) segments.push({ key, optional });
    if (query !== -1) break;
  }
  return segments;
}, MAX_KEPT_PATHS);

function withoutQuestionMark(text: string): string {
  return text.endsWith("?") ? text.slice(0, -1) : text;
}

/** Splits at the slashes outside brackets. An `outline` is a segment with its brackets emptied. */
function split(path: string): { text: string; outline: string }[] {
  let current = { text: "", outline: "" };
  const segments = [current];
  const awaited: string[] = [];
  for (const character of path) {
    if (character === "/" && awaited.length === 0) {
      current = { text: "", outline: "" };
      segments.push(current);
      continue;
    }
    if (character === awaited.at(-1)) awaited.pop();
    current.text += character;
    if (awaited.length === 0) current.outline += character;
    const closer = CLOSERS[character];
    if (closer) awaited.push(closer);
  }
  return segments;
}

function fits(key: string, given: string): boolean {
  if (key === given || key === REST) return true;
  const [first = "", ...literals] = key.split(PARAMETER);
  const last = literals.pop();
  if (last === undefined || !given.startsWith(first) || !given.endsWith(last)) return false;
  let at = first.length;
  for (const literal of literals) {
    const found = given.indexOf(literal, at + 1);
    if (found === -1) return false;
    at = found + literal.length;
  }
  return at < given.length - last.length;
}

/** Puts `path` below `prefix`, with one slash between them. */
export function joinRoute(prefix: string, path: string): string {
  if (prefix === "" || prefix === "/") return path.startsWith("/") || path === REST ? path : `/${path}`;
  const head = `/${prefix.slice(prefix.startsWith("/") ? 1 : 0, prefix.endsWith("/") ? -1 : undefined)}`;
  if (path === "" || path === "/") return head;
  return path.startsWith("/") ? head + path : `${head}/${path}`;
}
