// What the overview says of a list in place of entries, or beneath them.
import { isDoubted } from '../../clinical/clinical-list.js';
import type { AbsenceStatement } from '../../clinical/model.js';
import type { Formatter } from '../format/formatter.js';
import type { Flag } from '../model.js';
import { statementText } from '../rows/absence.js';
import type { OverviewSources } from './blocks.js';

export function statementFlag(
  statement: AbsenceStatement,
  about: keyof OverviewSources['absences'],
  { sourceOf }: OverviewSources,
  format: Formatter,
): Flag {
  const { absence, cautions, reason, sources } = statement;
  const isNone = absence === 'none';
  // A lack of information, or one side of a dispute, has to say whose it is.
  const source = (!isNone || cautions.includes('sources-disagree')) && sourceOf?.(sources.map(({ record }) => record));
  return {
    code: isDoubted(statement) ? 'doubted' : (reason ?? absence),
    text: format.join([statementText(statement, about, format), source], ' · '),
    tone: isNone && !isDoubted(statement) ? 'quiet' : 'caution',
  };
}
