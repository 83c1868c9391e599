import { says } from '../../base/text.js';
import type { Alert } from '../../clinical/model.js';
import type { Formatter } from '../format/formatter.js';
import { conceptOf, whenText, type RowParts } from './row-context.js';

/** The sender's words, quoted with their date. */
export function alertRow(
  alert: Pick<Alert, 'name' | 'codes' | 'decision' | 'values' | 'when' | 'recorded'>,
  format: Formatter,
): RowParts {
  const name = format.concept(conceptOf(alert));
  const values = format.join(alert.values.map((value) => format.value(value)));
  const decision = format.status(alert.decision) ?? alert.decision;
  return {
    detail: format.join([decision, (decision ?? !says(name, values)) && values], ': '),
    date: whenText(alert, format),
  };
}
