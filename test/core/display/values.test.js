import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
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
const drug = (resourceType) => (fields) => ({
  resourceType,
  status: 'active',
  medicationCodeableConcept: code,
  ...fields,
});
const [request, statement] = ['MedicationRequest', 'MedicationStatement'].map(drug);
const vaccine = (fields) => ({ resourceType: 'Immunization', vaccineCode: code, ...fields });
const dosed = (dosage) => request({ dosageInstruction: [dosage] });
const extended = (url, value) => ({ extension: [{ url, ...value }] });
const ranged = (value, fields) =>
  observation({
    valueQuantity: quantity(value, 'g'),
    referenceRange: [{ low: quantity(3.5, 'g'), high: quantity(5.1, 'g'), text: '3.5-5.1 g' }],
    ...fields,
  });
const pressure = (diastolic) =>
  observation({
    component: [
      { code: loinc('8462-4', 'Dia'), ...diastolic },
      { code: loinc('8480-6', 'Sys'), valueQuantity: quantity(120, 'mmHg') },
    ],
  });

const CASES = {
  'keeps a date at its own precision and offset': [
    [condition({ onsetDateTime: '2019' }), 'X | onset 2019'],
    [condition({ onsetDateTime: '2019-05' }), 'X | onset May 2019'],
    [condition({ onsetDateTime: '2019-05-01' }), 'X | onset May 1, 2019'],
    [condition({ onsetDateTime: '2019-05-01T00:30:00+13:00' }), 'X | onset May 1, 2019'],
    [condition({ onsetDateTime: '2019-05-01T00:00:00Z' }), 'X | onset May 1, 2019'],
    [condition({ onsetDateTime: '2019-05-01T12:00:00Z' }), 'X | onset May 1, 2019'],
    [condition({ onsetDateTime: '2019-05-01T02:30:00Z' }), 'X | onset Apr 30, 2019 16:30 HST'],
    [
      observation({ valueInteger: 1, effectiveDateTime: '2019-05-01T00:30:17+13:00' }),
      'X | 1 | May 1, 2019 00:30 UTC+13:00',
    ],
    [observation({ valueInteger: 1, effectiveDateTime: '2019-05-01T12:00:00Z' }), 'X | 1 | May 1, 2019 02:00 HST'],
    [
      allergy({
        onsetDateTime: '2019',
        _onsetDateTime: extended('x/precision', { valueCodeableConcept: { text: 'After' } }),
      }),
      'X | onset After 2019',
    ],
    [condition({ onsetDateTime: '2019-02-30' }), 'X | onset 2019-02-30'],
    [condition({ onsetDateTime: '05/04/2008' }), 'X | onset 05/04/2008 (order of day and month not known)'],
    [procedure({ performedPeriod: { start: '1.12.2008' } }), 'X | since 1.12.2008 (order of day and month not known)'],
    ...['25/04/2008', '04/4/2008'].map((onsetDateTime) => [condition({ onsetDateTime }), `X | onset ${onsetDateTime}`]),
    [condition({ onsetString: 'As a child' }), 'X | onset As a child'],
    [condition({ onsetAge: quantity(7, 'years') }), 'X | onset 7 years'],
    [condition({ onsetRange: { low: quantity(5, 'a'), high: quantity(7, 'a') } }), 'X | onset 5 – 7 years'],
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
    [condition({ code: snomed('90560007') }), 'Unnamed (SNOMED CT 90560007)'],
    [condition({ code: snomed('90560007', 'Gout (disorder)') }), 'Gout'],
    [condition({ code: { text: 'Gout (left toe)' } }), 'Gout (left toe)'],
    [
      condition({ code: { ...snomed('46635009', 'Type 1 diabetes'), text: 'Type 2 diabetes' } }),
      'Type 2 diabetes | Coded as: Type 1 diabetes',
    ],
    [
      allergy({ code: { ...snomed('116601002', 'Prednisolone'), text: 'Prednisone' } }),
      'Prednisone | Coded as: Prednisolone',
    ],
    [
      allergy({ code: { ...snomed('764146007', 'Product containing penicillin'), text: 'Penicillins' } }),
      'Penicillins',
    ],
    [
      observation({
        valueCodeableConcept: { ...snomed('1', 'Not sure of desire to become pregnant'), text: 'Pregnant' },
      }),
      'X | Pregnant | Coded as: Not sure of desire to become pregnant',
    ],
    [
      observation({ code: { ...loinc('77606-2', 'Weight-for-length'), text: 'BMI' }, valueInteger: 9 }),
      'BMI | 9 | Coded as: Weight-for-length',
    ],
    [
      vaccine({
        vaccineCode: {
          coding: [
            ['x/Antigen', '1', 'Mumps'],
            ['x/Antigen', '2', 'Measles'],
            ['x/Generic', '3', 'MMR'],
            ['x/TradeName', undefined, 'Priorix'],
          ].map(([system, code, display]) => ({ system, code, display })),
        },
      }),
      'MMR (Priorix)',
    ],
    [
      vaccine({
        vaccineCode: { coding: [snomed('1', 'Mumps'), snomed('2', 'Measles')].flatMap(({ coding }) => coding) },
      }),
      'Mumps + Measles',
    ],
    [
      request({
        medicationCodeableConcept: undefined,
        medicationReference: { reference: 'urn:uuid:1', display: 'urn:uuid:1' },
      }),
      'Not named [Its medicine is not included] | Dose not stated',
    ],
    [condition({ code: { coding: [{ code: 'constructor' }] } }), 'Unnamed (constructor)'],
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
    [vaccine(extended('x/immunization-valid-flag', { valueBoolean: false })), 'X [Marked not valid by the sender]'],
    [
      request({
        status: 'unknown',
        modifierExtension: [{ url: 'x/ext-StopType', valueCodeableConcept: snomed('113381000146106') }],
      }),
      'X [Stopped]',
    ],
    [
      request(extended('x/zib-Medication-PeriodOfUse', { valuePeriod: { end: '2016' } })),
      'X [End date passed] | until 2016',
    ],
    [request({ dispenseRequest: { validityPeriod: { end: '2022' } } }), 'X [Prescription expired 2022]'],
    [request({ intent: 'plan' }), 'X [Planned]'],
    [request({ intent: 'plan', reportedBoolean: true }), 'X [Patient reports taking it] | Dose not stated'],
    [request({ category: [hl7('c', 'inpatient')] }), 'X [Inpatient order] | Dose not stated'],
    [request({ category: [hl7('c', 'charge-only')] }), 'X [Charge only: for billing]'],
    [drug('MedicationDispense')({ status: 'completed', whenHandedOver: '2016' }), 'X [Dispensed] | 2016'],
    [statement({ status: undefined }), 'X [Status unknown]'],
    [
      observation({
        valueInteger: 6,
        specimen: { reference: '#s' },
        contained: [{ resourceType: 'Specimen', id: 's', condition: [{ text: 'Haemolysed' }] }],
      }),
      'X [Specimen: Haemolysed] | 6',
    ],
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
    [drug('MedicationOrder')({ dateWritten: '2001' }), 'X | Dose not stated | recorded 2001'],
    ...['occurenceDateTime', 'occurrenceDateTime', 'effectiveTimeDateTime'].map((key) => [
      drug('MedicationAdministration')({
        status: 'completed',
        [key]: '2024-03-02',
        dosage: { dose: quantity(1, 'g') },
      }),
      'X [Dose given] | DOSE 1 g | Mar 2, 2024',
    ]),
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
      'X [Status unknown]',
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
    [
      observation({ dataAbsentReason: { ...hl7('data-absent-reason', 'as-text'), text: '5.8 ratio' } }),
      'X | 5.8 ratio',
    ],
    [observation({ valueQuantity: quantity(40.16199563629404, 'Cel') }), 'X | ≈40.16 °C'],
    [observation({ valueQuantity: quantity(1.23456, 'mm[Hg]') }), 'X | 1.23456 mmHg'],
    [observation({ valueQuantity: quantity(1, '{tbl}') }), 'X | 1 tablet'],
    [observation({ valueQuantity: quantity(1, '[tbs_us]') }), 'X | 1 tablespoon'],
    [observation({ valueQuantity: quantity(26, '10*9/L') }), 'X | 26 × 10⁹/L'],
    [observation({ valueQuantity: { ...quantity(1e8, '/mL'), comparator: '>' } }), 'X | >100,000,000/mL'],
    [ranged(5.10000001), 'X [Outside range] | 5.10000001 g | 3.5 – 5.1 g'],
    [
      ranged(9, { interpretation: [hl7('v3-ObservationInterpretation', 'N')] }),
      'X [Outside range; sender says Normal] | 9 g | 3.5 – 5.1 g',
    ],
    [ranged(9, { valueQuantity: quantity(9, 'mg') }), 'X | 9 mg | 3.5 – 5.1 g'],
    [ranged(9, { valueQuantity: { ...quantity(9, 'g'), comparator: '<' } }), 'X | <9 g | 3.5 – 5.1 g'],
    [condition({ note: [{ text: '<p>She doesn&#39;t want tablets.</p>' }] }), "X | Note: She doesn't want tablets."],
    [condition({ note: [{ text: 'Call if K <3.5 or Na >150' }] }), 'X | Note: Call if K <3.5 or Na >150'],
    [allergy({ reaction: [{ manifestation: [{ text: 'Hives' }], description: 'Hives' }] }), 'X | Hives'],
    [
      { resourceType: 'Organization', name: 'X', telecom: [{ system: 'fax', value: '555-0101' }] },
      'X | Organization | Fax 555-0101',
    ],
    [
      {
        resourceType: 'QuestionnaireResponse',
        item: ['smokes', 'drinks'].map((linkId) => ({ linkId, answer: [{ valueBoolean: false }] })),
      },
      'Questionnaire | smokes: No | drinks: No',
    ],
    [
      {
        resourceType: 'FamilyMemberHistory',
        relationship: { text: 'Mother' },
        condition: [
          { code, modifierExtension: [{ url: 'x/condition-result', valueCodeableConcept: snomed('260385009') }] },
        ],
      },
      'Mother | X: Negative',
    ],
    [pressure({ dataAbsentReason: { text: 'Error' } }), 'X | Dia: No value (Error) | Sys: 120 mmHg'],
  ],
  'reads a statement of absence as one': [
    [allergy({ code: snomed('716186003'), clinicalStatus: hl7('a', 'active') }), 'No known allergies'],
    [
      allergy({ code: { ...snomed('716186003', 'No known allergy'), text: 'None but latex' } }),
      'None but latex [Its text and its code disagree] | Coded as: No known allergy',
    ],
    [
      allergy({ code: { ...snomed('429625007'), text: 'No known drug allergies' } }),
      'Do not rely on “No known drug allergies” (Its text and its code disagree) [Coded as: No known food allergies]',
    ],
    [allergy({ code: hl7('a', 'no-allergy-info') }), 'No information'],
  ],
  'shows a type that it does not know': [[of('Novelty')({ shoeSize: 42 }), 'X | Novelty | Shoe size: 42']],
};

for (const [name, cases] of Object.entries(CASES)) {
  describe(name, () => {
    for (const [resource, expected] of cases) {
      test(JSON.stringify(expected), async () => assert.deepEqual(await linesOf(resource), [expected]));
    }
  });
}

test('uses a given name for a code only where the sender wrote none', async () => {
  const nameOf = () => 'Gout';
  assert.deepEqual(await linesOf(condition({ code: snomed('90560007') }), { nameOf }), ['Gout']);
  assert.deepEqual(await linesOf(condition({ code: snomed('90560007', 'Podagra') }), { nameOf }), ['Podagra']);
});
