/** Adds a value to the list under a key. */
export function append<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** Groups values by a key, in their order. */
export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) append(groups, keyOf(value), value);
  return groups;
}

/** The values that are left once each of `others` has taken away the first with its key. */
export function surplusOf<V extends W, W extends {}>(
  values: readonly V[],
  others: readonly W[],
  keyOf: (value: W) => unknown,
): V[] {
  const left = groupBy(others, keyOf);
  return values.filter((value) => left.get(keyOf(value))?.pop() === undefined);
}

/** How many items pass the test, by binary search: all that pass must come before all that fail. */
export function countWhile<T>(items: readonly T[], test: (item: T) => boolean): number {
  let [from, to] = [0, items.length];
  while (from < to) {
    const probe = (from + to) >> 1;
    if (test(items[probe] as T)) from = probe + 1;
    else to = probe;
  }
  return from;
}

/** Computes a value the first time that it is asked for. */
export function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => {
    result ??= { value: compute() };
    return result.value;
  };
}

/**
 * Computes a value once for each key. A long-lived server must not keep every index alive, so an object is held weakly,
 * and other keys are all forgotten once there are `most` of them.
 */
export function memoised<K, V>(compute: (key: K) => V, most = Number.POSITIVE_INFINITY): (key: K) => V {
  const byValue = new Map<K, V>();
  const byObject = new WeakMap<object, V>() as unknown as Map<K, V>;
  return (key) => {
    const results = typeof key === "object" && key !== null ? byObject : byValue;
    if (byValue.size >= most) byValue.clear();
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as V;
  };
}
