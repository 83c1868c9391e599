import { indexStructureDefinitionBundle, validateResource } from '@medplum/core';
import { readJson } from '@medplum/definitions';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SYSTEMS } from 'shl-elements/codes';
import { SummaryBuilder } from 'shl-elements/share';
import { patient, reference } from '../../demo/records/fhir.js';
import { SHL, shl } from '../support/cli.js';
import { started } from '../support/host.js';

const NOOR = { given: 'Noor', family: 'Example', birthDate: '1979-06-02', gender: 'female' };
const PDF = new TextEncoder().encode('%PDF-1.4\n%%EOF\n');
const KNOWN = {
  861007: {
    display: 'Metformin 500 mg tablet',
    ingredients: [{ system: SYSTEMS.rxnorm, code: '6809', display: 'metformin' }],
  },
  'E11.9': { display: 'Type 2 diabetes', snomed: [{ system: SYSTEMS.snomed, code: '44054006' }] },
};
const terminology = {
  name: 'test',
  covers: () => true,
  lookup: async (_, codes) =>
    codes.map((code) => (KNOWN[code] ? { status: 'found', ...KNOWN[code] } : { status: 'unchecked' })),
};
const ofType = (bundle, type) =>
  bundle.entry.map(({ resource }) => resource).filter(({ resourceType }) => resourceType === type);
const errorsOf = async (builder, profile) =>
  (await builder.validate(profile)).filter(({ severity }) => severity === 'error');

const full = () =>
  new SummaryBuilder(NOOR, { terminology, author: 'Example Health' })
    .addMedication({ rxnorm: '861007', dosage: 'Twice a day' })
    .addMedication({ name: 'Warfarin', status: 'stopped', start: '2020', end: '2021-03' })
    .addCondition({ icd10: 'e119', onset: '2019' })
    .addAllergy({ name: 'Nuts <b>& seeds', reaction: 'Hives', criticality: 'high' })
    .addImmunization({ cvx: '115' })
    .addResult({ loinc: '4548-4', value: 5, comparator: '<', unit: '%', low: 0, high: 5.6, date: new Date(0) })
    .addStory(PDF)
    .addRenderedSummary(PDF);

test('each profile passes an independent FHIR validator, and our own profile check', async () => {
  for (const name of ['types', 'resources']) indexStructureDefinitionBundle(readJson(`fhir/r4/profiles-${name}.json`));
  const sparse = new SummaryBuilder(NOOR).noneKnown('allergies');
  for (const profile of ['ips', 'collection', 'patient-shared']) {
    for (const builder of [full(), sparse]) {
      const bundle = await builder.build(profile);
      for (const resource of [bundle, ...bundle.entry.map(({ resource }) => resource)]) validateResource(resource);
      assert.deepEqual(await errorsOf(builder, profile), []);
    }
  }
  const [broken] = ofType(await full().build(), 'Observation');
  assert.throws(() => validateResource({ ...broken, status: undefined }), /status/);
});

test('names codes, with the mappings and ingredients that a source gives', async () => {
  const bundle = await full().build();
  const [{ code }] = ofType(bundle, 'Condition');
  assert.deepEqual([code.text, code.coding.map(({ code }) => code)], ['Type 2 diabetes', ['E11.9', '44054006']]);
  const [drug] = ofType(bundle, 'MedicationStatement')[0].contained;
  assert.deepEqual(
    [drug.code.text, drug.ingredient[0].itemCodeableConcept.coding[0].code],
    [KNOWN[861007].display, '6809'],
  );
  assert.match(ofType(bundle, 'Immunization')[0].vaccineCode.text, /Tdap/);
});

