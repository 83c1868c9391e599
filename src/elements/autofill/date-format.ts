// Dates in a field's own format. Which number is the day is never guessed.

const PART = 'yyyy|aaaa|jjjj|yy|aa|mmm|mm|m|dd|d|jj|tt|gg';
const FORMAT = new RegExp(`(?<![a-z])(?:${PART})(?:[-/. ,]{0,3}(?:${PART})){0,2}(?![a-z])`, 'gi');
const ORDERS = ['YYYY-MM-DD', 'MM-DD-YYYY', 'DD-MM-YYYY'];
/** No month is the 31st. */
const TELLING_DATE = '1999-12-31';

/** 0 for a year, 1 for a month and 2 for a day, by the letters of English, French, Spanish, German and Italian. */
const placeOf = (part: string): number => (/^(y|a|jjjj)/i.test(part) ? 0 : /^m/i.test(part) ? 1 : 2);

/** The format in a text such as "Birth date (MM/DD/YYYY)". */
export function dateFormatIn(text: string): string | undefined {
  return text.match(FORMAT)?.find((format) => {
    const parts = format.match(new RegExp(PART, 'gi')) ?? [];
    const places = parts.map(placeOf).sort();
    return places.every((place, at) => place === at) && (parts.length > 1 || format.length === 4);
  });
}

/** The one format that a field's pattern takes, where it takes only one order. */
export function dateFormatOf(accepts: (text: string) => boolean): string | undefined {
  const taken = ORDERS.flatMap(
    (order) =>
      ['-', '/', '.', '']
        .map((separator) => order.replaceAll('-', separator))
        .find((format) => accepts(formatDate(TELLING_DATE, format, 'en') ?? '')) ?? [],
  );
  return taken.length === 1 ? taken[0] : undefined;
}

/** Gives nothing where the format needs a part that the date lacks. */
export function formatDate(date: string, format: string, tag: string): string | undefined {
  const numbers = date.split('-');
  const parts = new RegExp(PART, 'gi');
  if (format.match(parts)?.some((part) => !numbers[placeOf(part)])) return undefined;
  return format.replace(parts, (part) => {
    const number = numbers[placeOf(part)] ?? '';
    if (part.length === 3) return new Date(2001, Number(number) - 1, 15).toLocaleString(tag, { month: 'short' });
    return part.length === 1 ? String(Number(number)) : number.slice(-part.length);
  });
}

/** A mask keeps the digits of 1961-03-09, and regroups them as 19/61/0309. */
export function isSameDate(written: string, held: string): boolean {
  const groupsOf = (text: string): string =>
    (text.toLowerCase().match(/\d+|\p{L}+/gu) ?? []).join().replace(/\b0/g, '');
  return groupsOf(written) === groupsOf(held);
}
