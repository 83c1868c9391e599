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
