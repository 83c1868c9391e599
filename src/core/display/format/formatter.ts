import { lookUp } from '../../base/json.js';
import { joined } from '../../base/text.js';
import { ENGLISH, isRightToLeft, type KeyOf, type Language, type Translate } from '../../base/words.js';
import type { Value } from '../../fhir/choices.js';
import {
  isCodedAs,
  withoutSemanticTag,
  type Code,
  type Concept,
  type Period,
  type Quantity,
  type Range,
  type Ratio,
} from '../../fhir/datatypes.js';
import { isAmbiguousDate } from '../../fhir/dates.js';
import { systemName } from '../../fhir/systems.js';
import type { Field, ViewOptions } from '../model.js';
import { recordWords, statusWords, timingWords, type RecordWord } from '../words.js';
import { DateFormatter, type DatePrecision } from './dates.js';
import { NumberFormatter } from './numbers.js';
import { spelledDoseUnit, unitText } from './units.js';

export interface FormatOptions extends Omit<ViewOptions, 'language' | 'incomplete'> {
  language?: Language;
  /** Takes markup out of a note. Without it, a note stays as it was written. */
  noteText?: (note: string) => string;
}

export interface ValueStyle {
  precision?: DatePrecision;
  /** For a measurement, which may be rounded: the limits that rounding must not reach. */
  ranges?: Range[];
  isDose?: boolean;
}

const TIME_UNITS: Record<string, string> = {
  s: 'second',
  min: 'minute',
  h: 'hour',
  d: 'day',
  wk: 'week',
  mo: 'month',
  a: 'year',
};
const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
const FHIRS_OWN_WORDS = /hl7\.org\/(fhir\/(?!sid)|CodeSystem\/).*(status|clinical|verif|interpret|0078|allerg|gender)/i;
// SNOMED CT's words for a result or a sex, and for how exact a date or an age is. "Age" itself says that it is exact.
const PLAIN_CODES: Record<string, string> = {
  10828004: 'POS',
  260385009: 'NEG',
  248152002: 'female',
  248153007: 'male',
};
const QUALIFIERS: Record<string, RecordWord> = { 26175008: 'circa', 272113006: 'before', 255234002: 'after' };
const EXACT = '397669002';
const [FIRST_STRONG_ISOLATE, END_OF_ISOLATE, RIGHT_TO_LEFT_MARK] = ['\u2068', '\u2069', '\u200f'];

/** Puts each datatype into words. Every method gives an empty string for a value that is missing. */
export class Formatter {
  readonly language: Language;
  readonly t: Translate<RecordWord>;
  readonly now: number;
  readonly note: (note: string) => string;
  readonly #nameOf: ViewOptions['nameOf'];
  readonly #dates: DateFormatter;
  readonly #numbers: NumberFormatter;
  readonly #isRightToLeft: boolean;

  constructor({ language = ENGLISH, nameOf, noteText = (note) => note, now = Date.now }: FormatOptions) {
    this.language = language;
    this.t = recordWords.in(language);
    this.now = now();
    this.note = noteText;
    this.#nameOf = nameOf;
    this.#dates = new DateFormatter(language);
    this.#numbers = new NumberFormatter(language.tag);
    this.#isRightToLeft = isRightToLeft(language);
  }

  /** A labelled value, as a list that is empty where there is no value. */
  field(key: RecordWord, text: string | undefined): Field[] {
    return text ? [{ key, label: this.t(key), text }] : [];
  }

  /** Keeps a part's words in their own order in a right-to-left line, where a number could otherwise join its neighbour. */
  isolate(text: string): string {
    return this.#isRightToLeft && text ? FIRST_STRONG_ISOLATE + text + END_OF_ISOLATE : text;
  }

