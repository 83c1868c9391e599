// Saving to a sandbox EHR with no browser.
import { open } from 'shl-elements/core';
import { bundle, patient, reference, snomed } from '../../demo/records/fhir.js';
import { RecordReading } from '../../dist/lib/core/clinical/reading.js';
import { DOCUMENT_TYPES, documentOffer } from '../../dist/lib/ehr/documents.js';
import { entryOffers } from '../../dist/lib/ehr/entries.js';
import { Saver } from '../../dist/lib/ehr/save.js';
import { EhrSession } from '../../dist/lib/ehr/session.js';
import { serveEhr } from './ehr.js';

const CHART = 'Patient/chart-1';
const asthma = { resourceType: 'Condition', subject: reference(patient), code: snomed('195967001', 'Asthma') };

/** A note and some entries, ready to be saved to a fresh EHR. */
export async function readyToSave(t, dialect, scope = 'user/*.*', entries = [asthma]) {
  const [record] = (await open(bundle([patient, ...entries]))).records;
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
  const bytes = () => Buffer.from('Dizzy since January');
  const note = { title: 'Note', type: DOCUMENT_TYPES.other, contentType: 'text/plain', source: bytes, bytes };
  const offers = [
    documentOffer(note, context),
    ...entryOffers(new RecordReading(record, 0), context, { nameOf: ({ name }) => name }),
  ];
  const filings = offers.map(({ filing }) => filing);
  const saver = new Saver(session, CHART);
  const save = async (risked = [], chosen = filings) =>
    (await saver.save(chosen, { signal: new AbortController().signal, risked: new Set(risked) })).map(
      ({ status }) => status,
    );
  return { ehr, filings, save };
}
