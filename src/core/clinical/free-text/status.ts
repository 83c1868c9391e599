// Reads what a cell, a heading or a remark says of whether an entry holds.
import { folded } from '../../base/text.js';
import { isFiller, withoutDates } from './labels.js';

/** `completed` is said of things that are over, and of things that were only written down. */
export type WrittenStatus = 'current' | 'resolved' | 'past' | 'completed' | 'refuted' | 'provisional' | 'not-given';

const STATUSES: [WrittenStatus, RegExp][] = [
  [
    'current',
    /^(active|current|ordered|ongoing|chronic|taking|existing|continued?|continuing|currently (active|taking))$/,
  ],
  ['resolved', /^(resolved|recovered|cured)$/],
  [
    'past',
    /^(inactive|(discontinued|stopped)( by [\w .]+)?|d\/?c['’]?e?d|ended|expired|cancell?ed|historical|(no longer|not) (active|taking|taken))$/,
  ],
  ['completed', /^(completed?|given|administered)$/],
  ['refuted', /^(ruled out|refuted|excluded|disproved)$/],
  ['provisional', /^(rule out|r\/o|suspected|possible|probable|provisional|working|differential|unconfirmed)$/],
  ['not-given', /^((patient|parent) )?(refus\w+|declin\w+|object\w+|not (given|done|administered))\b/],
];
const LONGEST_STATUS = 80;

/** The status that a whole text is, with or without a label and a date: "Status: Resolved as of 1 June 2007". */
export function statusIn(text: string): WrittenStatus | undefined {
  if (text.length > LONGEST_STATUS) return undefined;
  const words = withoutDates(folded(text))
    .replace(/^\w* ?status\W*|\((qualifier value)?\)/g, '')
    .replace(/( (as of|since|on|in))?[\s\d.,:()-]*$/, '')
    .trim();
  return STATUSES.find(([, pattern]) => pattern.test(words))?.[0];
}

/** Whether a status tells how a problem is going, and so that it is there. */
export function tellsCourse(status: string): boolean {
  return /^(acute|new|(un)?stable|improv(ed|ing)|worse(ning)?|(un|well |poorly )?controlled)$/i.test(status);
}

/** The status that a line gives as one of its parts: "Asthma (active)", or "Asthma; Status: Active". */
export function statusesAmong(line: string): WrittenStatus[] {
  return line.split(/[;,|()[\]]| [-–:] ?|: /).flatMap((part) => statusIn(part) ?? []);
}

/** Under the title "Status", a letter or an abbreviation is enough, and words may follow: "Stopped by patient". */
const TITLED: [WrittenStatus, RegExp][] = [
  ['current', /^a$/],
  ['resolved', /^resolved\b/],
  [
    'past',
    /^[id]$|^((patient|pt|self)[ -])?(d\/?c(['’]?e?d)?|disc|discont\w*|stop(ped)?|ceased|inactive|cancell?ed|deleted|removed|voided|entered in error)\b/,
  ],
];

/** The same for a cell under the title "Status". */
export function statusesInColumn(cell: string): WrittenStatus[] {
  const among = statusesAmong(cell);
  if (among.length) return among;
  return saysNotTaken(cell) ? ['past'] : TITLED.flatMap(([status, pattern]) => (pattern.test(cell) ? status : []));
}

/** What a heading says of all that is under it. "Active and resolved problems" says nothing. */
export function statusUnder(heading: string): WrittenStatus | undefined {
  const words = folded(heading);
  const isCurrent = /(?<!(not|longer|non)[ -])\b(active|current|ongoing)\b/.test(words);
  const over =
    /\b(resolved|inactive|discontinued|stopped|ended|no longer|(past|previous|historical)(?= (prob|conc|diag|allerg|medica?[ti])))\b/.exec(
      words,
    )?.[1];
  if (isCurrent === !!over) return undefined;
  return isCurrent ? 'current' : over === 'resolved' ? 'resolved' : 'past';
}

/** Whether a line tells of an end anywhere, as in "onset 3 July; resolution 14 August". */
export function mentionsEnd(line: string): boolean {
  return /\b(resol|until|end(ed)?\b|stop|abate)/i.test(line);
}

const BEGINS_WITH_HOLD = /^(status: ?)?(currently |temporarily )?(on hold|hold|held|suspended|paused)\b/;
const ENDS_IN_HOLD = /\bhold( (until|since|from|as of) .*)?\.?$|^do not take$/;
/** Where the word means no hold today. */
const NOT_HOLDS = [
  /(\b(not|never|no|no longer|no need|off|from|without|was|previously)|n['’]?t) ((on|to|be|put|been) ){0,3}(hold|held)\b/g,
  /\b(hold|held):? (is |was )?(lifted|released|removed|ended|no$)/g,
  /\b(if|when)\b[^.;:–-]{0,40}([<>]|\b(below|under|above|over|than)\b)([^.;:–-]|\.\d){0,20} hold\b/g,
];
/** "Hold if the pulse is under 50" is a condition of a medicine that is being taken, and "hold breath" is advice. */
const NO_HOLD_TODAY =
  /^hold\b.*([\d<>]|\b(if|when|unless|breath|in|under|the|upright|\w*days|weekends)\b)|\b(if|when|unless)\b/;

/** Whether a cell or a remark says that a medicine is paused. */
export function saysHeld(text: string): boolean {
  if (!/hold|held|suspended|paused|do not take/i.test(text)) return false;
  const rest = NOT_HOLDS.reduce((words, pattern) => words.replace(pattern, '…'), folded(text).trim());
  const begins = (sentence: string): boolean =>
    BEGINS_WITH_HOLD.test(sentence) && !NO_HOLD_TODAY.test(withoutDates(sentence));
  return ENDS_IN_HOLD.test(rest) || rest.split(/[.;] /).some(begins);
}

/** Whether a text says that the patient does not take a medicine. */
export function saysNotTaken(text: string): boolean {
  return /\b(not|no longer|never|stopped)[ -](being )?tak(e|en|ing)\b(?![ -](as|with|if|more|it as))/.test(
    folded(text),
  );
}

const DENIED_BEFORE =
  /^(the )?(patient )?(has |is |does |do )?(no|not|never|denies|without|negative for|refused|declined|ruled out|refuted)( (known|history|of|evidence|allergic|allergy|to|have|had|take|taking|give|given|use))* ◊( allerg(y|ies))?$/;
const DENIED_AFTER =
  /^◊( allergy)? (ruled out|refuted|denied|refused|declined|no (known )?allergy|not (allergic|present|given|taken|taking))$/;

/** Whether a row says of the thing with this name that it is not so, and says nothing else. */
export function deniesOnly(cells: string[], name: string): boolean {
  const spaced = (text: string): string =>
    folded(text)
      .replace(/[^\p{L}\d]+/gu, ' ')
      .trim();
  const spelled = new RegExp(`${spaced(name)}s?`);
  const denies = (some: string[]): boolean => {
    const words = spaced(withoutDates(folded(some.join(' ')))).replace(spelled, '◊');
    return DENIED_BEFORE.test(words) || DENIED_AFTER.test(words);
  };
  const telling = cells.filter((cell) => !isFiller(cell) || /\b(no|not)\b.*(allerg|taken|taking|present)/i.test(cell));
  const unrepeated = telling.filter(
    (cell) => !/^(refuted|not-given)$/.test(statusIn(cell) ?? '') || spelled.test(spaced(cell)),
  );
  const isOwnDenial = unrepeated.join() === name && /^no [\w ]+ \((ruled out|refuted)\)$/i.test(name);
  return denies(telling) || denies(unrepeated) || isOwnDenial;
}
