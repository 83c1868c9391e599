import { hidesEntries } from '../clinical/absence.js';
import { someCaution } from '../clinical/cautions.js';
import { isEvent } from '../clinical/items/comparing.js';
import { linesOfToday } from '../clinical/items/today.js';
import type {
  AbsenceScope,
  Allergy,
  ClinicalList,
  ClinicalRecord,
  FamilyHistory,
  Immunization,
  Medication,
  Problem,
  Procedure,
} from '../clinical/model.js';
import { mayHold } from '../clinical/standing.js';
import { doseText } from '../display/format/dosage.js';
import type { Formatter } from '../display/format/formatter.js';
import type { DoseLine, Field, Row } from '../display/model.js';
import { clinicalRow, nameText } from '../display/rows/clinical-row.js';
import { conditionText } from '../display/rows/history.js';
import { noAnswer, yesOrNo, type Answer, type Omission, type SkipReason } from './answer.js';
import { autofillWords } from './words.js';

export type FormEntry = Allergy | Medication | Problem | Procedure | Immunization | FamilyHistory;

export const FORM_LISTS = [
  'allergies',
  'medications',
  'problems',
  'surgeries',
  'procedures',
  'immunizations',
  'familyHistory',
] as const;
export type FormList = (typeof FORM_LISTS)[number];

// Any other note of a row may change what is meant, as "Coded as Penicillin" does. A supply could be taken for a dose.
const OMITTED_NOTES = new Set(['quantity', 'lastReaction']);
const SURGICAL =
  /ectomy|otomy|ostomy|plasty|pexy|desis|surg|operat|excis|repair|replac|implant|insert|transplant|stent|bypass|biops|ablat|pacemaker|scopy|section/i;
const NOT_SURGICAL =
  /therapy|treatment|x-?ray|radiogra|views?\b|lateral$|\b(ct|mri|us|ekg|ecg)\b|ultraso|cardiogra|tomogra|mammogra|screening|assessment|evaluation|examination|education|counsel|consult|reconcil|documentation|administration|vaccin|immuniz|dressing|culture|panel|measurement|count\b|test\b|smear|venipunct|status|order/i;

/** A list as a form gets it. */
export interface ListForForm extends Pick<ClinicalList<FormEntry>, 'entries' | 'items'> {
  /** The entries that may hold. */
  listed: FormEntry[];
  omissions: Omission[];
  /** The sender's words that no entry accounts for. */
  quotes: string[];
  /** "No known allergies", where that is the answer. */
  nones: string[];
  isIncomplete: boolean;
}

export function formList(name: FormList, person: ClinicalRecord, format: Formatter): ListForForm {
  const own = name === 'surgeries' ? 'procedures' : name;
  const { entries, items, statements, absence, absenceScope }: ClinicalList<FormEntry> = person[own];
  const listed: FormEntry[] = [];
  const omissions: Omission[] = [];
  // As on screen, an old course or a plan of what is being taken gets no line of its own.
  const today = new Set(items.flatMap((item) => linesOfToday(item.entries.flatMap((at) => entries[at] ?? []))));
  for (const entry of entries.filter((each) => belongsIn(name, each) && (today.has(each) || !mayHold(each)))) {
    const reason = reasonToSkip(entry);
    if (reason) omissions.push({ reason, entry });
    else listed.push(entry);
  }
  const hasUnread = !!person.incomplete || statements.some(hidesEntries);
  if (hasUnread) omissions.push({ reason: 'incomplete' });
  const isIncomplete = hasUnread || omissions.some(({ entry }) => entry && mayHold(entry));
  const quotes = statements.flatMap(({ reason, text }) => (reason === 'only-text' && text ? `“${text}”` : []));
  const noneOf = (): string[] =>
    own === 'familyHistory'
      ? [autofillWords.in(format.language)('noFamilyHistory')]
      : (absenceScope ?? [own]).map((about) => format.t(`none.${about}`));
  const nones = absence === 'none' && !isIncomplete ? noneOf() : [];
  if (!isIncomplete && !listed.length && !nones.length) {
    omissions.push({ reason: absence === 'not-shared' ? absence : 'unknown' });
  }
  return { entries, items, listed, omissions, quotes: [...new Set(quotes)], nones, isIncomplete };
}

