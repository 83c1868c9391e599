import type { Procedure } from '../../clinical/model.js';
import type { Formatter } from '../format/formatter.js';
import { codedOtherwise, conceptOf, whenText, type RowParts } from './row-context.js';

export function procedureRow(procedure: Procedure, format: Formatter): RowParts {
  return {
    detail: format.concepts([...procedure.sites, ...procedure.outcomes], '; '),
    extra: format.concepts(procedure.reasons, '; '),
    date: whenText(procedure, format),
    notes: codedOtherwise(conceptOf(procedure), format),
  };
}
