import type * as fhir from 'fhir/r4.js';
import { readChoice } from '../../fhir/choices.js';
import { readConcept } from '../../fhir/datatypes.js';
import { written } from '../../fhir/elements.js';
import { readAllNamed } from '../../fhir/references.js';
import { asR4 } from '../../fhir/versions.js';
import type { Procedure } from '../model.js';
import type { EntryContext, OwnParts } from './common.js';

export function readProcedure({ item }: EntryContext): OwnParts<Procedure> {
  const procedure = asR4<fhir.Procedure & { recorded?: string }>(item.resource);
  return {
    kind: 'procedure',
    concept: readConcept(procedure.code),
    sites: readAllNamed(item, procedure.bodySite),
    outcomes: readAllNamed(item, procedure.outcome, procedure.complication),
    reasons: readAllNamed(item, procedure.reasonCode, procedure.reasonReference),
    when: readChoice(procedure, 'performed', item),
    recorded: written(procedure.recorded),
  };
}
