// Whether two measured or observed values say the same.
import { memoized } from '../../base/collections.js';
import { folded } from '../../base/text.js';
import type { Result, Value } from '../model.js';

/** Equal for values that only differ in how their senders write them. */
export function valueKey(value: Value | undefined): string {
  if (!value || value.type === 'absent') return '';
  if (value.type === 'quantity' && value.value !== undefined) {
    return `${value.comparator ?? ''}${value.value} ${unitKey(value)}`.trim();
  }
  const text =
    value.type === 'concept' ? (value.text ?? value.codes[0]?.code) : 'text' in value ? value.text : undefined;
  if (text === undefined) return JSON.stringify(value);
  const words = folded(text)
    .replace(/ \(\D+\)$/, '')
    .trim();
  return /^[\d.]+$/.test(words)
    ? String(Number(words))
    : words.replace(/^(neg|pos)$/, (short) => (short === 'neg' ? 'negative' : 'positive'));
}

export const valuesKey = memoized(({ value, components }: Result): string =>
  components.length
    ? [
        valueKey(value),
        ...components.map((each) => `${each.name?.codes[0]?.code ?? each.name?.text} ${valueKey(each.value)}`).sort(),
      ].join()
    : valueKey(value),
);

/** Only where both cannot be true. Two units, a rounding and two wordings may all be one value. */
export function areContrary(one: Value | undefined, other: Value | undefined): boolean {
  if (one?.type === 'quantity' && other?.type === 'quantity') {
    const [a, b] = [one.value, other.value];
    if (a === undefined || b === undefined || unitKey(one) !== unitKey(other) || one.comparator !== other.comparator)
      return false;
    const decimals = Math.min(...[a, b].map((number) => String(number).split('.')[1]?.length ?? 0));
    // 5 and 5.4 may be one value, but it is likelier that the 5 was written 5.0.
    return Math.abs(a - b) > Math.min(0.5 / 10 ** decimals, Math.abs(a + b) / 200);
  }
  if (one?.type === 'boolean' && other?.type === 'boolean') return one.value !== other.value;
  const [a, b] = [one, other].map((value) =>
    /^(?:(negative|not detected|non-?reactive)|positive|detected|reactive)$/.exec(valueKey(value)),
  );
  return !!a && !!b && !a[1] !== !b[1];
}

function unitKey({ unit = '', unitCode = unit }: { unit?: string; unitCode?: string }): string {
  return folded(/^[{1]/.test(unitCode) && !unitCode.startsWith('10') ? unit : unitCode).replace(/[[\]{} ]|^1$/g, '');
}
