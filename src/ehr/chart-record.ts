// The chart's own lists as a record, so that they can be reviewed beside what the patient has brought.
import { plain, type JsonObject } from '../core/base/json.js';
import { hasCode } from '../core/fhir/concepts.js';
import { addressOf, ChartLookup } from './chart-lookup.js';
import type { EhrSession } from './session.js';

const SECTIONS = [
  { type: 'AllergyIntolerance', code: '48765-2', field: 'patient' },
  { type: 'MedicationRequest', code: '10160-0', field: 'subject' },
  { type: 'Condition', code: '11450-4', field: 'subject' },
];

const loinc = (code: string): JsonObject => ({ coding: [{ system: 'http://loinc.org', code }] });

/** Throws where any of it is missing, since a part must not pass for the whole. */
export async function chartRecord(
  session: EhrSession,
  patient: JsonObject,
  title: string,
  signal: AbortSignal,
): Promise<JsonObject> {
  const subject = { reference: `Patient/${plain(patient.id)}` };
  const lookup = new ChartLookup(session, subject.reference, signal);
  const readable = SECTIONS.filter(({ type }) => session.permissions.allows('search-type', type));
  const sections = await Promise.all(
    readable.map(async ({ type, code, field }) => {
      const all = await lookup.resourcesOf(type);
      const drugs = all.filter(({ resourceType }) => resourceType === 'Medication');
      const entries = all
        .filter((resource) => !drugs.includes(resource) && !isOfOneVisit(resource))
        .map((resource) => ({ ...resource, [field]: subject }));
      return { code, entries, drugs };
    }),
  );
  const date = new Date().toISOString();
  const composition = {
    resourceType: 'Composition',
    status: 'final',
    type: loinc('60591-5'),
    subject,
    date,
    title,
    author: [{ display: title }],
    custodian: { display: title },
    section: sections
      .filter(({ entries }) => entries.length)
      .map(({ code, entries }) => ({
        code: loinc(code),
        entry: entries.map((each) => ({ reference: addressOf(each) })),
      })),
  };
  const resources = [composition, patient, ...sections.flatMap(({ entries, drugs }) => [...entries, ...drugs])];
  return {
    resourceType: 'Bundle',
    type: 'document',
    timestamp: date,
    entry: resources.map((resource) => ({ resource })),
  };
}

function isOfOneVisit({ category }: JsonObject): boolean {
  return hasCode(category, 'encounter-diagnosis') && !hasCode(category, 'problem-list-item');
}
