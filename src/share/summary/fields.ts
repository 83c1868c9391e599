// Checks what a caller typed. A misspelt field would otherwise vanish from a health record without a word.
import { isObject, lookUp, stringOf } from '../../core/base/json.js';
import { mistake } from './problems.js';

export type Rule = [expected: string, passes: (value: unknown) => boolean];

const DATE_TIME = /^\d{4}(-\d\d(-\d\d(T\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d))?)?)?$/;

function isWhen(value: unknown): boolean {
  if (value instanceof Date) return !!value.toJSON();
  if (typeof value !== 'string' || !DATE_TIME.test(value) || !new Date(value).toJSON()) return false;
  return new Date(value.slice(0, 10)).toJSON().startsWith(value.slice(0, 10));
}

export const TEXT: Rule = ['text', (value) => !!stringOf(value)];
export const TEXTS: Rule = ['text, or a list of it', (value) => [value].flat().every(stringOf)];
export const NUMBER: Rule = ['a number', Number.isFinite];
export const WHEN: Rule = ['a date such as 2019, 2019-04 or 2019-04-17, or a time with its zone', isWhen];
export const DAY: Rule = ['a date such as 1980-04-17', (value) => isWhen(value) && /^[\d-]+$/.test(value as string)];
export const oneOf = (...values: string[]): Rule => [
  `one of ${values.join(', ')}`,
  (value) => values.includes(value as string),
];

export function checkFields(kind: string, input: unknown, rules: Record<string, Rule>): void {
  if (!isObject(input)) throw mistake('invalid-entry.shape', { kind });
  for (const [name, value] of Object.entries(input)) {
    const [expected, passes] = lookUp(rules, name) ?? [];
    if (!passes) throw mistake('invalid-entry.field', { kind, name });
    if (value !== undefined && !passes(value)) throw mistake('invalid-entry.value', { kind, name, expected });
  }
}
