import type { JsonObject } from '../../base/json.js';
import { joined } from '../../base/text.js';
import { typeOf } from '../../fhir/concepts.js';
import { contactText } from '../datatypes.js';
import { labelOf, type Reader } from '../reader.js';
import type { RowParts } from './row-maker.js';

/** A person, an organization or a place. */
export function partyRow(party: JsonObject, read: Reader): RowParts {
  return {
    name: read.name() || read.text(party.identifier) || read.t('noName'),
    detail: joined([labelOf(typeOf(party)), read.first(party, 'relationship', 'specialty')]),
    extra: contactText(party),
    notes: read.field('born', party.birthDate),
  };
}
