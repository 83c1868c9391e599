import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { extractRecord, open } from 'shl-elements/core';
import { startEngine } from '../../demo/ehr/engine.js';
import { RULES } from '../../demo/ehr/rules.js';
import { bundle, cvx, hl7, narrative, patient, quantity, reference, snomed } from '../../demo/records/fhir.js';
import { RecordReading } from '../../dist/lib/core/clinical/reading.js';
import { chooseDialect } from '../../dist/lib/ehr/dialects/index.js';
import { matchPatients } from '../../dist/lib/ehr/match.js';
import { meaningOf, readBack } from '../../dist/lib/ehr/meaning.js';
import { ChartEntries } from '../../dist/lib/ehr/reconcile.js';
import { Permissions } from '../../dist/lib/ehr/permissions.js';
import { offersFor } from '../support/ehr-save.js';
import { check } from '../support/property.js';
import { needsSamples, sampleBytes, sampleFiles } from '../support/samples.js';

const subject = reference(patient);
const { faultsOf } = await startEngine([]);
const recordOf = async (...resources) => (await open(bundle(resources))).records[0];
const entriesOf = (record) =>
  ['allergies', 'medications', 'problems', 'immunizations'].flatMap((list) => extractRecord(record)[list].entries);

function offersOf(record, { dialect = 'us-core', scope, isWithdrawn } = {}) {
  const session = {
    dialect: chooseDialect(dialect, {}),
    permissions: new Permissions({}, scope),
    encounter: 'Encounter/1',
  };
  const context = { session, patient: subject.reference, origin: 'Shared by the patient' };
  return offersFor([record], context, { isWithdrawn }).entries;
}

const drug = (more) => ({
  resourceType: 'MedicationStatement',
  id: 'drug',
  status: 'active',
  subject,
  medicationCodeableConcept: { text: 'Warfarin' },
  ...more,
});
const request = (more) => drug({ resourceType: 'MedicationRequest', intent: 'order', ...more });
const vaccine = (more) => ({
  resourceType: 'Immunization',
  status: 'completed',
  patient: subject,
  vaccineCode: cvx('03', 'MMR'),
  ...more,
});
const allergy = (more) => ({ resourceType: 'AllergyIntolerance', patient: subject, code: { text: 'Latex' }, ...more });
const problem = (more) => ({ resourceType: 'Condition', subject, code: snomed('195967001', 'Asthma'), ...more });
const refuted = { verificationStatus: hl7('allergyintolerance-verification', 'refuted') };

describe('an entry is built as R4', () => {
  const ceased = { resourceType: 'List', entry: [{ item: reference(drug()), flag: { coding: [{ code: 'ceased' }] } }] };
  const cases = {
    'an STU3 vaccine that was not given': [
      [vaccine({ notGiven: true, date: '2020-01-02' })],
      { status: 'not-done', occurrenceDateTime: '2020-01-02', notGiven: undefined },
    ],
    'an STU3 drug that is not taken': [[drug({ taken: 'n' })], { status: 'not-taken', taken: undefined }],
    'an order': [[request()], { intent: 'plan', reportedBoolean: true }],
    'a proposal': [[request({ intent: 'proposal' })], { intent: 'proposal' }],
    'a plan, which is not yet taken': [[request({ intent: 'plan' })], { status: 'draft' }],
    'an order not to give': [[request({ doNotPerform: true })], { status: 'active', doNotPerform: true }],
    'a drug that a list marks as ceased': [[drug(), ceased], { status: 'stopped' }],
    'an allergy with only narrative': [
      [allergy({ code: undefined, text: narrative('<b>Latex</b>') })],
      { note: [{ text: 'Latex' }] },
    ],
    'a visit that is not included': [[problem({ encounter: { reference: 'Encounter/7' } })], { encounter: undefined }],
  };
  for (const [name, [resources, expected]] of Object.entries(cases)) {
    test(name, async () => {
      const built = offersOf(await recordOf(patient, ...resources))[0].filing.resource();
      assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, built[key]])), expected);
      assert.equal(faultsOf(built), undefined);
    });
  }
});

