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
