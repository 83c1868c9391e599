// The other ways in which a form's choices may spell a value: in the page's language, and in English.
import { folded } from '../../core/base/text.js';

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

export function monthNames(month: number, tag: string): string[] {
  const day = new Date(2001, month - 1, 15);
  return (['long', 'short'] as const).flatMap((style) =>
    [tag, 'en'].map((each) => day.toLocaleDateString(each, { month: style, calendar: 'gregory' })),
  );
}

/** The tag as it was written, its base language, and that language's names. */
export function languageNames(written: string | undefined, tag: string): (string | undefined)[] {
  const base = written?.split('-')[0];
  if (!base) return [];
  return [
    written,
    base,
    ...[tag, 'en', base].map((each) => new Intl.DisplayNames(each, { type: 'language' }).of(base)),
  ];
}

/** A country's two-letter code, then its names. Empty where the text is neither. */
export function countryNames(written: string, tag: string): string[] {
  const tables = [tag, 'en'].map((each) => new Intl.DisplayNames(each, { type: 'region', fallback: 'none' }));
  const namesOf = (code: string): string[] => tables.flatMap((table) => table.of(code) ?? []);
  const wanted = folded(written === 'USA' ? 'US' : written);
  const code = LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).find((each) =>
    [each, ...namesOf(each)].some((spelling) => folded(spelling) === wanted),
  );
  // A withdrawn code, such as DD, has the name of the country that followed it.
  return code ? [new Intl.Locale('und', { region: code }).region ?? code, ...namesOf(code)] : [];
}
