// Whether an entry's codes agree with what its section's text says of it.
import type { Extension } from 'fhir/r4.js';
import { NO } from '../../../base/negation.js';
import type { XmlElement } from '../../xml/element.js';
import type { Scope } from '../scope.js';
import type { Line } from '../section-text.js';
import { descendants, first } from '../tree.js';

const AT_ODDS: Extension = { url: 'urn:shl-elements:at-odds-with-text', valueBoolean: true };

const CURRENT = /^(status: ?)?(active|current|ordered|ongoing|chronic|taking)$/;
const PAST = /^(status: ?)?(resolved|inactive|discontinued|stopped|cancell?ed|no longer active|not active|not taking)$/;
const HELD = /^(status: ?)?(on hold|hold|held|suspended|paused)\b/;
const ENDS_IN_HOLD = /\bhold( until .*)?$|^do not take$/;
/** Where the word means no hold today. */
const NOT_HOLDS = [
  /(\b(not|never|no|no longer|no need|off|from|without)|n['’]?t) ((on|to|be|put|been) ){0,3}(hold|held)\b/g,
  /\b(hold|held):? (is |was )?(lifted|released|removed|ended|no$)/g,
  /\b(if|when)\b[^.;:–-]{0,40}([<>]|\b(below|under|above|over|than)\b)([^.;:–-]|\.\d){0,20} hold\b/g,
];
/** Anywhere in a line. */
export const DENIAL = new RegExp(`\\b(${NO}|never|without|negative|ruled out|refuted|refused|declined)\\b`);

/** What the text says of an entry's status, where one line is about it and has a cell that says so. */
export function statusInText(lines: Line[]): 'current' | 'past' | undefined {
  const cells = lines.length === 1 ? (lines[0]?.cells ?? []) : [];
  const [isCurrent, isPast] = [CURRENT, PAST].map((status) => cells.some((cell) => status.test(cell)));
  return isCurrent === isPast ? undefined : isCurrent ? 'current' : 'past';
}

/** "Hold if the pulse is under 50" is a condition of a medicine that is being taken, and no hold. */
export function isHeldInText([line, ...others]: Line[]): boolean {
  const saysHeld = (cell: string): boolean =>
    ENDS_IN_HOLD.test(cell) || (HELD.test(cell) && !/[\d<>]|\b(if|when|unless)\b/.test(cell));
  return (
    !others.length &&
    !!line?.cells.some((cell) => saysHeld(NOT_HOLDS.reduce((rest, words) => rest.replace(words, '…'), cell)))
  );
}

/** Whether there are lines, and each of them says this. */
export function allSay(lines: Line[], words: RegExp): boolean {
  return lines.length > 0 && lines.every(({ text }) => words.test(text));
}

/** Whether the text has struck out an entry, or its name. */
export function isStruckOut(statement: XmlElement, { references }: Scope): boolean {
  const holders = [first(statement, 'text'), descendants(statement, 'originalText')[0]];
  return holders.some((holder) => references.isDeleted(holder));
}

/** The extensions of an entry that may be at odds with the text, which is then shown. */
export function oddsMark(isAtOdds: boolean, { text }: Scope): Extension[] {
  if (isAtOdds) text.show();
  return isAtOdds ? [AT_ODDS] : [];
}

/** The lines that bear out "none known". Where the text names something instead, there are none. */
export function linesOfAbsence({ text }: Scope, statement: XmlElement): Line[] | undefined {
  const about = text.linesAbout(statement);
  const lines = about.length ? about : text.lines;
  const saysUnknown = lines.some((line) =>
    /no (\w+ ){0,2}(information|data)|not (asked|assessed|available)/.test(line.text),
  );
  return !saysUnknown && lines.every((line) => DENIAL.test(line.text)) ? lines : undefined;
}
