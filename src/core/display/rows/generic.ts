import type { JsonObject } from '../../base/json.js';
import { typeOf } from '../../fhir/concepts.js';
import { narrativeOf } from '../narrative.js';
import { labelOf, type Reader } from '../reader.js';
import type { RowParts } from './row-maker.js';

// Shown elsewhere in a row, or one step away in its details.
const SHOWN_ELSEWHERE = `resourceType meta text language contained identifier subject patient encounter context status
  lifecycleStatus statusReason doNotPerform note modifierExtension`.split(/\s+/);
// Their section's title already says what they are.
const OWN_SECTION = /^(Flag|Device|FamilyMemberHistory)$/;
const DATES = ['effective', 'performed', 'occurrence', 'period', 'date', 'start', 'authored', 'created', 'recorded'];

/** For a type with no view of its own: every element, labelled as FHIR names it. */
export function genericRow(resource: JsonObject, read: Reader): RowParts {
  const type = labelOf(typeOf(resource));
  const name = read.name();
  const date = DATES.map((key) => read.choice(resource, key)).find(Boolean);
  const notes = read.fields(resource, SHOWN_ELSEWHERE).filter(({ text }) => text !== name && text !== date);
  return {
    name: name || type,
    detail: name && !OWN_SECTION.test(typeOf(resource)) ? type : '',
    date,
    notes,
    narrative: narrativeOf(resource.text, !notes.length),
  };
}
