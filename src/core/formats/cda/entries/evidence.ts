// Whether an entry holds today. Its own status, its concern's, its dates, its row and its heading are weighed here.
// Words can keep an entry current, or put it in doubt. They end one only together with a code or a date.
import type { CodeableConcept, Extension, Period } from 'fhir/r4.js';
import { lookUp } from '../../../base/json.js';
import { withoutDates } from '../../../clinical/free-text/labels.js';
import {
  deniesOnly,
  mentionsEnd,
  saysHeld,
  statusesAmong,
  statusesInColumn,
  statusIn,
  statusUnder,
  tellsCourse,
  type WrittenStatus,
} from '../../../clinical/free-text/status.js';
import type { XmlElement } from '../../xml/element.js';
import { conceptOf, hl7Concept, nameOf } from '../datatypes/concepts.js';
import { isBefore, livedPeriodOf } from '../datatypes/times.js';
import type { Scope } from '../scope.js';
import { hasDay, type Line } from '../section-text.js';
import {
  all,
  attribute,
  codeAt,
  descendants,
  first,
  follows,
  isEvent,
  isNegated,
  related,
  statusOf,
  type Maybe,
} from '../tree.js';

/** An entry, with what the text says of it. */
export interface Evidence {
  statement: XmlElement;
  concern?: XmlElement;
  name: string;
  lines: Line[];
  /** Its row names something else than its code does. */
  isMiscoded?: boolean;
  /** Its row says that it is only suspected. */
  isSuspected?: boolean;
}

type ClinicalStatus = 'active' | 'inactive' | 'resolved' | 'remission' | 'recurrence' | 'relapse';
type Stated = ClinicalStatus | 'refuted' | 'provisional' | 'unreadable';

const AT_ODDS: Extension = { url: 'urn:shl-elements:at-odds-with-text', valueBoolean: true };
const STATUS_OBSERVATION = '33999-4';
const BY_CODE: Record<string, Stated> = {
  55561003: 'active',
  90734009: 'active', // Chronic
  7087005: 'active', // Intermittent
  73425007: 'inactive',
  392521001: 'inactive', // History of
  413322009: 'resolved',
  277022003: 'remission',
  246455001: 'recurrence',
  255227004: 'recurrence',
  263855007: 'relapse',
  410516002: 'refuted', // Known absent
  410594000: 'refuted',
  415684004: 'provisional', // Suspected
  410590009: 'provisional',
  410592001: 'provisional',
};
const BY_WORDS: Partial<Record<WrittenStatus, Stated>> = {
  current: 'active',
  resolved: 'resolved',
  past: 'inactive',
  refuted: 'refuted',
  provisional: 'provisional',
};

export function statusObservationOf(statement: Maybe): Maybe {
  return related(statement).find((each) => codeAt(each, 'code') === STATUS_OBSERVATION || follows(each, '4.6', '4.28'));
}

/** What a nested observation states. The statement's own `statusCode` only says that it was written down. */
function statedStatus(statement: Maybe, scope: Scope): { status?: Stated; concept?: CodeableConcept } {
  const value = first(statusObservationOf(statement), 'value');
  const concept = conceptOf(value, scope);
  if (!concept) return {};
  const words = nameOf(concept) ?? codeAt(value) ?? '';
  const written = tellsCourse(words) ? 'current' : statusIn(words);
  const status =
    lookUp(BY_CODE, codeAt(value)) ??
    Object.values(BY_CODE).find((each) => each === words.toLowerCase()) ??
    lookUp(BY_WORDS, written);
  return { status: status ?? (written === 'completed' ? undefined : 'unreadable'), concept };
}

/** What an entry's rows say of its status, or else their heading, where they agree. */
export function writtenStatus(lines: Line[]): WrittenStatus | undefined {
  const [status, another] = new Set(lines.map(statusOfLine));
  return another ? undefined : status;
}

function statusOfLine({ cells, columns, heading, isProse }: Line): WrittenStatus | undefined {
  const titled = cells.filter((_, at) => columns[at]?.holds === 'status');
  const [status, another] = new Set(
    titled.length
      ? titled.flatMap(statusesInColumn)
      : cells.flatMap((cell) => (isProse && cell.length > 120 ? [] : statusesAmong(cell))),
  );
  return another ? undefined : (status ?? statusUnder(heading));
}