describe('an entry is not offered', () => {
  const cases = {
    'refuted, at Epic': [allergy(refuted), { dialect: 'epic' }, 'meaning'],
    'stopped, at Oracle': [drug({ status: 'stopped' }), { dialect: 'oracle' }, 'meaning'],
    '“do not give”, at Oracle': [request({ doNotPerform: true }), { dialect: 'oracle' }, 'meaning'],
    'a taper, at Oracle': [drug({ dosage: [{ text: '4 mg' }, { text: '2 mg' }] }), { dialect: 'oracle' }, 'meaning'],
    'with a long note, at Epic': [problem({ note: [{ text: 'x'.repeat(450) }] }), { dialect: 'epic' }, 'meaning'],
    'a vaccine, at Epic': [vaccine(), { dialect: 'epic' }, 'unsupported'],
    'with a dose that R4 cannot hold': [
      drug({ dosage: [{ doseQuantity: { ...quantity(5, 'mg'), comparator: '<' } }] }),
      {},
      'meaning',
    ],
    'with an unknown modifier': [
      drug({ modifierExtension: [{ url: 'https://example.org/x', valueBoolean: true }] }),
      {},
      'doubt',
    ],
    'without the scope': [allergy(), { scope: 'patient/*.rs patient/Condition.c' }, 'scope'],
    'from a link that is no longer valid': [allergy(), { isWithdrawn: true }, 'source'],
  };
  for (const [name, [resource, options, obstacle]] of Object.entries(cases)) {
    test(name, async () => assert.equal(offersOf(await recordOf(patient, resource), options)[0].obstacle, obstacle));
  }
  test('from an expired card', async () => {
    const card = { ...(await recordOf(patient, vaccine())), signature: { status: 'expired' } };
    assert.equal(offersOf(card)[0].obstacle, 'source');
  });
});

test('extracting what was built gives the dosage, negation and doubt that it was built from', () => {
  const some = (fields) => fc.record(fields, { requiredKeys: [] });
  const any = fc.constantFrom;
  const amount = fc
    .tuple(any(0.125, 1, 2.5, 850), any('mg', 'ug', 'mL', '[iU]', 'mg/kg'))
    .map((each) => quantity(...each));
  const repeat = fc.record({ frequency: any(1, 2, 3), period: any(1, 8), periodUnit: any('h', 'd', 'wk') });
  const dosage = some({
    doseAndRate: fc
      .oneof(fc.record({ doseQuantity: amount }), fc.record({ doseRange: fc.record({ high: amount }) }))
      .map((each) => [each]),
    timing: fc
      .tuple(repeat, some({ when: any(['ACM']), boundsPeriod: any({ end: '2020-01-01' }, { start: '2999-01-01' }) }))
      .map((parts) => ({ repeat: Object.assign({}, ...parts) })),
    asNeededBoolean: any(true),
    maxDosePerPeriod: fc.record({ numerator: amount, denominator: any(quantity(1, 'd')) }),
    route: any(snomed('26643006', 'Oral')),
  }).map((each) => ({ ...each, patientInstruction: 'With food' }));
  const dosages = fc
    .array(dosage, { maxLength: 3 })
    .map((all) => all.map((each, at) => ({ ...each, sequence: at + 1 })));
  const status = any('active', 'stopped', 'completed', 'on-hold', 'unknown');
  const verification = (...codes) =>
    any('confirmed', 'unconfirmed', 'refuted', ...codes).map((code) => ({ coding: [{ code }] }));
  const clinicalStatus = any('active', 'inactive', 'resolved').map((code) => ({ coding: [{ code }] }));
  const resource = fc.oneof(
    some({ status, dosage: dosages, taken: any('y', 'n') }).map(drug),
    some({
      status,
      dosageInstruction: dosages,
      doNotPerform: fc.boolean(),
      intent: any('order', 'plan', 'proposal'),
    }).map(request),
    some({ clinicalStatus, verificationStatus: verification(), criticality: any('low', 'high') }).map(allergy),
    some({ clinicalStatus, verificationStatus: verification('provisional', 'differential') }).map(problem),
    some({ notGiven: fc.boolean(), isSubpotent: fc.boolean(), doseQuantity: amount }).map(vaccine),
  );
  const essence = ({ name, standing, cautions, dosages, criticality, amount }) => ({
    name,
    standing,
    dosages,
    criticality,
    amount,
    cautions: cautions.filter((each) => each !== 'second-hand').sort(),
  });
  return check(
    fc.asyncProperty(resource, async (source) => {
      const record = await recordOf(patient, source);
      const [{ filing, obstacle }] = offersOf(record);
      const [before] = entriesOf(record);
      // A status cannot say "stopped" and "planned" at once, and then nothing is filed.
      if (obstacle) return assert.ok(before.cautions.length + Number(before.standing !== 'unclear') > 1, obstacle);
      assert.equal(faultsOf(filing.resource()), undefined);
      assert.deepEqual(entriesOf(await recordOf(patient, filing.resource())).map(essence), [essence(before)]);
    }),
    300,
  );
});

