// The other ways in which a form's choices may spell a value: in the page's language, and in English.
import { folded } from '../base/text.js';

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

const US_STATES = `AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut,DE Delaware,
  DC District of Columbia,FL Florida,GA Georgia,HI Hawaii,ID Idaho,IL Illinois,IN Indiana,IA Iowa,KS Kansas,KY Kentucky,
  LA Louisiana,ME Maine,MD Maryland,MA Massachusetts,MI Michigan,MN Minnesota,MS Mississippi,MO Missouri,MT Montana,
  NE Nebraska,NV Nevada,NH New Hampshire,NJ New Jersey,NM New Mexico,NY New York,NC North Carolina,ND North Dakota,OH Ohio,
  OK Oklahoma,OR Oregon,PA Pennsylvania,PR Puerto Rico,RI Rhode Island,SC South Carolina,SD South Dakota,TN Tennessee,
  TX Texas,UT Utah,VT Vermont,VA Virginia,WA Washington,WV West Virginia,WI Wisconsin,WY Wyoming`;

/** A US state's two letters and its name. Empty for any other. */
export function stateNames(written = ''): string[] {
  const states = US_STATES.split(/,\s*/).map((state) => [state.slice(0, 2), state.slice(3)]);
  return states.find((names) => names.some((name) => folded(name) === folded(written))) ?? [];
}

export function editDistance(one: string, other: string): number {
  let costs = Array.from({ length: other.length + 1 }, (_, at) => at);
  for (const [row, letter] of [...one].entries()) {
    const next = [row + 1];
    for (let at = 0; at < other.length; at++) {
      const replaced = (costs[at] ?? 0) + Number(letter !== other[at]);
      next.push(Math.min(replaced, (costs[at + 1] ?? 0) + 1, (next[at] ?? 0) + 1));
    }
    costs = next;
  }
  return costs.at(-1) ?? 0;
}
