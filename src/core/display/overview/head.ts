// Whose record it is, and what to know about it.
import type * as fhir from 'fhir/r4.js';
import type { HealthRecord } from '../../base/types.js';
import { readDemographics } from '../../clinical/identity/demographics.js';
import type { RecordReading } from '../../clinical/reading.js';
import { extensionAt } from '../../fhir/elements.js';
import { directLinkOf, titleOf } from '../../fhir/health-record.js';
import { ResourceEntry, type EntryContext } from '../entry.js';
import type { Formatter } from '../format/formatter.js';
import type { RecordView } from '../model.js';
import { patientView } from './banner.js';
import { factsOf, noticesOf } from './notices.js';

/** What a patient-shared bundle adds to the head of its view. */
export type SharingDescriber = (
  reading: RecordReading,
  format: Formatter,
) => Pick<RecordView, 'facts' | 'departures' | 'notices'>;

export function headOf(context: EntryContext, sharing?: SharingDescriber): Omit<RecordView, 'overview' | 'sections'> {
  const { reading, format } = context;
  const {
    record,
    subjects: { patient },
  } = reading;
  const birthTime = extensionAt((patient?.resource as Partial<fhir.Patient>)?._birthDate, /birthTime$/).valueDateTime;
  const shared = isSharedByPatient(record) ? sharing?.(reading, format) : undefined;
  return {
    kind: record.kind,
    title: titleOf(record, format.language),
    patient:
      patient &&
      patientView(
        readDemographics(patient.resource, format.now),
        new ResourceEntry(patient, context),
        format,
        birthTime,
      ),
    facts: [...(shared?.facts ?? []), ...factsOf(reading, format)],
    notices: [...(shared?.notices ?? []), ...noticesOf(reading, format)],
    departures: shared?.departures ?? [],
  };
}

/** By its own marks, or by coming through a direct link in the shape that patients' apps send. */
export function isSharedByPatient(record: HealthRecord): boolean {
  return record.kind === 'patient-shared' || (!!directLinkOf(record) && record.kind !== 'summary');
}