/** A line for each entry that may hold, with any doubt about it. Where there may be more, a last line says so. */
export function listAnswer(name: FormList, person: ClinicalRecord, format: Formatter): Answer {
  const { listed, omissions, quotes, nones, isIncomplete } = formList(name, person, format);
  const lines = [...listed.map((entry) => lineOf(entry, format)), ...quotes, ...nones];
  if (isIncomplete) lines.push(autofillWords.in(format.language)('incompleteLine'));
  const names = listed.map((entry) => nameText(entry, format));
  const doubtful = listed.filter(isDoubtful).map((entry) => nameText(entry, format));
  return { spellings: lines.length ? [[...new Set(lines)].join('\n')] : [], omissions, names, doubtful, isIncomplete };
}

/** Yes only where a sender said so of the whole list, or of `scope`. "No known drug allergies" says nothing of nuts. */
export function noneAnswer(name: FormList, person: ClinicalRecord, format: Formatter, scope?: AbsenceScope): Answer {
  const { nones } = formList(name, person, format);
  const { absenceScope } = person[name === 'surgeries' ? 'procedures' : name];
  const isCovered = !absenceScope || (!!scope && absenceScope.includes(scope));
  return nones.length && isCovered ? yesOrNo(true, format) : noAnswer('not-shared');
}

/** A procedure counts as surgery unless it is plainly something else, such as an X-ray or a screening. */
function belongsIn(list: FormList, entry: FormEntry): boolean {
  if (entry.kind === 'family-history') return entry.conditions.length > 0;
  const { name = '' } = entry;
  return list !== 'surgeries' || SURGICAL.test(name) || !NOT_SURGICAL.test(name);
}

function reasonToSkip(entry: FormEntry): SkipReason | undefined {
  if (!mayHold(entry)) return 'not-current';
  return someCaution(entry.cautions, 'isRejected') ? 'rejected-card' : undefined;
}

export function isDoubtful(entry: FormEntry): boolean {
  return entry.standing === 'unclear' || entry.cautions.includes('sources-disagree') || isEvent(entry);
}

/** In the viewer's own words, so that the form and the screen never differ on a dose. */
export function rowOf(entry: FormEntry, format: Formatter): Row {
  const row = clinicalRow(entry, format);
  const flags = row.flags.filter(({ code }) => code !== 'active' && code !== 'completed');
  if (entry.kind !== 'family-history') return { ...row, flags };
  const conditions = entry.conditions.map((condition) => conditionText(condition, format));
  return {
    ...row,
    flags,
    name: entry.name || entry.codes.length ? row.name : '',
    detail: format.join(conditions, '; '),
  };
}

/** A name alone in its cell, with whatever changes its meaning. */
export function flaggedName({ name, flags, notes }: Row, format: Formatter): string {
  const marks = flags.filter(({ tone }) => tone !== 'quiet').map(({ text }) => `[${text}]`);
  const others = notes.filter(({ key }) => key === 'codedAs' || key === 'otherNames').map(remarkOf);
  return oneLine(format.join([format.join([name, ...marks], ' '), ...others], ' · '));
}

export function lineOf(entry: FormEntry, format: Formatter): string {
  const { name, flags, detail, dosage, date, notes } = rowOf(entry, format);
  const marks = flags.map(({ text }) => `[${text}]`);
  const hasEnd = entry.kind === 'medication' && (entry.duration ?? (entry.when?.type === 'period' && entry.when.end));
  const isDated = !!hasEnd || entry.kind === 'procedure' || entry.kind === 'immunization';
  const remarks = notes.filter(({ key }) => !OMITTED_NOTES.has(key)).map(remarkOf);
  const main = dosage?.length ? dosageText(dosage, format) : detail;
  return oneLine(format.join([format.join([name, ...marks], ' '), main, isDated && date, ...remarks], ' · '));
}

const remarkOf = ({ label, text }: Field): string => `${label}: ${text}`;

export function oneLine(text: string): string {
  return text
    .split(/[\r\n]+/)
    .map((part) => part.trim())
    .join(' · ');
}

/** The screen's small "DOSE" looks like a stray word in plain text. An amount still needs a label, to tell it from a strength. */
export function dosageText(steps: DoseLine[], format: Formatter): string {
  const label = autofillWords.in(format.language)('dose');
  const relabelled = (part: Field): Field => (part.key === 'dose' ? { ...part, label } : part);
  return steps.map((step) => doseText({ ...step, parts: step.parts.map(relabelled) }, format)).join('\n');
}
