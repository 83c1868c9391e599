import { createLink } from 'shl-elements/share';
import { patientShared } from '../records/patient-shared.js';
import { sandboxEhr } from './sandbox.js';

const PATHS = { 'us-core': '/fhir', oracle: '/oracle', epic: '/epic' };

export async function ehr({ origin, host }) {
  const { link } = await createLink(patientShared, { host, label: 'Shared from my phone' });
  const sandboxes = Object.entries(PATHS).map(([dialect, path]) =>
    sandboxEhr({ base: origin + path, redirectOrigin: origin, link, dialect }),
  );
  return (request) => sandboxes.map(({ handle }) => handle(request)).find(Boolean);
}