const isOver = (written?: WrittenStatus): boolean => written === 'past' || written === 'resolved';
export const isSameDay = (one?: string, other?: string): boolean => one?.slice(0, 10) === other?.slice(0, 10);

/**
 * An entry's dates. An end before the start is none, unless `lines` tell of it or have another start: some senders
 * give the day of writing as the start.
 */
export function spanOf(interval: Maybe, { birthDate }: Scope, lines: Line[] = []): Period {
  const { start, end } = livedPeriodOf(interval, birthDate);
  if (!isBefore(end, start)) return { start, end };
  const hasOtherStart = (line: Line): boolean => withoutDates(line.text) !== line.text && !hasDay(line, start);
  return showsEnd(lines, end) || lines.some(hasOtherStart) ? { start, end } : { start };
}

function showsEnd(lines: Line[], end: string | undefined): boolean {
  return lines.some((line) => hasDay(line, end) || mentionsEnd(line.text));
}

/** A `nullFlavor` on a statement says that nobody knows whether it is so. */
export function isUnknownWhether(statement: XmlElement): boolean {
  return !!attribute(statement, 'nullFlavor');
}

export function isInError(...statements: Maybe[]): boolean {
  return statements.some((statement) => statusOf(statement) === 'nullified');
}

/** Some products negate all that they list, so the flag rules nothing out unless the text does too. */
function isRuledOut({ statement, name, lines }: Evidence): boolean {
  return isNegated(statement) && lines.length > 0 && lines.every(({ written }) => deniesOnly(written, name));
}

/** The extensions of an entry that may be at odds with its lines, which are then shown. */
export function oddsExtension(
  isAtOdds: boolean,
  { statement, lines, isMiscoded }: Evidence,
  scope: Scope,
): Extension[] {
  const holders = [first(statement, 'text'), descendants(statement, 'originalText')[0]];
  if (!isAtOdds && !isMiscoded && !holders.some((holder) => scope.references.isDeleted(holder))) return [];
  scope.text.show(lines);
  return [AT_ODDS];
}

export interface ConcernVerdict {
  /** The sender's own concept where we cannot read it. */
  clinical?: ClinicalStatus | CodeableConcept;
  verification?: 'entered-in-error' | 'refuted' | 'provisional' | 'unconfirmed';
  start?: string;
  end?: string;
  extension: Extension[];
}

/** For an allergy or a problem. With `hasSigns`, the entry tells of a reaction, which no flag can rule out. */
export function weighConcern(
  kind: 'allergy' | 'problem',
  evidence: Evidence,
  scope: Scope,
  hasSigns = false,
): ConcernVerdict {
  const { statement, concern, lines } = evidence;
  // No date that cannot be right ends an allergy.
  const { start, end } = spanOf(first(statement, 'effectiveTime'), scope, kind === 'allergy' ? [] : lines);
  if (isInError(statement, concern)) return { verification: 'entered-in-error', start, extension: [] };
  const written = writtenStatus(lines);
  const own = statedStatus(statement, scope);
  const { status: stated, concept } = own.concept ? own : statedStatus(concern, scope);
  if (stated === 'refuted' || (isRuledOut(evidence) && !hasSigns)) {
    scope.text.show(lines);
    return {
      verification: 'refuted',
      start,
      extension: oddsExtension(written === 'current' && !!stated, evidence, scope),
    };
  }

  const coded = stated === 'provisional' || stated === 'unreadable' ? undefined : stated;
  const status = coded ?? impliedStatus(kind, evidence, { start, end }, written, scope);
  const isActive = !status || /^(active|recurrence|relapse)$/.test(status);
  // Systems that must write an end repeat the onset, or put a day that their own text does not show.
  const isUnshown = written === 'current' && !showsEnd(lines, end);
  const isStandIn = isActive && (isSameDay(start, end) || isUnshown);
  const isContradicted = isActive ? isOver(written) || written === 'refuted' : written === 'current';
  const isSuspected =
    stated === 'provisional' || written === 'provisional' || evidence.isSuspected || hasSuspicion(statement);
  const isUnknown = written !== 'current' && (stated === 'unreadable' || isUnknownWhether(statement));
  if (isUnknown) scope.text.show(lines);
  return {
    clinical: isUnknown ? (stated === 'unreadable' ? concept : hl7Concept('data-absent-reason', 'unknown')) : status,
    verification: isNegated(statement) ? 'unconfirmed' : isSuspected ? 'provisional' : undefined,
    start,
    end: isStandIn ? undefined : end,
    extension: oddsExtension(isNegated(statement) || isContradicted, evidence, scope),
  };
}

