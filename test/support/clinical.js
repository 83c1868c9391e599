// For the tests of clinical data.
import { extractRecord, open, reconcileRecords } from 'shl-elements/core';

export * from './charts.js';

export const now = () => Date.UTC(2026, 5, 1);
export const extracted = async (fhir, options) => extractRecord((await open(fhir, options)).records[0], { now });
export const reconciled = async (...inputs) => reconcileRecords((await open(inputs)).records, { now });
