// What written directions mean, where they are plain English or the usual Latin. It reads no taper.
import { lookUp } from '../../base/json.js';
import { folded } from '../../base/text.js';
import { NUMBER, numberFrom, PIECE, rounded, unitOf, withFigures } from '../drugs/amounts.js';
import { tellingWords } from './labels.js';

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
  /** Such as `fri`, where it is taken only on some days of the week. */
  weekdays: string[];
  /** What is said of a maximum, a supply, a strength or a wait, which is none of the above. */
  limits: string[];
  /** A dose that may be taken on top of the schedule, as it is written. */
  extras: string[];
  /** When to hold a dose, and other advice whose figures are no part of the schedule. */
  advice: string[];
  /** Words that were not understood, and that change none of the above as far as we can tell. */
  remarks: string[];
}

const DAYS_IN: Record<string, number> = { h: 1 / 24, d: 1, w: 7, m: 30 };
const LATIN: Record<string, number> = { qd: 1, bid: 2, bd: 2, tid: 3, tds: 3, qid: 4, qds: 4, qod: 0.5 };
const TIMES_OF_DAY: [string, RegExp][] = [
  ['morning', /\b(mornings?|q?am|mane|breakfast)\b/g],
  ['noon', /\b(noon|mid-?day|lunch(time)?)\b/g],
  ['afternoon', /\bafternoons?\b/g],
  ['evening', /\b(evenings?|q?pm|dinner|supper)\b/g],
  ['bedtime', /\b(bed ?time|nights?|nightly|q?hs|nocte|hour of sleep)\b/g],
];
const LONGEST_DIRECTIONS = 500;

const SPAN = `(${NUMBER})(?: ?(?:-|to|or) ?(${NUMBER}))?`;
const TIME = '(h(?:ours?|rs?)?|d(?:ays?)?|w(?:eeks?|ks?)?|mo(?:nths?)?)\\b';
const PER = '(?:(?:a|per|each|every|in a|/) ?(day|week|month)|(dai|week|month)ly)\\b';
const TIMES_PER = new RegExp(`${SPAN} ?(?:times?|x)[ -]?${PER}`, 'g');
const IN_LATIN = new RegExp(`\\b(${Object.keys(LATIN).join('|')})\\b`, 'g');
const EVERY = new RegExp(
  `\\b(?:1 times? )?(?!${PER})(?:every|each|q) ?(?:${SPAN} ?)?${TIME}|(?:${SPAN}[ -]?|\\b)(h)ourly`,
  'g',
);
// "In a week" is a date.
const ONCE_PER = new RegExp(`(?<!\\b(?:in|within|after) )(?!in )(?:\\b|(?=/))${PER}`, 'g');
const EACH_DAY_AT =
  /\b(every|each) (morning|afternoon|evening|night)|\b(q[ap]m|qhs|nightly|mane|nocte|bed ?time|sleep)\b/;
const HOW_OFTEN = [TIMES_PER, IN_LATIN, EVERY, ONCE_PER, EACH_DAY_AT, /\b(every \w|at night|[2-9] times)/];
const AS_NEEDED = /\b(prn|(as|when|if)[- ](needed|required|necessary)|up to(?= (; )?\d ?(times|x)\b))\b/g;
/** A form's question with its answer, as in "PRN: No". "PRN: no more than 3" is none. */
const NOT_AS_NEEDED = /\b(prn|as[- ]needed) ?[:=?] ?(no?|false)(?= ?([;,.|)]|\w+:|$))/g;
const WEEKDAY = String.raw`\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:days?)?\b`;
const ON_WEEKDAY = new RegExp(`(?:\\bon )?(${WEEKDAY})`, 'g');
// Read word by word, these would mislead: "Monday to Friday", "every other Friday", "in the sun" and "at 8 am".
const MISLEADING = new RegExp(
  `(\\d|[-–]|\\b(to|the|by|for)) ?${WEEKDAY}|\\bat \\d{1,2} ?[ap]m\\b|\\d ?[ap]m (daily|every)`,
);
// People have different numbers of them.
const AT_EACH_MEAL = /\b((each|every|all) meals?|(meals|q?[ap]c) ?(and|&))(?![a-z])/;
const LENGTH = new RegExp(`\\b(?:for|x|duration:) ?(${NUMBER}|a) ?${TIME}`, 'g');
const AMOUNT = new RegExp(`${SPAN}(?![\\d.,]* ?times?\\b) ?(\\p{L}+)?`, 'gu');
// A limit, a stock, a strength or a pharmacy's number is no dose.
const NO_DOSE = new RegExp(
  `\\b(?:max\\w*|(?:do )?not (?:to )?exceed|no more than|(?:\\d+ )?refills?|qty|quantity|disp\\w*|pharmacy(?=:))\\b.*?(?:[.;](?!\\d)|$)|# ?\\d+ \\w+,|\\btype \\d\\b|(?:${NUMBER}) ?(?:mg|mcg) ?/ ?(?:\\d+ ?)?(?:ml|actuat\\w*)`,
  'g',
);
// With any of these there is more than one schedule, or a dose that depends on something.
const INTRICATE =
  /\d|\b(then|except|alternat\w+|taper\w*|increas\w+|decreas\w+|reduc\w+|divided|sliding|titrat\w+|followed|was|previously|instead|other|off|(not|never) (take|give|use|on)|stop\w*|restart|resume|kg|m2|half|mwf|(week)?days|weekends?|only (if|when|on))\b/;