test('the narrative says what the entries say, as text', async () => {
  const [{ section }] = ofType(await full().addStory('I <3 walking').build(), 'Composition');
  const said = (title) => section.find((each) => each.title.startsWith(title)).text.div;
  assert.match(said('Allergies'), /Nuts &#60;b&#62;&#38; seeds.*High risk.*Hives/);
  assert.match(said('Medications'), /Metformin 500 mg tablet.*Twice a day.*Warfarin.*Stopped/);
  assert.match(said('Results'), /&#60; ?5/);
  assert.match(said('Patient story'), /I &#60;3 walking/);
});

test('an empty section says "no information", and "none" only when told so', async () => {
  const builder = new SummaryBuilder(NOOR).noneKnown('allergies');
  const [{ section }] = ofType(await builder.build(), 'Composition');
  assert.deepEqual(
    section.map(({ emptyReason }) => emptyReason?.coding[0].code),
    ['unavailable', undefined, 'unavailable'],
  );
  await assert.rejects(builder.addAllergy('Latex').build(), /also says that none are known/);
});

test('takes existing resources, keeps their references whole, and refuses another patient’s', async () => {
  const drug = { resourceType: 'Medication', id: 'd', code: { text: 'Tablets' } };
  const request = {
    resourceType: 'MedicationRequest',
    subject: reference(patient),
    medicationReference: reference(drug),
  };
  const builder = new SummaryBuilder(patient).addMedication(request).addResource(drug);
  const { entry } = await builder.build('collection');
  assert.deepEqual(
    [entry[1].resource.subject.reference, entry[1].resource.medicationReference.reference],
    [entry[0].fullUrl, entry[2].fullUrl],
  );
  for (const reference of ['Patient/other', 'Group/ward']) {
    assert.throws(() => builder.addMedication({ ...request, subject: { reference } }), /another patient/);
  }
  assert.throws(() => builder.addAllergy(request), { code: 'invalid-entry' });
});

test('says what a profile lacks, and refuses fields that it would lose', async () => {
  const builder = new SummaryBuilder({ name: 'Noor Example' });
  assert.match((await errorsOf(builder, 'ips'))[0].path, /birthDate$/);
  assert.match((await errorsOf(builder, 'patient-shared'))[0].message, /beside the Patient/);
  assert.deepEqual(await errorsOf(builder, 'collection'), []);
  for (const fields of [
    { name: 'x', dose: '5 mg' },
    { name: 'x', start: '01/02/2020' },
    { name: 'x', start: '2021-02-30' },
    { rxnorm: 5 },
    {},
    null,
  ]) {
    assert.throws(() => builder.addMedication(fields), { code: 'invalid-entry' });
  }
});

test('shl demo hosts a built summary and prints its code', async (t) => {
  const { match, output } = await started(t, [process.execPath, SHL, 'demo'], /(http\S+#shlink:\S+)\n/);
  assert.match(output(), /[█▀▄ ]{60}/);
  assert.match((await shl(['open', match[1], '--allow-local'])).stdout, /Noor Example[^]*Penicillin/);
});

test('takes an address, in parts or as text', async () => {
  const addressOf = async (address) =>
    (await new SummaryBuilder({ name: 'Noor Example', address }).build('collection')).entry[0].resource.address;
  assert.deepEqual(await addressOf({ lines: '1 Heron Way', city: 'Exampleton' }), [
    { line: ['1 Heron Way'], city: 'Exampleton' },
  ]);
  assert.deepEqual(await addressOf('1 Heron Way, Exampleton'), [{ text: '1 Heron Way, Exampleton' }]);
  await assert.rejects(addressOf({ zip: '01234' }), /no field “zip” in this address/);
});

test('takes a File, with its name and the type that its bytes show', async () => {
  const file = new File(['%PDF-1.4'], 'Letter.txt', { type: 'text/plain' });
  const { entry } = await new SummaryBuilder({ name: 'Noor Example' })
    .addDocument(file)
    .addStory(file)
    .build('collection');
  assert.deepEqual(
    entry.slice(1).map(({ resource }) => resource.content[0].attachment),
    ['Letter.txt', 'Patient story'].map((title) => ({
      contentType: 'application/pdf',
      data: btoa('%PDF-1.4'),
      size: 8,
      title,
    })),
  );
});
