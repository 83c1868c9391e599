const WRITTEN = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:T(\d\d:\d\d)(:\d\d)?(?:\.\d+)?(Z|[+-]\d\d:?\d\d)?)?)?)?$/;

/** Formats FHIR dates from their text: "2019" stays a year, and a time keeps the offset that its author wrote. */
export function dateFormatter(locale: string): (written: string) => string {
  const months = new Intl.DateTimeFormat(locale, {
    month: 'short',
    year: 'numeric',
    timeZone: 'UTC',
    calendar: 'gregory',
  });
  let days: Intl.DateTimeFormat | undefined;
  const known = new Map<string, string>();

  function dayText(year: string, month: string, day?: string): string | undefined {
    const padded = `${year}-${month}-${day ?? '01'}`;
    const date = new Date(padded);
    if (Number.isNaN(date.getTime()) || !date.toISOString().startsWith(padded) || year < '1000') return undefined;
    days ??= new Intl.DateTimeFormat(locale, {
      ...(months.resolvedOptions() as Intl.DateTimeFormatOptions),
      day: 'numeric',
    });
    // Isolated where it runs right to left, or a Latin name beside it would pull its day and year apart.
    return (day ? days : months).format(date).replace(/.*[\u0590-\u08ff].*/, '\u2068$&\u2069');
  }

  return (written) => {
    const [, year, month, day, time, seconds, offset] = WRITTEN.exec(written) ?? [];
    if (!year || !month) return written;
    const key = written.slice(0, 10);
    const date = known.get(key) ?? dayText(year, month, day);
    if (!date) return written; // Unreadable, or 30 February: show it as it came.
    known.set(key, date);
    if (!time) return date;
    const zone = offset ? ` UTC${/^(Z|.00:?00)$/.test(offset) ? '' : offset}` : '';
    return `${date} ${time}${seconds === ':00' ? '' : (seconds ?? '')}${zone}`;
  };
}

/** Such as 05/04/2008, which is not FHIR, and is April in one country and May in the next. */
export function isAmbiguousDate(text: string): boolean {
  return /^0?([1-9]|1[0-2])[./-](?!0?\1\b)0?([1-9]|1[0-2])[./-]\d{4}( [\d:]+)?$/.test(text);
}

/** For ordering only. */
export function timeOf(written: unknown): number | undefined {
  const time = typeof written === 'string' && /^\d{4}(-|$)/.test(written) ? Date.parse(written) : NaN;
  return Number.isNaN(time) ? undefined : time;
}

/** Whether the whole of a date is past, wherever on earth it was written: an end of "2026" lasts until 2027. */
export function isPast(written: unknown, now: number): boolean {
  if (typeof written !== 'string' || !WRITTEN.test(written)) return false;
  if (written.includes('T')) return Date.parse(written) < now;
  return written < new Date(now - 12 * 3_600_000).toISOString().slice(0, written.length);
}

/** Whether no part of a date has come yet, anywhere on earth. */
export function isToCome(written: unknown, now: number): boolean {
  return (timeOf(written) ?? now) > now + 14 * 3_600_000;
}

/** Whole years, or months for a child under two, on the reader's own calendar day. Only from a full birth date. */
export function ageOf(birthDate: unknown, now: number): { unit: 'year' | 'month'; value: number } | undefined {
  const [, year, month, day] = WRITTEN.exec(typeof birthDate === 'string' ? birthDate : '') ?? [];
  const today = new Date(now);
  const calendarMonths = (today.getFullYear() - Number(year)) * 12 + today.getMonth() + 1 - Number(month);
  const months = calendarMonths - (today.getDate() < Number(day) ? 1 : 0);
  if (!day || months < 0) return undefined;
  return months < 24 ? { unit: 'month', value: months } : { unit: 'year', value: Math.floor(months / 12) };
}