const FILLER =
  /^(take[sn]?|give|use|apply|inject|inhale|instill|chew|by|via|mouth|po|oral(ly)?|route|(intra|sub)\w+|sc|sq|iv|im|inject(ion|able)|inhal\w+|respiratory|a|an|the|in|at|of|and|to|for|with|total|every|each|s)$/;

/** Up to a stop that ends no abbreviation and is in no number. */
const SENTENCE = /(?:[^.;)\n]|(?<=\b[a-z])\.|\.(?=\d)|(?<=\(s)\))+/g;
const MORE = String.raw`\b((extra|additional|another|second)(?= ?($|[\d,]|one|two|half|dose|tab|cap|pill|puff|spray|unit|prn|(as|if|at|in|for|when) ))|repeat|double(?![ -]strength))`;
const SAYS_MORE = new RegExp(MORE);
const OPENS_EXTRA = new RegExp(
  String.raw`^ ?(if|take|use|give)\b|\b(may|can|ok(ay)? to|plus)\b|(\band|&) (?=take|\d|one|two|every|q ?\d|prn|as |if )|` +
    String.raw`\b((take|use|give|and|with) )?((an?|one|two|\d) )?${MORE}`,
  'g',
);
/** Doses so close together are for an attack, whether or not that is said, and so no regular schedule. */
const FOR_AN_ATTACK = /\b(every |q ?)\d[\d to-]{0,8}min|\b(at|with) (the )?(onset|first sign)/;
const OPENS_ADVICE =
  /\b((hold|skip|stop|discontinue)( \w+){0,2} (if|for|when|while)|(do not|don['’]?t)(?! (take|use|give)\b(?! (with|if|more|within|other)))|avoid|call|notify|(?<!to )check|monitor|rinse|drink|separate|remain|stay|wait|discard|store|goal|target|indications?|dx|diagnosis)\b|^ ?if\b(?=.*\b(call|notify|contact|hold|skip)\b)|\b(note )?dose (in|de)creased?\W*$/g;
const CHANGES_SCHEDULE = new RegExp(
  String.raw`${WEEKDAY}|\b(then|except|instead|double|weekends?|(?<!\d )days|until|prn|as needed|(for|x) ?\d+ ?(d|w|mo)\w*|0\.5|(increas|decreas|reduc|taper|titrat)\w* \w+)\b`,
);
// Before a meal or before bed, it says nothing of how much or how often.
const LEAD_TIME = new RegExp(
  `${SPAN} ?(?:min(?:ute)?s?|h(?:ou)?rs?)(?= (?:before|after|prior to) (?:\\w+ ){0,2}(?:meal|food|eating|breakfast|lunch|dinner|supper|bed))`,
  'g',
);

const DIRECTION_WORDS =
  /^(take|give|inject|apply|inhale|use|one|two|three|four|six|eight|twelve|once|twice|times?|every|each|other|daily|weekly|monthly|nightly|days?|weeks?|hours?|needed|directed|prn|[btq]id|mouth|orally|units?|puffs?|morning|evening|bedtime|night|meals?)$/;
/** What no longer holds, up to the end of its clause: "(was 10 mg)", "reduced from 10 mg to…". */
export const FORMER =
  /\b(was|previously|formerly|instead of|(\w+ed|up|down) from) (on |taking )?(\d|onc?e|tw).{0,80}?(?=[;)]|[,.] | to | now |$)/gim;

/** What has not been read of a text. */
class Unread {
  text: string;

  constructor(written: string) {
    this.text = withFigures(written);
  }

  /** What the pattern's matches mean. They are then no longer part of the text. */
  take<Meaning>(pattern: RegExp, read: (parts: (string | undefined)[]) => Meaning | undefined): Meaning[] {
    const found: Meaning[] = [];
    this.text = this.text.replace(pattern, (whole: string, ...parts: (string | undefined)[]) => {
      const meaning = read([whole, ...parts]);
      if (meaning === undefined) return whole;
      found.push(meaning);
      return ' ; ';
    });
    return found;
  }
}

/** One place where a text counts the doses, or the time between them. */
export interface Frequency {
  dosesPerDay: Span;
  /** "Every 6 hours", which is stricter than four times a day. */
  isByTheClock?: boolean;
}

function takeFrequencies(rest: Unread): Frequency[] {
  return [
    ...rest.take(TIMES_PER, ([, least, most, unit, adverb]) => ({
      dosesPerDay: scaled(spanOf(least, most), 1 / daysIn(unit ?? adverb)),
    })),
    ...rest.take(IN_LATIN, ([word]) => ({ dosesPerDay: scaled([1, 1], lookUp(LATIN, word) ?? 0) })),
    ...rest.take(EVERY, ([, , , least, most, unit, hours, mostHours, hour]) => {
      const [shortest, longest] = spanOf(least ?? hours, most ?? mostHours);
      const days = daysIn(unit ?? hour);
      return { dosesPerDay: scaled([1 / longest, 1 / shortest], 1 / days), isByTheClock: days < 1 };
    }),
  ];
}

/** They are found even in a text that `readDirections` cannot read whole. */
export function frequenciesIn(written: string): Frequency[] {
  return takeFrequencies(new Unread(written));
}

export function saysHowOften(written: string): boolean {
  const text = withFigures(written);
  return HOW_OFTEN.some((pattern) => text.search(pattern) >= 0);
}

export function saysAsNeeded(written: string): boolean {
  return withFigures(written).replace(NOT_AS_NEEDED, '').search(AS_NEEDED) >= 0;
}

/** Whether directions give a regular dose, and say "as needed" only of one beside it. */
export function isAsNeededOnlyForExtra(written: string): boolean {
  const { schedule, extras } = partsOf(written);
  return extras.some(saysAsNeeded) && !saysAsNeeded(schedule);
}

/** Sets apart what follows a schedule and leaves it standing. */
function partsOf(written: string): Pick<Directions, 'extras' | 'advice'> & { schedule: string } {
  const extras: string[] = [];
  const advice: string[] = [];
  const text = folded(written);
  if (text.length > LONGEST_DIRECTIONS) return { schedule: text, extras, advice };
  const schedule = text.replace(SENTENCE, (sentence, start: number) => {
    for (const [opening, fits, found] of [
      [OPENS_EXTRA, isExtra, extras],
      [OPENS_ADVICE, isAdvice, advice],
    ] as const) {
      for (const { index } of sentence.matchAll(opening)) {
        const [before, clause] = [text.slice(0, start + index), sentence.slice(index)];
        if (!fits(withFigures(clause).trim(), before) || !saysHowOften(before)) continue;
        found.push(clause);
        return sentence.slice(0, index);
      }
    }
    return sentence;
  });
  return { schedule, extras, advice };
}

function isExtra(clause: string, before: string): boolean {
  const isAsNeeded = clause.search(AS_NEEDED) >= 0;
  const isAllowed = /^(may|can|ok)/.test(clause);
  if (FOR_AN_ATTACK.test(withFigures(before))) return false;
  if (/\b(not|never|no(?! more)|then|increas\w+)\b/.test(clause)) return false;
  if (/\b(not|no|never|don['’]?t|hold|skip)( \w+){0,2} $/.test(before)) return false;
  if (SAYS_MORE.test(clause)) return isAsNeeded || /\b(may|can|ok|okay|if|when)\b|(?<!second.*)\bfor\b/.test(clause);
  // "Morning and 1 at night as needed" may all be as needed, and "up to 4 tablets" is a limit.
  if (!isAsNeeded || /\bup to\b/.test(clause) || TIMES_OF_DAY.some(([, time]) => clause.search(time) >= 0))
    return false;
  if (/^(and|plus|&) (every|q ?\d|prn|as |if )/.test(clause)) return true;
  // A second sentence with a schedule of its own may only say the first again.
  const isFurther = isAllowed || /^(and|plus|&)/.test(clause) || !saysHowOften(clause);
  return isFurther && givesDose(clause) && givesDose(withFigures(before));
}

/** Only such as would be misread. Any other is read as remarks. */
function isAdvice(clause: string): boolean {
  const isMisread = INTRICATE.test(clause) || saysHowOften(clause);
  const isOfSchedule = CHANGES_SCHEDULE.test(clause) || givesDose(clause);
  return isMisread && !isOfSchedule && clause.search(NO_DOSE) !== 0;
}

function givesDose(clause: string): boolean {
  const amounts = [...clause.replace(/(mg|mmol|meq) ?\/ ?d?l\b/g, '').matchAll(AMOUNT)];
  return /(^|\b(take|give|use) )\d/.test(clause) || amounts.some(([, , , word = '']) => unitOf(word));
}

/** Whether a text tells how to take something, and not what. */
export function isOnlyDirections(text: string): boolean {
  const words = tellingWords(text);
  return words.length > 0 && words.every((word) => DIRECTION_WORDS.test(word));
}

/**
 * Nothing where the text says more than one plain schedule.
 * @example readDirections('1 tab PO BID x 7d') // One piece, twice a day, for seven days
 */
export function readDirections(written: string): Directions | undefined {
  if (written.length > LONGEST_DIRECTIONS) return undefined;
  const { schedule, extras, advice } = partsOf(written);
  const rest = new Unread(schedule);
  if (MISLEADING.test(rest.text)) return undefined;
  const limits = rest.take(NO_DOSE, ([whole]) => whole);
  rest.take(NOT_AS_NEEDED, () => true);
  const asNeeded = rest.take(AS_NEEDED, () => true).length > 0;
  const lengths = rest.take(LENGTH, ([, count = '', unit]) => (count === 'a' ? 1 : numberFrom(count)) * daysIn(unit));
  const counted = takeFrequencies(rest).map(({ dosesPerDay }) => dosesPerDay);
  limits.push(...rest.take(LEAD_TIME, ([whole]) => whole));
  const plain = rest.take(ONCE_PER, ([, unit, adverb]) => scaled([1, 1], 1 / daysIn(unit ?? adverb)));
  const weekdays = [...new Set(rest.take(ON_WEEKDAY, ([, day]) => day?.slice(0, 3)))];
  if (!counted.length && AT_EACH_MEAL.test(rest.text)) return undefined;
  const isRegular = EACH_DAY_AT.test(rest.text);
  const times = TIMES_OF_DAY.flatMap(([time, pattern]) => rest.take(pattern, () => time).slice(0, 1));
  const amounts = rest.take(AMOUNT, ([, least, most, word]) => {
    const [unit, factor] = !word || FILLER.test(word) ? (unitOf(word ?? '') ?? [PIECE, 1]) : (unitOf(word) ?? []);
    return unit && factor ? ([unit, scaled(spanOf(least, most), factor)] as const) : undefined;
  });
  const remarks = (rest.text.match(/\p{L}+/gu) ?? []).filter((word) => !FILLER.test(word));
  // Any other word may make a day that of a start, an end or an exception.
  if (weekdays.length && (remarks.length || times.length > 1)) return undefined;
  // "Every evening at bedtime" and "with breakfast or lunch" are each one dose.
  const isListed = times.length > 1 && /\band\b|[&,+/]/.test(rest.text) && !remarks.includes('or');
  const implied = isListed ? [scaled([1, 1], times.length)] : [...plain, ...(isRegular ? [spanOf()] : [])];
  const weekly = [scaled([1, 1], weekdays.length / 7), ...counted, ...plain];
  const [dosesPerDay, ...others] = weekdays.length ? weekly : counted.length ? counted : implied;
  const fits = (each: Span): boolean => !!dosesPerDay && isNear(each, dosesPerDay);
  const byUnit = new Map(amounts);
  // "10 mg daily, twice a day" may give a total, which is not the amount of one dose.
  const mayBeTotal = counted.length > 0 && amounts.length > 0 && !plain.every(fits);
  const isOneSchedule =
    others.every(fits) &&
    amounts.every(([unit, span]) => String(span) === String(byUnit.get(unit))) &&
    new Set(lengths).size < 2;
  if (!isOneSchedule || mayBeTotal || INTRICATE.test(rest.text)) return undefined;
  return { amounts: byUnit, dosesPerDay, days: lengths[0], asNeeded, times, weekdays, limits, extras, advice, remarks };
}

/** Equal, but for the difference between a month and four weeks. */
export function isNear(one: Span, other: Span): boolean {
  return one.every((value, at) => Math.abs(value / (other[at] ?? 0) - 1) < 0.08);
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
