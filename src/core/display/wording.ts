import { lookUp } from '../base/json.js';
import { ENGLISH, type KeyOf, type Language, type Translate } from '../base/words.js';
import { dateFormatter, isAmbiguousDate } from './dates.js';
import type { ViewOptions } from './model.js';
import { recordWords, statusWords, timingWords } from './words.js';

export type RecordWord = KeyOf<typeof recordWords>;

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

/** How one record's values are put into words: the language, the clock and the names of codes. */
export class Wording {
  readonly language: Language;
  readonly t: Translate<RecordWord>;
  /** Leaves any other text as it is. */
  readonly date: (written: string) => string;
  readonly now: number;
  readonly nameOf: ViewOptions['nameOf'];
  #numbers?: Intl.NumberFormat;

  constructor({ language = ENGLISH, nameOf, now = Date.now }: ViewOptions) {
    this.language = language;
    this.t = recordWords.in(language);
    const format = dateFormatter(language.tag);
    this.date = (date) => (isAmbiguousDate(date) ? this.t('ambiguousDate', { date }) : format(date));
    this.now = now();
    this.nameOf = nameOf;
  }

  /** Every digit that was sent, with no grouping: "1,000" reads as one in half the world. */
  number(value: number): string {
    if (this.language.tag.startsWith('en') && Math.abs(value) > 1e-6) return String(value);
    this.#numbers ??= new Intl.NumberFormat(this.language.tag, { maximumSignificantDigits: 21, useGrouping: false });
    return this.#numbers.format(value);
  }

  /** Such as "8 hours", from a UCUM code or an `Intl` unit. */
  duration(value: number, code: string): string {
    const unit = lookUp(TIME_UNITS, code) ?? Object.values(TIME_UNITS).find((name) => name === code);
    if (!unit) return `${this.number(value)} ${code}`;
    return value.toLocaleString(this.language.tag, {
      style: 'unit',
      unit,
      unitDisplay: 'long',
      maximumSignificantDigits: 21,
    });
  }

  timeOfDay(code: string): string {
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
}
