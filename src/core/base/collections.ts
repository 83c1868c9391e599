/** The values under each key, with both in the order of their first appearance. */
export function groupBy<Value, Key>(values: Iterable<Value>, keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) {
    const key = keyOf(value);
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return groups;
}

/** The first value under each key. By default, values are alike where their JSON is. */
export function distinct<Value>(values: Value[], keyOf: (value: Value) => unknown = JSON.stringify): Value[] {
  return values.length < 2 ? values : [...groupBy(values, keyOf).values()].flatMap((group) => group.slice(0, 1));
}

/** Works something out once for each object, or for what `keyOf` finds in it, and forgets it with that object. */
export function memoized<Input extends object, Value>(
  work: (input: Input) => Value,
  keyOf: (input: Input) => object = (input) => input,
): (input: Input) => Value {
  const known = new WeakMap<object, Value>();
  return (input) => {
    const key = keyOf(input);
    if (!known.has(key)) known.set(key, work(input));
    return known.get(key) as Value;
  };
}

/** The groups that shared keys connect, directly or through other values. */
export function linkedBy<Value>(values: Value[], keysOf: (value: Value) => unknown[]): Value[][] {
  const keys = new Map(values.map((value) => [value, keysOf(value)]));
  const holders = new Map<unknown, Value[]>();
  for (const [value, own] of keys) for (const key of own) if (!holders.get(key)?.push(value)) holders.set(key, [value]);
  const groups: Value[][] = [];
  const placed = new Set<Value>();
  for (const first of values) {
    if (placed.has(first)) continue;
    const group = new Set([first]);
    for (const member of group) {
      placed.add(member);
      for (const key of keys.get(member) ?? []) {
        for (const holder of holders.get(key) ?? []) group.add(holder);
        holders.delete(key);
      }
    }
    groups.push([...group]);
  }
  return groups;
}

export function isSubset<Value>(some: readonly Value[], all: readonly Value[]): boolean {
  return some.every((value) => all.includes(value));
}
