import { memoized } from '../../base/collections.js';
import type { Language } from '../../base/words.js';
import { WRITTEN } from '../../fhir/dates.js';

/** `day` drops the time where that changes nothing, `minute` keeps it, and `second` tells two close values apart. */
export type DatePrecision = 'day' | 'minute' | 'second';

const UTC = /^(Z|[+-]00:?00)$/;
const MONTH = { month: 'short', year: 'numeric', timeZone: 'UTC', calendar: 'gregory' } as const;

const monthFormat = memoized(({ tag }: Language) => new Intl.DateTimeFormat(tag, MONTH));
const dayFormat = memoized(({ tag }: Language) => new Intl.DateTimeFormat(tag, { ...MONTH, day: 'numeric' }));

/** Formats FHIR dates from their text: "2019" stays a year, and a time keeps the offset that its author wrote. */
export class DateFormatter {
  readonly #days = new Map<string, string | undefined>();
  readonly #zones = new Map<number, string>();

  constructor(private readonly language: Language) {}

  /** Any text that is not a FHIR date stays as it is. */
  format(written: string, precision: DatePrecision): string {
    const [, , month, , time, seconds = '', offset = ''] = WRITTEN.exec(written) ?? [];
    const day = month && this.#day(written.slice(0, 10));
    if (!day) return written; // A year, or unreadable, or 30 February
    if (!time) return day;
    const clock = (minutes: string): string => (precision === 'second' ? minutes + seconds : minutes);
    if (!UTC.test(offset)) {
      return precision === 'day' ? day : `${day} ${clock(time)}${offset && ` UTC${offset}`}`;
    }
    // Midnight in UTC is a date that was padded. Any other time in UTC says nothing of where it happened.
    if (time === '00:00' && !Number(seconds.slice(1))) return day;
    const moment = new Date(written.replace(/[+-]00:?00$/, 'Z'));
    const local = new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000).toJSON();
    const localDay = local && this.#day(local.slice(0, 10));
    if (!localDay) return written;
    if (precision === 'day' && localDay === day) return day;
    return `${localDay} ${clock(local.slice(11, 16))} ${this.#zoneAt(moment)}`;
  }

  #day(written: string): string | undefined {
    if (!this.#days.has(written)) this.#days.set(written, this.#formatDay(written));
    return this.#days.get(written);
  }

  #formatDay(written: string): string | undefined {
    const hasDay = written.length > 'YYYY-MM'.length;
    const padded = hasDay ? written : `${written}-01`;
    const date = new Date(padded);
    if (!date.toJSON()?.startsWith(padded) || padded < '1000') return undefined;
    return (hasDay ? dayFormat : monthFormat)(this.language).format(date);
  }

  #zoneAt(moment: Date): string {
    const offset = moment.getTimezoneOffset();
    if (!offset) return 'UTC';
    if (!this.#zones.has(offset)) {
      const parts = new Intl.DateTimeFormat('en', { timeZoneName: 'short' }).formatToParts(moment);
      this.#zones.set(offset, parts.find(({ type }) => type === 'timeZoneName')?.value ?? '');
    }
    return this.#zones.get(offset) ?? '';
  }
}

/** Formats single dates to the day, where there is no record to word. */
export function dateFormatter(locale: string): (written: string) => string {
  const formatter = new DateFormatter({ tag: locale, words: {} });
  return (written) => formatter.format(written, 'day');
}
