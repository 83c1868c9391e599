import { says } from '../../base/text.js';
import { isAtOdds, type Absent, type StatedAbsence } from '../../clinical/absence.js';
import { isDoubted } from '../../clinical/clinical-list.js';
import { statementAt } from '../../clinical/record-lists.js';
import type { AbsenceStatement, ClinicalEntry } from '../../clinical/model.js';
import type { EntryContext } from '../entry.js';
import type { Formatter } from '../format/formatter.js';
import type { Flag, Row } from '../model.js';
import { gapWords, type RecordWord } from '../words.js';
import { cautionFlags } from './flags.js';

const REASONS: Record<NonNullable<AbsenceStatement['reason']>, RecordWord> = {
  'not-asked': 'notasked',
  withheld: 'withheld',
  'only-text': 'seeText',
  'not-included': 'missing',
  'listed-elsewhere': 'listedElsewhere',
  'none-refuted': 'noneRefuted',
  'other-name': 'otherName',
};

/** Our words for what is absent. */
export function absenceText({ absence, about, scope, reason }: Absent, format: Formatter): string {
  if (reason) return format.t(REASONS[reason]);
  if (absence !== 'none') return format.t(absence);
  const subject = scope ?? about;
  return format.t(subject ? `none.${subject}` : 'none');
}

/** "No known allergies" is not an allergy, so it is neither "Active" nor of any risk. */
export function asAbsence(row: Row, stated: StatedAbsence, entry: ClinicalEntry, format: Formatter): Row {
  const { coded, written } = stated;
  const absent = written ?? coded ?? { absence: 'unknown' };
  const ours = absenceText(absent, format);
  const isIdle = ({ code, tone }: Flag): boolean => tone === 'quiet' || code === 'unknown' || code === 'unlisted';
  const flags = row.flags.filter((flag) => !isIdle(flag) || flag.code === 'inactive' || flag.code === 'resolved');
  // The sender's words stay, with ours beside them where they might not say the same.
  const saysMore = coded && entry.name && (isAtOdds(stated) || !written || coded.reason !== written.reason);
  if (saysMore && !says(row.name, absenceText(coded, format))) {
    const text = `${format.t('codedAs')}: ${absenceText(coded, format)}`;
    flags.push({
      code: isAtOdds(stated) ? 'text-contradicts-code' : 'coded-as',
      text,
      tone: isAtOdds(stated) ? 'caution' : 'quiet',
    });
  }
  const notes = row.notes.filter(({ key }) => key !== 'codedAs');
  return {
    name: entry.name ? row.name : ours,
    flags,
    notes,
    date: row.date,
    detail: row.dosage ? '' : row.detail,
    absence: absent.absence,
  };
}

/** A statement in words. A "none known" that may be untrue begins with a warning, so that no glance takes it for the answer. */
export function statementText(statement: AbsenceStatement, about: Absent['about'], format: Formatter): string {
  const { absence, cautions, reason, text } = statement;
  const ours = absenceText({ ...statement, about }, format);
  const remarks = [
    absence === 'unknown' && (!reason || reason === 'only-text') && text && !says(text, ours) && text,
    absence === 'none' && cautions.includes('unconfirmed') && format.status('unconfirmed'),
    cautions.includes('contradicted') && format.t('yetListed'),
    cautions.includes('incomplete') && gapWords.in(format.language)('notAllOpened'),
    ...cautionFlags(cautions, format).map((flag) => flag.text),
  ];
  const head = isDoubted(statement) ? format.t('doubted', { statement: ours }) : ours;
  return format.join([head, ...remarks.map((remark) => remark && `(${remark})`)], ' ');
}

/** What to say in place of a section's or an entry's "none known", where that must not be taken for the answer. */
export function doubtedAt(
  path: string,
  absent: Absent | undefined,
  { reading, format }: EntryContext,
): string | undefined {
  if (absent?.absence !== 'none') return undefined;
  const found = statementAt(path, reading);
  return found && isDoubted(found.statement)
    ? statementText(found.statement, found.about ?? absent.about, format)
    : undefined;
}
