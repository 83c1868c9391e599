import { lookUp } from '../base/json.js';
import { BasicReading, type EntryReader } from './basic-reading.js';
import { readCoverage } from './entries/coverage.js';
import { readImmunization } from './entries/immunization.js';
import { readObservation, readReport } from './entries/result.js';

const READERS: Record<string, EntryReader> = {
  Coverage: readCoverage,
  DiagnosticReport: readReport,
  Immunization: readImmunization,
  Observation: readObservation,
};

/** One record, understood whole. */
export class RecordReading extends BasicReading {
  protected override readerOf(type: string): EntryReader {
    return lookUp(READERS, type) ?? super.readerOf(type);
  }
}
