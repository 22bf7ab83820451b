const MAX_BOUNDS = 20;

/**
 * The last JSON object in a reply that starts and ends as the two global patterns say, since a model may put prose and
 * quotes around its answer. A key whose value is `null` is left out.
 */
export function lastObjectIn(reply: string, starts: RegExp, ends: RegExp): Record<string, unknown> | undefined {
  const bounds = (pattern: RegExp): RegExpExecArray[] => [...reply.matchAll(pattern)].slice(-MAX_BOUNDS).reverse();
  for (const end of bounds(ends)) {
    for (const start of bounds(starts)) {
      try {
        return JSON.parse(reply.slice(start.index, end.index + end[0].length), (_key, value) => value ?? undefined);
      } catch {
        // These two are not the bounds of one object.
      }
    }
  }
  return undefined;
}
