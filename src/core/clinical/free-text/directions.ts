// What written directions mean, where they are plain English or the usual Latin. It reads no taper and no condition.
import { lookUp } from '../../base/json.js';
import { folded } from '../../base/text.js';
import { NUMBER, numberFrom, PIECE, rounded, unitOf } from './amounts.js';

/** The least and the most. They are equal for a single number. */
export type Span = readonly [number, number];

export interface Directions {
  /** One dose, by unit, in each way that it is given. */
  amounts: Map<string, Span>;
  dosesPerDay?: Span;
  /** How long the course lasts. */
  days?: number;
  asNeeded: boolean;
  /** Such as `morning` or `bedtime`. */
  times: string[];
  /** What is said of a maximum, a supply or a strength, which is none of the above. */
  limits: string[];
  /** Words that were not understood, and that change none of the above as far as we can tell. */
  remarks: string[];
}

const NUMBER_WORDS = 'zero one two three four five six seven eight nine ten eleven twelve'.split(' ');
const DAYS_IN: Record<string, number> = { h: 1 / 24, d: 1, w: 7, m: 30 };
const LATIN: Record<string, number> = { qd: 1, bid: 2, bd: 2, tid: 3, tds: 3, qid: 4, qds: 4, qod: 0.5 };
const TIMES_OF_DAY: [string, RegExp][] = [
  ['morning', /\b(mornings?|q?am|mane|breakfast)\b/g],
  ['evening', /\b(evenings?|q?pm|dinner|supper)\b/g],
  ['bedtime', /\b(bed ?time|nights?|nightly|q?hs|nocte|hour of sleep)\b/g],
];
const LONGEST_DIRECTIONS = 500;

const SPAN = `(${NUMBER})(?: ?(?:-|to|or) ?(${NUMBER}))?`;
const TIME = '(h(?:ours?|rs?)?|d(?:ays?)?|w(?:eeks?|ks?)?|mo(?:nths?)?)\\b';
const PER = '(?:(?:a|per|each|every|in a|/) ?(day|week|month)|(dai|week|month)ly)\\b';
const TIMES_PER = new RegExp(`${SPAN} ?(?:times?|x) ?${PER}`, 'g');
const EVERY = new RegExp(`\\b(?:1 times? )?(?:every|each|q) ?(?:${SPAN} ?)?${TIME}|${SPAN}[ -]?(h)ourly`, 'g');
const ONCE_PER = new RegExp(`(?:\\b|(?=/))${PER}`, 'g');
const LENGTH = new RegExp(`\\b(?:for|x) ?(${NUMBER}|a) ?${TIME}`, 'g');
const AMOUNT = new RegExp(`${SPAN}(?![\\d.,]* ?times?\\b) ?(\\p{L}+)?`, 'gu');
// A limit, a stock or a strength is no dose.
const NO_DOSE = new RegExp(
  `\\b(?:max\\w*|(?:do )?not (?:to )?exceed|no more than|refills?|qty|quantity|disp\\w*)\\b.*?(?:[.;](?!\\d)|$)|(?:${NUMBER}) ?(?:mg|mcg) ?/ ?(?:\\d+ ?)?(?:ml|actuat\\w*)`,
  'g',
);
// With any of these there is more than one schedule, or a dose that depends on something.
const INTRICATE =
  /\d|\b(then|except|alternat\w+|taper\w*|increas\w+|decreas\w+|reduc\w+|divided|sliding|titrat\w+|followed|was|previously|instead|other|off|(not|never) (take|give|use|on)|stop\w*|kg|m2|half|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(days?)?|mwf)\b/;
const FILLER =
  /^(take[sn]?|give|use|apply|inject|inhale|instill|chew|by|via|mouth|po|oral(ly)?|route|(intra|sub)\w+|sc|sq|iv|im|inject(ion|able)|inhal\w+|respiratory|a|an|the|in|at|of|and|to|for|with|total|every|each|s)$/;

/**
 * Nothing where the text says more than one plain schedule.
 * @example readDirections('1 tab PO BID x 7d') // One piece, twice a day, for seven days
 */
