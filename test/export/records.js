import { open } from 'shl-elements/core';
import { renderPdf } from 'shl-elements/export';
import { bundle, patient, quantity } from '../../demo/records/fhir.js';

/** The PDF of some resources of the demo patient. */
export async function pdfOf(resources, options) {
  const result = await open(bundle([patient, ...resources]));
  return renderPdf(result.records, { result, ...options });
}

export const medicine = (text, dosage, status = 'active') => ({
  resourceType: 'MedicationStatement',
  status,
  medicationCodeableConcept: { text },
  dosage: dosage && [dosage],
});

export const dose = (value) => ({ doseAndRate: [{ doseQuantity: quantity(value, 'mg') }] });

export const glucose = (value, date, more) => ({
  resourceType: 'Observation',
  status: 'final',
  code: { text: 'Glucose', coding: [{ system: 'http://loinc.org', code: '2345-7' }] },
  effectiveDateTime: date,
  valueQuantity: quantity(value, 'mg/dL'),
  ...more,
});
