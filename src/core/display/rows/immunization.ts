import { productCodes } from '../../clinical/entries/immunization.js';
import type { Immunization } from '../../clinical/model.js';
import type { Formatter } from '../format/formatter.js';
import { codedOtherwise, conceptOf, whenText, type RowParts } from './row-context.js';

/** The lot, site and performer are one step away, in the details. */
export function immunizationRow(immunization: Immunization, format: Formatter): RowParts {
  const { doses, reactions, targetDiseases } = immunization;
  const concept = conceptOf(immunization);
  const reactionText = format.join(
    reactions.map(({ what, date }) => format.join([format.concept(what), format.date(date)]) || format.t('yes')),
    '; ',
  );
  return {
    flags: reactions.length
      ? [{ code: 'reaction', text: `${format.t('reaction')}: ${reactionText}`, tone: 'alert' }]
      : [],
    detail: format.join([
      ...new Set(doses.map(({ number, of }) => format.t(of ? 'doseOf' : 'doseNumber', { number, total: of }))),
      // A brand or a bare code does not say what a vaccine is against.
      !format.knownName(concept) && format.concepts(targetDiseases),
    ]),
    date: whenText(immunization, format),
    notes: codedOtherwise({ text: concept.text, codes: productCodes(concept.codes) }, format),
  };
}