function hasSuspicion(statement: XmlElement): boolean {
  return all(statement, 'value', 'qualifier', 'value').some(
    (value) => lookUp(BY_CODE, codeAt(value)) === 'provisional',
  );
}

/** Where no status is stated. A concern's only says whether somebody still tracks the matter. */
function impliedStatus(
  kind: 'allergy' | 'problem',
  { concern, lines }: Evidence,
  { start, end }: Period,
  written: WrittenStatus | undefined,
  scope: Scope,
): ClinicalStatus | undefined {
  if (written === 'current') return 'active';
  const tracking = statusOf(concern) ?? '';
  // The act around a diagnosis is no concern: "completed" only says that the diagnosis was made.
  const isDropped = scope.kind !== 'diagnoses' && /^(completed|aborted|suspended)$/.test(tracking);
  if (isOver(written) && (isDropped || end)) return written === 'resolved' || end ? 'resolved' : 'inactive';
  if (tracking === 'active') return 'active';
  if (kind === 'allergy') {
    if (end && !isSameDay(start, end)) return isDropped ? 'inactive' : undefined;
    return isDropped ? 'active' : undefined;
  }
  // A sender that completes every concern says nothing of any one of them by that.
  const isHabit = scope.completesEveryConcern && written !== 'completed' && lines.length > 0;
  if (end && !(isHabit && isSameDay(start, end))) return 'resolved';
  return scope.kind === 'past-illness' || (isDropped && !isHabit) ? 'inactive' : undefined;
}

type CourseStatus = 'active' | 'completed' | 'stopped' | 'on-hold' | 'entered-in-error' | 'unknown';

const COURSE_STATUSES: Record<string, CourseStatus> = {
  active: 'active',
  ordered: 'active',
  aborted: 'stopped',
  cancelled: 'stopped',
  obsolete: 'stopped',
  suspended: 'on-hold',
  held: 'on-hold',
  nullified: 'entered-in-error',
};

/** For a medicine, whose course ends on `end`. */
export function weighCourse(
  evidence: Evidence,
  end: string | undefined,
  scope: Scope,
): { status: CourseStatus; isAtOdds: boolean } {
  const { statement, lines } = evidence;
  const written = writtenStatus(lines);
  const isUnknown = isUnknownWhether(statement) && written !== 'current';
  const coded = isUnknown ? 'unknown' : codedCourseStatus(statement, end, isOver(written), scope);
  const stated = coded ?? (written === 'current' ? 'active' : isOver(written) ? 'stopped' : 'unknown');
  const mayBeTaken = stated === 'active' || stated === 'unknown';
  const isHeld = mayBeTaken && lines.length > 0 && lines.every(({ cells }) => cells.some(saysHeld));
  if (isUnknown || isHeld || isNegated(statement)) scope.text.show(lines);
  const isGiven = scope.kind === 'administered';
  const isContradicted = stated === 'active' ? isOver(written) : written === 'current' && !isGiven;
  return {
    status: isHeld ? 'on-hold' : stated,
    isAtOdds: isNegated(statement) ? !isRuledOut(evidence) : isContradicted && !isHeld,
  };
}

/** "Completed" may only mean that the prescription was written, so it takes an end date to make a medicine past. */
function codedCourseStatus(
  administration: XmlElement,
  end: string | undefined,
  isSaidOver: boolean,
  scope: Scope,
): CourseStatus | undefined {
  const coded = lookUp(COURSE_STATUSES, statusOf(administration));
  if (coded && coded !== 'active') return coded;
  // What was given during a visit is not what the patient takes at home.
  if (scope.kind === 'administered') return isEvent(administration) || !coded ? 'completed' : 'unknown';
  const { status: stated, concept } = statedStatus(administration, scope);
  if (stated === 'unreadable' && saysHeld(nameOf(concept) ?? '')) return 'on-hold';
  if (stated) return stated === 'active' ? 'active' : /^(inactive|resolved)$/.test(stated) ? 'stopped' : 'unknown';
  if (coded || !end) return coded;
  const isToRun = !!scope.date && end.slice(0, 10) > scope.date.slice(0, 10);
  return isToRun && !isSaidOver ? 'active' : 'completed';
}
