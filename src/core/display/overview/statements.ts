// What the overview says of a list in place of entries, or beneath them.
import { says } from '../../base/text.js';
import { fallsUnder, hidesEntries } from '../../clinical/absence.js';
import type { AbsenceStatement } from '../../clinical/model.js';
import type { Formatter } from '../format/formatter.js';
import type { Flag } from '../model.js';
import { absenceText } from '../rows/absence.js';
import { cautionFlags } from '../rows/flags.js';
import type { OverviewSources } from './blocks.js';

type List = keyof OverviewSources['absences'];

/** A "none known" that may be untrue begins with a warning, so that no glance takes it for the answer. */
export function statementFlag(
  statement: AbsenceStatement,
  about: List,
  sources: OverviewSources,
  format: Formatter,
): Flag {
  const { absence, cautions, reason, text } = statement;
  const isNone = absence === 'none';
  const isDisputed = cautions.includes('sources-disagree');
  const objection =
    isNone && !isDisputed && (mayBeContradicted(statement, about, sources) ? format.t('yetListed') : sources.gap);
  const isDoubted = isNone && (isDisputed || !!objection);
  const doubts = cautionFlags(cautions, format);
  const ours = absenceText({ ...statement, about }, format);
  const words = [
    isDoubted ? format.t('doubted', { statement: ours }) : ours,
    absence === 'unknown' && !reason && text && !says(text, ours) && `(${text})`,
    cautions.includes('unconfirmed') && isNone && `(${format.status('unconfirmed')})`,
    objection && `(${objection})`,
    ...doubts.map((doubt) => `(${doubt.text})`),
  ];
  // A lack of information, or one side of a dispute, has to say whose it is.
  const source = (!isNone || isDisputed) && sources.sourceOf?.(statement.sources[0]?.record ?? 0);
  return {
    code: isDoubted ? 'doubted' : (reason ?? absence),
    text: format.join([format.join(words, ' '), source], ' · '),
    tone: isNone && !doubts.length && !isDoubted ? 'quiet' : 'caution',
  };
}

/** By an entry within its scope, even one that the overview only counts, or by entries that could not be read. */
function mayBeContradicted({ scope }: AbsenceStatement, about: List, sources: OverviewSources): boolean {
  const entries = about === 'allergies' ? [...sources.allergies, ...sources.doubtful] : sources[about];
  return (
    entries.some(({ clinical }) => fallsUnder(clinical, scope)) || sources.absences[about].statements.some(hidesEntries)
  );
}