  /** A phrase of several parts. It runs in the language's direction, whatever its first letter is. */
  join(parts: readonly (string | false | undefined)[], separator = ', '): string {
    const present = parts.filter((part): part is string => !!part);
    if (!this.#isRightToLeft || present.length < 2) return present.join(separator);
    return RIGHT_TO_LEFT_MARK + present.map((part) => this.isolate(part)).join(separator);
  }

  /** The sender's text, or a name that we know for one of its codes. */
  knownName(concept: Concept | undefined): string {
    if (concept?.text) return withoutSemanticTag(concept.text);
    for (const { system, code } of concept?.codes ?? []) {
      const own = system ? FHIRS_OWN_WORDS.test(system) && code !== 'unknown' && code : code;
      const name = this.status(own || lookUp(PLAIN_CODES, code)) ?? (system && this.#nameOf?.(system, code));
      if (name) return name;
    }
    return '';
  }

  /** The same, and failing that its codes. */
  concept(concept: Concept | undefined): string {
    return this.knownName(concept) || this.codes(concept?.codes ?? []);
  }

  concepts(concepts: (Concept | undefined)[], separator = ', '): string {
    return this.join([...new Set(concepts.map((concept) => this.concept(concept)))], separator);
  }

  /** The address of a system tells a reader nothing, and stays in the details. */
  codes(codes: Code[]): string {
    const systemOf = ({ system = '' }: Code): string => (/:|^HL7 /.test(systemName(system)) ? '' : systemName(system));
    return joined(codes.map((code) => joined([systemOf(code), code.code], ' ')));
  }

  number(value: number): string {
    return this.#numbers.exact(value);
  }

  quantity(quantity: Quantity | undefined, style: ValueStyle = {}): string {
    return quantity ? this.isolate(this.#quantity(quantity, style)) : '';
  }

  range({ low, high }: Range, style: ValueStyle = {}): string {
    if (!low || !high) {
      const end = low ?? high;
      return end ? this.isolate(`${end.comparator ? '' : low ? '≥ ' : '≤ '}${this.#quantity(end, style)}`) : '';
    }
    const hasOneUnit = low.unit === high.unit && !low.currency;
    const from = hasOneUnit ? this.#amount(low, style) : this.#quantity(low, style);
    return this.isolate(`${from} – ${this.#quantity(high, style)}`);
  }

  ratio({ numerator, denominator }: Ratio, style: ValueStyle = {}): string {
    const parts = [numerator, denominator].map((part) => part && this.#quantity(part, style));
    return this.isolate(joined(parts, (numerator?.unit ?? denominator?.unit) ? ' / ' : ':'));
  }

  date(written: string | undefined, precision: DatePrecision = 'day'): string {
    if (!written) return '';
    if (isAmbiguousDate(written)) return this.t('ambiguousDate', { date: written });
    return this.isolate(this.#dates.format(written, precision));
  }

  period({ start, end }: Period, precision?: DatePrecision): string {
    const [from, to] = [this.date(start, precision), this.date(end, precision)];
    if (from && to) return from === to ? from : this.join([from, to], ' – ');
    return from ? this.t('since', { date: from }) : to && this.t('until', { date: to });
  }

  value(value: Value | undefined, style: ValueStyle = {}): string {
    const text = value ? this.#value(value, style) : '';
    const qualifier = value?.qualifier;
    if (!qualifier || isCodedAs(qualifier, EXACT)) return text;
    const word = qualifier.text ? undefined : lookUp(QUALIFIERS, qualifier.codes[0]?.code);
    return word ? this.t(word, { date: text }) : this.join([this.concept(qualifier), text], ' ');
  }

  /** Such as "8 hours", from a UCUM code or an `Intl` unit. */
  duration(value: number, code: string): string {
    const unit = lookUp(TIME_UNITS, code) ?? Object.values(TIME_UNITS).find((name) => name === code);
    if (!unit) return `${this.number(value)} ${code}`.trim();
    // Each new kind of `Intl` formatter is slow to make, and English needs none.
    if (this.language.tag.startsWith('en')) return `${this.number(value)} ${unit}${value === 1 ? '' : 's'}`;
    return value.toLocaleString(this.language.tag, {
      style: 'unit',
      unit,
      unitDisplay: 'long',
      maximumSignificantDigits: 21,
    });
  }

  occasion(code: string): string {
    return lookUp(timingWords.english, code) ? timingWords.in(this.language)(code as KeyOf<typeof timingWords>) : code;
  }

  weekday(code: string): string {
    const day = WEEKDAYS.indexOf(code) + 1;
    // The year 2001 began on a Monday.
    return day ? new Date(2001, 0, day, 12).toLocaleDateString(this.language.tag, { weekday: 'long' }) : code;
  }

  /** The word for one of FHIR's own codes, where we have one. */
  status(code: string | undefined): string | undefined {
    return lookUp(statusWords.english, code) && statusWords.in(this.language)(code as KeyOf<typeof statusWords>);
  }

  #value(value: Value, style: ValueStyle): string {
    switch (value.type) {
      case 'text':
        return value.text;
      case 'boolean':
        return this.t(value.value ? 'yes' : 'no');
      case 'date':
        return this.date(value.date, style.precision);
      case 'concept':
        return this.concept(value);
      case 'quantity':
        return this.quantity(value, style);
      case 'range':
        return this.range(value, style);
      case 'ratio':
        return this.ratio(value, style);
      case 'period':
        return this.period(value, style.precision);
      case 'absent':
        return this.t('noValueBecause', { reason: value.reason.text ?? value.reason.codes[0]?.code });
      case 'other':
        return primitivesIn(value.json);
    }
  }

  #amount({ value, text = '', comparator = '' }: Quantity, { ranges }: ValueStyle): string {
    if (value === undefined) return comparator + text;
    return comparator + (ranges && !comparator ? this.#numbers.measured(value, ranges) : this.number(value));
  }

  #quantity(quantity: Quantity, style: ValueStyle): string {
    const { value, comparator = '', unit = '', unitCode, currency } = quantity;
    if (value !== undefined && currency) return comparator + this.#numbers.money(value, currency);
    if (value !== undefined && !comparator && /^(a|mo|wk)$/.test(unit)) return this.duration(value, unit);
    const amount = this.#amount(quantity, style);
    // The sender's own word for a unit is never expanded: only a code is known to mean what we spell out.
    const spelled = style.isDose && unit === unitCode ? spelledDoseUnit(unit) : undefined;
    if (spelled) return this.t(spelled, { amount, count: value ?? 0 });
    const text = unitText(unit);
    return joined([amount, text], text.startsWith('/') ? '' : ' ');
  }
}

/** For a datatype that has no formatter, such as sampled data: what it holds, without its addresses. */
function primitivesIn(json: unknown): string {
  if (typeof json !== 'object' || !json)
    return json === undefined || json === null ? '' : `${json as string}`.slice(0, 200);
  const entries = Object.entries(json).filter(([key]) => !/^(id|url|system|reference)$/.test(key));
  return joined(
    entries.map(([, value]) => primitivesIn(value)),
    ' ',
  );
}
