// What the sandbox holds at the start. Everyone in it is invented.
import { hl7, patient, reference } from '../records/fhir.js';
import { scannedPdf } from './scanned-page.js';

const clinic = { resourceType: 'Organization', id: 'clinic', name: 'Northside Example Clinic' };

export const nurse = {
  resourceType: 'Practitioner',
  id: 'nurse',
  name: [{ given: ['Noor'], family: 'Invented', suffix: ['RN'] }],
};

export const patients = [
  { ...patient, id: 'chart-1' },
  {
    resourceType: 'Patient',
    id: 'chart-2',
    name: [{ given: ['Tobias'], family: 'Placeholder' }],
    birthDate: '1981-09-02',
  },
  { ...patient, id: 'chart-3', identifier: undefined, name: [{ given: ['Mirela'], family: 'Okonkwo-Example' }] },
];

/** The first chart holds `link` in a scanned PDF. */
export function seed(link) {
  const subject = reference(patients[0]);
  const document = (description, date, attachment) => ({
    resourceType: 'DocumentReference',
    status: 'current',
    subject,
    description,
    date,
    content: [{ attachment }],
  });
  const visits = patients.map((each) => ({
    resourceType: 'Encounter',
    id: `visit-of-${each.id}`,
    status: 'in-progress',
    class: hl7('v3-ActCode', 'AMB').coding[0],
    subject: reference(each),
    serviceProvider: reference(clinic),
  }));
  return [
    clinic,
    nurse,
    ...patients,
    ...visits,
    { resourceType: 'Binary', id: 'scan', contentType: 'application/pdf', data: btoa(scannedPdf(link)) },
    document('Visit note', '2026-01-05T10:00:00Z', { contentType: 'text/plain', data: btoa('Routine visit.') }),
    document('Outside X-ray', '2026-02-11T10:00:00Z', {
      contentType: 'image/png',
      url: 'https://images.example.org/x-ray.png',
    }),
    document('Scanned intake form', '2026-03-12T10:00:00Z', {
      contentType: 'application/octet-stream',
      url: 'Binary/scan',
    }),
  ];
}
