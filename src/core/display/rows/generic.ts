import type * as fhir from 'fhir/r4.js';
import { plain } from '../../base/json.js';
import { choiceOf, typeOf } from '../../fhir/concepts.js';
import { many } from '../../fhir/elements.js';
import { ElementFormatter, elementLabel } from '../format/elements.js';
import { narrativeOf } from '../format/narrative.js';
import { conceptOf, type RowContext, type RowParts } from './row-context.js';

// Shown elsewhere in a row, or one step away in its details.
const SHOWN_ELSEWHERE = `resourceType meta text language contained identifier subject patient encounter context status
  lifecycleStatus statusReason doNotPerform note comment modifierExtension extension intent instantiatesCanonical
  instantiatesUri`.split(/\s+/);
const DATES = ['effective', 'performed', 'occurrence', 'period', 'date', 'start', 'authored', 'created', 'recorded'];
const HOUSEKEEPING = /narrativeLink$|copyright$|data-absent-reason$|data-conversion|^urn:shl-elements:/;

/** For a type with no view of its own: every element, labelled as FHIR names it. */
export function genericRow({ item, entry, format }: RowContext): RowParts {
  const { resource } = item;
  const elements = new ElementFormatter(item, format);
  const type = elementLabel(typeOf(resource));
  const name = format.concept(conceptOf(entry));
  const dates = DATES.map((key) => choiceOf(resource, key)).filter((choice) => choice?.type !== 'String');
  const date = dates.map((choice) => elements.text(choice?.value, 'date')).find(Boolean);
  const notes = [
    ...elements.fields(resource, SHOWN_ELSEWHERE),
    ...elements.fields({ extension: tellingExtensions(resource) }),
  ].filter(({ text }) => text !== name && text !== date);
  return {
    name: name || type,
    // The title of their section already says what flags are.
    detail: name && resource.resourceType !== 'Flag' ? type : '',
    date,
    notes,
    narrative: narrativeOf(resource.text, !notes.length && !name),
  };
}

/** Without those that only route a record within its sender's system, which stay in the details. */
export function tellingExtensions(element: Pick<fhir.DomainResource, 'extension'>): fhir.Extension[] {
  return many(element.extension).filter(({ url, valueReference }) => !valueReference && !HOUSEKEEPING.test(plain(url)));
}
