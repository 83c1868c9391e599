import type { Absent } from '../../clinical/absence.js';
import type { AbsenceStatement } from '../../clinical/model.js';
import type { Formatter } from '../format/formatter.js';
import type { RecordWord } from '../words.js';

const REASONS: Record<NonNullable<AbsenceStatement['reason']>, RecordWord> = {
  'not-asked': 'notasked',
  withheld: 'withheld',
  'only-text': 'seeText',
  'not-included': 'missing',
  'listed-elsewhere': 'listedElsewhere',
  'none-refuted': 'noneRefuted',
};

/** Our words for what is absent. */
export function absenceText({ absence, about, scope, reason }: Absent, format: Formatter): string {
  if (reason) return format.t(REASONS[reason]);
  if (absence !== 'none') return format.t(absence);
  const subject = scope ?? about;
  return format.t(subject ? `none.${subject}` : 'none');
}
