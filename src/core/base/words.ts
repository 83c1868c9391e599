import { memoized } from './collections.js';

/** A sentence with `{placeholders}`, or one for each plural form of the value `count`. */
export type Message = string | (Partial<Record<Intl.LDMLPluralRule, string>> & { other: string });
export type Messages = Readonly<Record<string, Message>>;
export type Values = Readonly<Record<string, string | number | Date | undefined>>;

/** A language together with its translations. A word that is missing is shown in English. */
export interface Language {
  /** The language's tag, such as `es-MX`. */
  tag: string;
  /** The translations, by area of the product and then by key. */
  words: Readonly<Record<string, Partial<Messages> | undefined>>;
}

export const ENGLISH: Language = { tag: 'en', words: {} };

export function isRightToLeft({ tag }: Language): boolean {
  return /^(ar|he|fa|ur|ps|yi|dv|ckb)\b/.test(tag);
}

export type Translate<Key> = (key: Key, values?: Values) => string;

/** One area's interface text. English stays beside the code that says it, so it loads with that code. */
export interface Words<Area extends string = string, English extends Messages = Messages> {
  area: Area;
  english: English;
  in(language: Language): Translate<keyof English>;
}

export type KeyOf<Area extends { english: object }> = keyof Area['english'];

export function defineWords<Area extends string, English extends Messages>(
  area: Area,
  english: English,
): Words<Area, English> {
  return {
    area,
    english,
    in: (language) => (key, values) =>
      fill(language.words[area]?.[key as string] ?? english[key] ?? String(key), language, values),
  };
}

const pluralRules = memoized(({ tag }: Language) => new Intl.PluralRules(tag));

export function fill(message: Message, language: Language, values?: Values): string {
  const text =
    typeof message === 'string'
      ? message
      : (message[pluralRules(language).select(Number(values?.count))] ?? message.other);
  return values ? text.replace(/\{(\w+)\}/g, (_, name: string) => valueText(values[name], language.tag)) : text;
}

function valueText(value: Values[string], tag: string): string {
  if (typeof value === 'number')
    return Number.isInteger(value) && value < 1000 ? `${value}` : value.toLocaleString(tag);
  if (!(value instanceof Date)) return value ?? '';
  const day = { year: 'numeric', month: 'short', day: 'numeric', calendar: 'gregory' } as const;
  return value.toLocaleString(tag, { ...day, hour: 'numeric', minute: '2-digit', timeZoneName: 'short' });
}
