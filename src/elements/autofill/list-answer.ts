import { hidesEntries } from '../../core/clinical/absence.js';
import { someCaution } from '../../core/clinical/cautions.js';
import type { Allergy, ClinicalList, Medication, Problem } from '../../core/clinical/model.js';
import { mayHold } from '../../core/clinical/standing.js';
import { doseText } from '../../core/display/format/dosage.js';
import type { Formatter } from '../../core/display/format/formatter.js';
import type { DoseLine, Field } from '../../core/display/model.js';
import { clinicalRow, nameText } from '../../core/display/rows/clinical-row.js';
import { autofillWords } from '../../locales/en/autofill.js';
import type { SkipReason } from '../base/events.js';
import type { Answer, Omission } from './answer.js';

type Entry = Allergy | Medication | Problem;

// Any other note of a row may change what is meant, as "Coded as Penicillin" does. A supply could be taken for a dose.
const OMITTED_NOTES = new Set(['quantity', 'lastReaction']);

/** A line for each entry that may hold, with any doubt about it. Where there may be more, a last line says so. */
export function listAnswer(
  name: 'allergies' | 'medications' | 'problems',
  { entries, statements, absence, absenceScope }: ClinicalList<Entry>,
  isPartial: boolean,
  format: Formatter,
): Answer {
  const listed: Entry[] = [];
  const omissions: Omission[] = [];
  for (const entry of entries) {
    const reason = reasonToSkip(entry);
    if (reason) omissions.push({ reason, entry });
    else listed.push(entry);
  }
  const lines = listed.map((entry) => lineOf(entry, format));
  const names = listed.map((entry) => nameText(entry, format));
  const doubtful = listed.filter(isDoubtful).map((entry) => nameText(entry, format));
  const hasUnread = isPartial || statements.some(hidesEntries);
  if (hasUnread) omissions.push({ reason: 'incomplete' });
  const isIncomplete = hasUnread || omissions.some(({ entry }) => entry && mayHold(entry));
  lines.push(...statements.flatMap(({ reason, text }) => (reason === 'only-text' && text ? `“${text}”` : [])));
  if (isIncomplete) {
    lines.push(autofillWords.in(format.language)('incompleteLine'));
  } else if (absence === 'none') {
    lines.push(...(absenceScope ?? [name]).map((subject) => format.t(`none.${subject}`)));
  } else if (!lines.length) {
    omissions.push({ reason: absence === 'not-shared' ? absence : 'unknown' });
  }
  return { spellings: lines.length ? [[...new Set(lines)].join('\n')] : [], omissions, names, doubtful, isIncomplete };
}

function reasonToSkip(entry: Entry): SkipReason | undefined {
  if (!mayHold(entry)) return 'not-current';
  return someCaution(entry.cautions, 'isRejected') ? 'rejected-card' : undefined;
}

function isDoubtful(entry: Entry): boolean {
  // That a medicine was handed over, or given once, does not say that it is being taken.
  const isEvent = entry.kind === 'medication' && (entry.use === 'dispense' || entry.use === 'administration');
  return entry.standing === 'unclear' || entry.cautions.includes('sources-disagree') || isEvent;
}

/** In the viewer's own words, so that the form and the screen never differ on a dose. */
function lineOf(entry: Entry, format: Formatter): string {
  const { name, flags, detail, dosage, date, notes } = clinicalRow(entry, format);
  const marks = flags.filter(({ code }) => code !== 'active').map(({ text }) => `[${text}]`);
  const hasEnd = entry.kind === 'medication' && (entry.duration ?? (entry.when?.type === 'period' && entry.when.end));
  const remarks = notes.filter(({ key }) => !OMITTED_NOTES.has(key)).map(({ label, text }) => `${label}: ${text}`);
  const main = dosage?.length ? dosageText(dosage, format) : detail;
  const line = format.join([format.join([name, ...marks], ' '), main, !!hasEnd && date, ...remarks], ' · ');
  return line
    .split(/[\r\n]+/)
    .map((part) => part.trim())
    .join(' · ');
}

/** The screen's small "DOSE" looks like a stray word in plain text. An amount still needs a label, to tell it from a strength. */
function dosageText(steps: DoseLine[], format: Formatter): string {
  const label = autofillWords.in(format.language)('dose');
  const relabelled = (part: Field): Field => (part.key === 'dose' ? { ...part, label } : part);
  return steps.map((step) => doseText({ ...step, parts: step.parts.map(relabelled) }, format)).join('\n');
}
