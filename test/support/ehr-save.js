// Saving to a sandbox EHR with no browser.
import { open } from 'shl-elements/core';
import { bundle, patient, reference, snomed } from '../../demo/records/fhir.js';
import { RecordReading } from '../../dist/lib/core/clinical/reading.js';
import { Formatter } from '../../dist/lib/core/display/format/formatter.js';
import { DOCUMENT_TYPES, documentOffer } from '../../dist/lib/ehr/documents.js';
import { entryOffers } from '../../dist/lib/ehr/entries.js';
import { Saver } from '../../dist/lib/ehr/save.js';
import { EhrSession } from '../../dist/lib/ehr/session.js';
import { serveEhr } from './ehr.js';

const CHART = 'Patient/chart-1';
const asthma = { resourceType: 'Condition', subject: reference(patient), code: snomed('195967001', 'Asthma') };

/** What a chart is offered of one person's records. */
export function offersFor(records, context, { review, chartAt, ...options } = {}) {
  const readings = records.map((record, at) => new RecordReading(record, Date.now(), at));
  const defaults = { format: new Formatter({}), reviewedBy: ({ by }) => `Reviewed by ${by}` };
  return entryOffers({ readings, review }, context, { ...defaults, chart: readings[chartAt], ...options });
}

/** A fresh EHR, and a session with its first chart. */
export async function connect(t, dialect, scope = 'user/*.*') {
  const ehr = await serveEhr(t, { dialect });
  const tokenResponse = ehr.auth.issue({ scope });
  const client = {
    state: { serverUrl: ehr.base, tokenResponse },
    patient: { id: 'chart-1' },
    encounter: { id: 'visit-of-chart-1' },
    user: { fhirUser: 'Practitioner/nurse' },
    getAuthorizationHeader: () => `Bearer ${tokenResponse.access_token}`,
    refreshIfNeeded: async () => {},
  };
  const session = await EhrSession.start(client, 'auto');
  const context = { session, patient: CHART, origin: 'Shared by the patient' };
  const saver = new Saver(session, CHART);
  const save = (filings, risked = []) =>
    saver.save(filings, { signal: new AbortController().signal, risked: new Set(risked) });
  return { ehr, context, saver, save };
}

/** A note and some entries, ready to be saved to a fresh EHR. */
export async function readyToSave(t, dialect, scope, entries = [asthma]) {
  const { records } = await open(bundle([patient, ...entries]));
  const { ehr, context, save } = await connect(t, dialect, scope);
  const bytes = () => Buffer.from('Dizzy since January');
  const note = { title: 'Note', type: DOCUMENT_TYPES.other, contentType: 'text/plain', source: bytes, bytes };
  const filings = [documentOffer(note, context), ...offersFor(records, context).entries].map(({ filing }) => filing);
  return {
    ehr,
    filings,
    save: async (risked, chosen = filings) => (await save(chosen, risked)).map(({ status }) => status),
  };
}
