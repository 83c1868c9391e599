import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hl7, loinc, quantity, snomed } from '../../../demo/records/fhir.js';
import { linesOf } from '../../support/view.js';

// West of Greenwich, where a date that passes through `new Date()` loses a day.
process.env.TZ = 'Pacific/Honolulu';

const code = { text: 'X' };
const of = (resourceType) => (fields) => ({ resourceType, code, ...fields });
const [observation, condition, allergy, procedure] = [
  'Observation',
  'Condition',
  'AllergyIntolerance',
  'Procedure',
].map(of);
const drug = (resourceType) => (fields) => ({ resourceType, medicationCodeableConcept: code, ...fields });
const [request, statement] = ['MedicationRequest', 'MedicationStatement'].map(drug);
const vaccine = (fields) => ({ resourceType: 'Immunization', vaccineCode: code, ...fields });
const dosed = (dosage) => request({ dosageInstruction: [dosage] });
const pressure = (diastolic) =>
  observation({
    component: [
      { code: loinc('8462-4', 'Dia'), ...diastolic },
      { code: loinc('8480-6', 'Sys'), valueQuantity: quantity(120, 'mmHg') },
    ],
  });

const CASES = {
  'keeps a date at its own precision and offset': [
    [condition({ onsetDateTime: '2019' }), 'X | 2019'],
    [condition({ onsetDateTime: '2019-05' }), 'X | May 2019'],
    [condition({ onsetDateTime: '2019-05-01' }), 'X | May 1, 2019'],
    [condition({ onsetDateTime: '2019-05-01T00:30:00+13:00' }), 'X | May 1, 2019 00:30 UTC+13:00'],
    [condition({ onsetDateTime: '2019-02-30' }), 'X | 2019-02-30'],
    [condition({ onsetDateTime: '05/04/2008' }), 'X | 05/04/2008 (order of day and month not known)'],
    [procedure({ performedPeriod: { start: '1.12.2008' } }), 'X | since 1.12.2008 (order of day and month not known)'],
    ...['25/04/2008', '04/4/2008'].map((onsetDateTime) => [condition({ onsetDateTime }), `X | ${onsetDateTime}`]),
    [condition({ onsetString: 'As a child' }), 'X | As a child'],
    [condition({ onsetAge: quantity(7, 'years') }), 'X | 7 years'],
    [condition({ onsetRange: { low: quantity(5, 'a'), high: quantity(7, 'a') } }), 'X | 5 – 7 years'],
    [condition({ recordedDate: '2020' }), 'X | recorded 2020'],
    [procedure({ performedPeriod: { start: '2019' } }), 'X | since 2019'],
  ],
  'names a code by its text, any display, or its system': [
    [condition({ code: { coding: [{ code: '1' }, { display: 'Gout' }] } }), 'Gout'],
    [
      allergy({ code: { ...snomed('764146007', 'Penicillin'), text: 'Antibiotic' } }),
      'Antibiotic | Coded as: Penicillin',
    ],
    [allergy({ code: { ...snomed('764146007', 'Penicillin'), text: 'Penicillin V' } }), 'Penicillin V'],
    [condition({ code: snomed('90560007') }), 'SNOMED CT 90560007'],
    [condition({ code: { coding: [{ code: 'constructor' }] } }), 'constructor'],
    [condition({ code: undefined }), 'Not named'],
    [
      allergy({ code: undefined, category: ['food'], extension: [{ url: 'x/substance', valueString: 'Nuts' }] }),
      'Not named | Food | Substance: Nuts',
    ],
  ],
  'says what reverses or weakens an entry, and never "active" beside it': [
    [
      allergy({ clinicalStatus: hl7('a', 'active'), verificationStatus: hl7('a', 'refuted') }),
      'X [Refuted: ruled out]',
    ],
    [allergy({ verificationStatus: { text: 'Entered in Error' } }), 'X [Entered in error]'],
    [allergy({ verificationStatus: 'unconfirmed', criticality: 'CRITH' }), 'X [Unconfirmed] [High risk]'],
    [request({ status: 'active', doNotPerform: true }), 'X [Do not give]'],
    [
      allergy({
        code: undefined,
        extension: [
          {
            url: 'x-substanceExposureRisk',
            extension: [
              { url: 'substance', valueCodeableConcept: code },
              { url: 'exposureRisk', valueCodeableConcept: hl7('a', 'no-known-reaction-risk') },
            ],
          },
        ],
      }),
      'X [Refuted: ruled out]',
    ],
    [request({ status: 'on-hold' }), 'X [On hold]'],
    [statement({ status: 'not-taken', statusReason: [{ text: 'Cost' }] }), 'X [Not taken: Cost]'],
    [vaccine({ status: 'not-done', statusReason: { text: 'Refused' } }), 'X [Not given: Refused]'],
    [procedure({ status: 'something-new' }), 'X [something-new]'],
    [
      { resourceType: 'DocumentReference', status: 'current', docStatus: 'entered-in-error' },
      'Document [Entered in error]',
    ],
    [
      dosed({ modifierExtension: [{ url: 'urn:x', valueBoolean: true }] }),
      'X [Has a modifier that may change its meaning: urn:x = Yes]',
    ],
  ],
  'honours older and newer FHIR': [
    [vaccine({ status: 'completed', wasNotGiven: true, date: '2001' }), 'X [Not given] | 2001'],
    [vaccine({ notGiven: true }), 'X [Not given]'],
    [statement({ wasNotTaken: true }), 'X [Not taken]'],
    [statement({ status: 'active', taken: 'n' }), 'X [Not taken]'],
    [procedure({ notPerformed: true }), 'X [Not done]'],
    [procedure({ notDone: true }), 'X [Not done]'],
    [drug('MedicationOrder')({ dateWritten: '2001' }), 'X | recorded 2001'],
    [
      { resourceType: 'AllergyIntolerance', substance: code, category: 'food', status: 'refuted' },
      'X [Refuted: ruled out] | Food',
    ],
    [
      {
        resourceType: 'MedicationStatement',
        medication: { concept: code },
        adherence: { code: hl7('a', 'not-taking') },
      },
      'X [Not taken]',
    ],
    [
      {
        resourceType: 'MedicationRequest',
        medication: { reference: { reference: '#m' } },
        contained: [of('Medication')({ id: 'm' })],
      },
      'X',
    ],
  ],
  'shows every kind of value': [
    [observation({ valueQuantity: { ...quantity(5, 'mg/L'), comparator: '<' } }), 'X | <5 mg/L'],
    [observation({ valueQuantity: quantity(0.00000012, 'g') }), 'X | 0.00000012 g'],
    [observation({ valueInteger: 20, specimen: { display: 'CSF' } }), 'X | 20 | Specimen: CSF'],
    [observation({ valueInteger: 0 }), 'X | 0'],
    [observation({ valueBoolean: false }), 'X | No'],
    [observation({ valueRatio: { numerator: { value: 1 }, denominator: { value: 128 } } }), 'X | 1:128'],
    [observation({ dataAbsentReason: { text: 'Clotted' } }), 'X | No value (Clotted)'],
    [
      observation({
        valueString: 'Trace',
        interpretation: [hl7('v3-ObservationInterpretation', 'HH')],
        referenceRange: [{ high: quantity(3, 'g') }],
      }),
      'X [Critically high] | Trace | ≤ 3 g',
    ],
    [pressure({ valueQuantity: quantity(80, 'mmHg') }), 'X | 120/80 mmHg'],
    [pressure({ dataAbsentReason: { text: 'Error' } }), 'X | Dia: No value (Error) | Sys: 120 mmHg'],
  ],
  'spells out a dosage': [
    [dosed({ text: '15 mg', timing: { code: { text: 'weekly' } } }), 'X | 15 mg (weekly)'],
    [
      request({
        dosageInstruction: [
          { sequence: 2, text: '20 mg' },
          { sequence: 1, text: '40 mg' },
        ],
      }),
      'X | 1) 40 mg; 2) 20 mg',
    ],
    [dosed({ timing: { repeat: { boundsPeriod: { end: '2018' } } } }), 'X [Its end date has passed] | until 2018'],
    [
      dosed({ timing: { repeat: { when: ['ACM', 'HS'], offset: 30 } } }),
      'X | 30 minutes before breakfast, 30 minutes before sleep',
    ],
    [dosed({ timing: { repeat: { when: ['CV'], offset: 15 } } }), 'X | with dinner + 15 minutes'],
    [
      dosed({ timing: { repeat: { when: ['MORN', 'IC'], dayOfWeek: ['mon', 'sun'] } } }),
      'X | in the morning, IC, Monday, Sunday',
    ],
    ...['15 mg', '0.5 mg', '2,5 mg', '.5 mg', '5 mgs'].map((text) => [
      dosed({ text, doseQuantity: quantity(5, 'mg') }),
      `X | ${text} (5 mg)`,
    ]),
    [dosed({ text: 'Take 5 MG.', doseQuantity: quantity(5, 'mg') }), 'X | Take 5 MG.'],
    [dosed({ text: 'Give 1 g', route: { text: 'IV' } }), 'X | Give 1 g (IV)'],
    [dosed({ timing: { repeat: { frequencyMax: 4, period: 1, periodUnit: 'd' } } }), 'X | ≤ 4 times every day'],
    [dosed({ timing: { repeat: { periodMax: 6, periodUnit: 'h' } } }), 'X | every ≤ 6 h'],
    [
      dosed({ maxDosePerAdministration: quantity(60, 'mg'), maxDosePerLifetime: quantity(450, 'mg') }),
      'X | at most 60 mg per dose, at most 450 mg in a lifetime',
    ],
    [
      dosed({
        timing: { repeat: { period: 1, periodUnit: 'd', extension: [{ url: 'x/dayOfMonth', valueInteger: 8 }] } },
      }),
      'X | every day, Day of month: 8',
    ],
    [
      request({ renderedDosageInstruction: 'Hold if dizzy', dosageInstruction: [{ doseQuantity: quantity(1, 'g') }] }),
      'X | Hold if dizzy; 1 g',
    ],
    [request({ priority: 'stat' }), 'X [STAT]'],
    [statement({ effectivePeriod: { start: '2999' } }), 'X [Its start date is still to come] | since 2999'],
    [dosed({ text: '1 at night', asNeededBoolean: true }), 'X | 1 at night (as needed)'],
    [
      dosed({
        doseAndRate: [{ doseQuantity: quantity(5, 'mg') }],
        timing: { repeat: { frequency: 2, period: 1, periodUnit: 'd' } },
      }),
      'X | 5 mg, 2 times every day',
    ],
    [
      dosed({
        doseQuantity: quantity(1, 'g'),
        maxDosePerPeriod: { numerator: quantity(4, 'g'), denominator: quantity(24, 'h') },
      }),
      'X | 1 g, at most 4 g / 24 h',
    ],
  ],
  'reads a statement of absence as one': [
    [allergy({ code: snomed('716186003'), clinicalStatus: hl7('a', 'active') }), 'No known allergies'],
    [
      allergy({ code: { ...snomed('716186003', 'No known allergy'), text: 'None but latex' } }),
      'None but latex [Coded as: No known allergies]',
    ],
    [allergy({ code: hl7('a', 'no-allergy-info') }), 'No information'],
  ],
  'shows a type that it does not know': [[of('Novelty')({ shoeSize: 42 }), 'X | Novelty | Shoe size: 42']],
};

for (const [name, cases] of Object.entries(CASES)) {
  test(name, async () => {
    for (const [resource, expected] of cases) assert.deepEqual(await linesOf(resource), [expected]);
  });
}

test('uses a given name for a code only where the sender wrote none', async () => {
  const nameOf = () => 'Gout';
  assert.deepEqual(await linesOf(condition({ code: snomed('90560007') }), { nameOf }), ['Gout']);
  assert.deepEqual(await linesOf(condition({ code: snomed('90560007', 'Podagra') }), { nameOf }), ['Podagra']);
});
