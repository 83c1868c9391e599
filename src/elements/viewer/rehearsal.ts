import { render } from 'lit';
import type { OpenResult } from '../../core/base/types.js';
import { healthRecord } from '../../core/fhir/health-record.js';

const TYPES = 'Patient AllergyIntolerance MedicationStatement Condition Immunization Procedure Observation Basic';
// Every printable ASCII character, so that their glyphs get loaded.
const text = String.fromCharCode(...Array.from({ length: 95 }, (_, at) => 32 + at));
const concept = { text };
const fields = {
  code: concept,
  type: concept,
  status: 'active',
  birthDate: '2000-01-01',
  note: text,
  valueQuantity: { value: 1 },
  effective: '2000-01-01',
  identifier: { value: text },
};
const entry = TYPES.split(' ').map((resourceType) => ({ resource: { resourceType, ...fields } }));

/** Just enough of a record to reach the common templates. Each entry but the patient is there twice, for headings that sort. */
export const REHEARSAL: OpenResult = {
  records: [healthRecord({ resourceType: 'Bundle', entry: [...entry, ...entry.slice(1)] })],
  files: [],
  problems: [],
  warnings: [],
};

/** It is on the page only during this call, so nothing paints it or reads it out. */
export function layOutUnseen(content: unknown, { shadowRoot }: Element): void {
  const stage = Object.assign(document.createElement('div'), { className: 'frame' });
  stage.style.setProperty('position', 'fixed');
  render(content, stage);
  shadowRoot?.append(stage);
  stage.getBoundingClientRect();
  stage.remove();
}