export function readDirections(written: string): Directions | undefined {
  if (written.length > LONGEST_DIRECTIONS) return undefined;
  let rest = withFigures(written);
  /** What the pattern's matches mean. They are then no longer part of the text. */
  const take = <Meaning>(pattern: RegExp, read: (parts: (string | undefined)[]) => Meaning | undefined): Meaning[] => {
    const found: Meaning[] = [];
    rest = rest.replace(pattern, (whole: string, ...parts: (string | undefined)[]) => {
      const meaning = read([whole, ...parts]);
      if (meaning === undefined) return whole;
      found.push(meaning);
      return ' ; ';
    });
    return found;
  };
  const limits = take(NO_DOSE, ([whole]) => whole);
  const asNeeded = take(/\b(prn|(as|when|if) (needed|required|necessary))\b/g, () => true).length > 0;
  const lengths = take(LENGTH, ([, count = '', unit]) => (count === 'a' ? 1 : numberFrom(count)) * daysIn(unit));
  const frequencies = [
    ...take(TIMES_PER, ([, least, most, unit, adverb]) => scaled(spanOf(least, most), 1 / daysIn(unit ?? adverb))),
    ...take(/\b(qd|bid|bd|tid|tds|qid|qds|qod)\b/g, ([word]) => scaled([1, 1], lookUp(LATIN, word) ?? 0)),
    ...take(EVERY, ([, least, most, unit, hours, mostHours, hour]) => {
      const [shortest, longest] = spanOf(least ?? hours, most ?? mostHours);
      return scaled([1 / longest, 1 / shortest], 1 / daysIn(unit ?? hour));
    }),
  ];
  // "10 mg daily in two doses" gives a total, which is not the amount of one dose.
  const plain = take(ONCE_PER, ([, unit, adverb]) => scaled([1, 1], 1 / daysIn(unit ?? adverb)));
  const isRegular = /\b(every|each) (morning|evening|night)|\b(q[ap]m|qhs|nightly|mane|nocte|bed ?time|sleep)\b/.test(
    rest,
  );
  const times = TIMES_OF_DAY.flatMap(([time, pattern]) => take(pattern, () => time).slice(0, 1));
  const amounts = take(AMOUNT, ([, least, most, word]) => {
    const [unit, factor] = !word || FILLER.test(word) ? (unitOf(word ?? '') ?? [PIECE, 1]) : (unitOf(word) ?? []);
    return unit && factor ? ([unit, scaled(spanOf(least, most), factor)] as const) : undefined;
  });
  const daily = times.length > 1 || isRegular ? [scaled([1, 1], times.length)] : [];
  const [dosesPerDay, ...others] = frequencies.length ? frequencies : times.length > 1 ? daily : [...plain, ...daily];
  const byUnit = new Map(amounts);
  const isOneSchedule =
    others.every((each) => dosesPerDay && isNear(each, dosesPerDay)) &&
    amounts.every(([unit, span]) => String(span) === String(byUnit.get(unit))) &&
    new Set(lengths).size < 2 &&
    !(
      plain.length &&
      frequencies.length &&
      amounts.length &&
      !plain.every((each) => dosesPerDay && isNear(each, dosesPerDay))
    );
  if (!isOneSchedule || INTRICATE.test(rest)) return undefined;
  const remarks = (rest.match(/\p{L}+/gu) ?? []).filter((word) => !FILLER.test(word));
  return { amounts: byUnit, dosesPerDay, days: lengths[0], asNeeded, times, limits, remarks };
}

/** Equal, but for the difference between a month and four weeks. */
export function isNear(one: Span, other: Span): boolean {
  return one.every((value, at) => Math.abs(value / (other[at] ?? 0) - 1) < 0.08);
}

function withFigures(written: string): string {
  return folded(written)
    .replace(/\(s\)/g, 's')
    .replace(/\b(?:[a-z]\.){2,}/g, (letters) => letters.replaceAll('.', ''))
    .replace(/\b(one[ -]half|half( an?)?|1[/⁄]2)\b/g, '0.5')
    .replace(/\b[a-z]+\b/g, (word) => (NUMBER_WORDS.includes(word) ? String(NUMBER_WORDS.indexOf(word)) : word))
    .replace(/\b(\d+) \(\1\)/g, '$1')
    .replace(/\b(\d+) (?:and (?:a )?)?0\.5/g, '$1.5')
    .replace(/\b(once|twice|thrice)\b/g, (word) => `; ${['once', 'twice', 'thrice'].indexOf(word) + 1} times`)
    .replace(/\bevery other\b/g, 'every 2')
    .replace(/\s+/g, ' ');
}

function daysIn(unit = ''): number {
  return lookUp(DAYS_IN, unit[0]) ?? 1;
}

function spanOf(least = '1', most = least): Span {
  return [numberFrom(least), numberFrom(most)];
}

export function scaled([least, most]: Span, factor: number): Span {
  return [rounded(least * factor), rounded(most * factor)];
}
