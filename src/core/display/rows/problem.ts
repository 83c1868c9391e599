import type { Problem } from '../../clinical/model.js';
import type { Formatter } from '../format/formatter.js';
import { codedOtherwise, conceptOf, whenText, type RowParts } from './row-context.js';

export function problemRow(problem: Problem, format: Formatter): RowParts {
  const { category, severity, sites, stages, ended } = problem;
  const word = category === 'visit-diagnosis' ? 'visitDiagnosis' : 'healthConcern';
  return {
    flags: category === 'problem-list' ? [] : [{ code: category, text: format.t(word), tone: 'quiet' }],
    detail: format.concepts([severity, ...sites, ...stages].filter((each) => format.knownName(each))),
    date: format.join([
      whenText(problem, format, { label: 'onset' }),
      ended && format.t('until', { date: format.value(ended) }),
    ]),
    notes: codedOtherwise(conceptOf(problem), format),
  };
}