for (const [dialect, { creates, keep }] of Object.entries(RULES)) {
  test(
    `every entry of the public samples that ${dialect} is offered keeps to its rules, and is known again`,
    needsSamples,
    async (t) => {
      const counts = {};
      for (const file of ['summaries', 'us-core', 'vendors'].flatMap((folder) => sampleFiles(folder))) {
        const { records = [] } = await open(sampleBytes(file)).catch(() => ({}));
        for (const { filing, obstacle = 'offered' } of records.flatMap((record) => offersOf(record, { dialect }))) {
          counts[obstacle] = (counts[obstacle] ?? 0) + 1;
          const built = filing?.resource();
          if (!built) continue;
          assert.equal(JSON.stringify(faultsOf(built)), undefined, file);
          for (const [field, holds] of Object.entries(creates[built.resourceType]))
            assert.ok(holds(built), `${file}: ${field}`);
          assert.doesNotMatch(JSON.stringify(built), /not included/);
          const kept = keep(built);
          assert.equal(meaningOf(readBack(kept, Date.now())), meaningOf(readBack(built, Date.now())), file);
          const [held] = new ChartEntries([kept], Date.now()).counterpartsOf(filing.entry, () => false);
          assert.ok(held?.agrees, `${file}: ${filing.name}`);
        }
      }
      t.diagnostic(JSON.stringify(counts));
      assert.ok(counts.offered > 50);
    },
  );
}

describe('a record is no match for the chart', () => {
  const twin = [
    { given: ['Mirela'], family: 'Married' },
    { use: 'maiden', family: 'Okonkwo-Example' },
  ];
  const child = { resourceType: 'Patient', id: 'child', name: [{ given: ['Teo'], family: 'Other' }] };
  const cases = {
    'of a twin whose maiden name is the chart’s': [[{ ...patient, name: twin }], 'different'],
    'with only a two-word surname': [[{ ...patient, name: [{ family: 'Okonkwo Example' }] }], 'unknown'],
    'with another gender': [[{ ...patient, gender: 'male' }], 'different'],
    'with an entry about a second person': [
      [patient, child, drug(), problem(), allergy({ patient: reference(child) })],
      'different',
    ],
    'with an entry that only names a second person': [
      [patient, drug(), allergy({ patient: { display: 'Teo Other' } })],
      'different',
    ],
  };
  for (const [name, [resources, agreement]] of Object.entries(cases)) {
    test(name, async () =>
      assert.equal(matchPatients(new RecordReading(await recordOf(...resources), 0), patient).agreement, agreement),
    );
  }
});
