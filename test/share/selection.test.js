import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { extractRecord, open } from 'shl-elements/core';
import { bundle, loinc, narrative, patient, reference } from '../../demo/records/fhir.js';
import { summary } from '../../demo/records/summary.js';
// Only <shl-share> uses this, and its own tests go through the element. These cases need no browser.
import { Selection } from '../../dist/lib/share/selection/selection.js';
import { check } from '../support/property.js';
import { needsSamples, sampleFiles, sampleJson } from '../support/samples.js';

/** Leaves out topics by their key, and single entries by their id. */
function share(record, ...names) {
  const selection = new Selection(record);
  const entries = selection.choices.flatMap((choice) => choice.entries);
  const keys = names.filter((name) => selection.choices.some(({ key }) => key === name));
  const singles = entries.filter(({ item }) => names.includes(item.resource.id));
  assert.equal(keys.length + singles.length, names.length, 'each name is on offer');
  return selection.share({ keys: new Set(keys), entries: new Set(singles) });
}

const subject = reference(patient);
const make = (resourceType, id, fields) => ({ resourceType, id, subject, ...fields });
const named = (text, code) => ({ text, coding: [{ system: 'http://example.org/codes', code }] });
const attachment = { contentType: 'text/plain', data: btoa('Secret letter') };
const condition = make('Condition', 'c', { code: named('Secret illness', 'secret-1') });
const otherCondition = make('Condition', 'c2', { code: named('Asthma', 'a') });
const drug = { resourceType: 'Medication', id: 'd', code: named('Secretazole 5 mg', 'secret-2') };
const request = make('MedicationRequest', 'm', { medicationReference: reference(drug) });
const aspirin = make('MedicationRequest', 'm2', { medicationCodeableConcept: named('Aspirin', 'b') });
const letter = make('DocumentReference', 'l', { content: [{ attachment }] });
const kept = (resourceType, fields) => make(resourceType, 'kept', { code: named('Plain thing', 'p'), ...fields });
const section = (code, entries, text = 'Entries') => ({
  code: loinc(code),
  text: narrative(text),
  entry: entries.map(reference),
});
const composition = (...sections) => make('Composition', 'doc', { section: sections });
const binary = { resourceType: 'Binary', id: 'b', ...attachment };
const member = make('Observation', 'o', { code: named('Secret test', 'secret-3') });

/** Where content can sit, what is left out, and the record. In each, `kept` must arrive and nothing secret may. */
const HIDING_PLACES = {
  'a drug that a Provenance points at': [
    'medications',
    request,
    drug,
    kept('Provenance', { target: [drug, patient].map(reference) }),
  ],
  'a drug that a care plan points at': [
    'medications',
    request,
    drug,
    kept('CarePlan', { activity: [{ detail: { productReference: reference(drug) } }] }),
  ],
  'a drug coded in a care plan': [
    'medications',
    aspirin,
    kept('CarePlan', { activity: [{ detail: { productCodeableConcept: drug.code } }] }),
  ],
  'a drug that a section lists beside its prescription': [
    'm',
    composition(section('10160-0', [request, drug, kept('MedicationRequest')], 'Secret brand')),
    request,
    drug,
    kept('MedicationRequest'),
  ],
  'a prescription that another section lists': [
    'medications',
    composition(section('10160-0', [aspirin]), section('18776-5', [request, kept('Goal')], 'Secret brand')),
    aspirin,
    request,
    drug,
    kept('Goal'),
  ],
  'a subsection on another topic': [
    'medications',
    composition({
      ...section('18776-5', [kept('Goal')], 'Secret brand'),
      section: [section('10160-0', [], 'Secret brand')],
    }),
    kept('Goal'),
  ],
  'the text of a report': ['documents', kept('DiagnosticReport', { presentedForm: [attachment] })],
  'a report’s copy of one document': ['l', letter, kept('DiagnosticReport', { presentedForm: [attachment] })],
  'a Binary behind a report': ['documents', binary, kept('DiagnosticReport', { presentedForm: [{ url: 'Binary/b' }] })],
  'an attachment in an extension': [
    'documents',
    kept('Procedure', { extension: [{ url: 'x', valueAttachment: attachment }] }),
  ],
  'a contained diagnosis': [
    'problems',
    kept('Procedure', { contained: [condition], reasonReference: [{ reference: '#c' }] }),
  ],
  'the doctor of a contained diagnosis': [
    'problems',
    kept('Procedure', {
      contained: [
        { ...condition, asserter: { reference: '#p' } },
        { resourceType: 'Practitioner', id: 'p', name: [{ text: 'Dr Secret' }] },
      ],
    }),
  ],
  'a coded reason': ['problems', otherCondition, kept('Encounter', { reasonCode: [condition.code] })],
  'a coded reason that is one left-out problem': [
    'c',
    condition,
    otherCondition,
    kept('Encounter', { reasonCode: [{ coding: condition.code.coding }] }),
  ],
  'a diagnosis on a claim': [
    'problems',
    otherCondition,
    kept('Claim', { diagnosis: [{ sequence: 1, diagnosisCodeableConcept: condition.code }] }),
  ],
  'the display of a reference to elsewhere': [
    'problems',
    otherCondition,
    kept('Procedure', {
      extension: [{ url: 'x', valueReference: { reference: 'Condition/far', display: 'Secret illness' } }],
    }),
  ],
  'a note in a List': [
    'c',
    condition,
    otherCondition,
    kept('List', {
      text: narrative('Secret'),
      entry: [{ item: reference(condition), flag: { text: 'Secret' } }, { item: reference(otherCondition) }],
    }),
  ],
  'the narrative of another entry': [
    'medications',
    request,
    drug,
    kept('Procedure', { text: narrative('After <b>secretazole</b>') }),
  ],
  'the narrative of a relative': [
    'problems',
    condition,
    kept('RelatedPerson', { text: narrative('Cares for her secret illness') }),
  ],
  'the narrative of another section': [
    'problems',
    composition(section('11450-4', [condition]), section('47519-4', [kept('Procedure')], 'For secret illness')),
    condition,
    kept('Procedure'),
  ],
  'a member of a panel': [
    'r',
    make('DiagnosticReport', 'r', { result: [reference(member)] }),
    member,
    kept('Observation'),
  ],
  'a member in its section’s narrative': [
    'o',
    composition(section('30954-2', [kept('DiagnosticReport')], 'Secret value')),
    kept('DiagnosticReport', { result: [reference(member)] }),
    member,
  ],
  'an entry that is repeated': ['c', condition, condition, kept('Condition')],
  'a nested bundle': ['problems', bundle([condition, kept('Procedure')])],
};

for (const [place, [leftOut, ...resources]] of Object.entries(HIDING_PLACES)) {
  test(`leaves out ${place}`, () => {
    const record = bundle([patient, ...resources]);
    const before = JSON.stringify(record);
    const sent = JSON.stringify(share(record, leftOut).bundle);
    assert.doesNotMatch(sent, new RegExp(`secret|${attachment.data.slice(0, 12)}`, 'i'));
    assert.match(sent, /"id":"kept"/);
    assert.match(sent, /withheld|Partly shared/);
    assert.equal(JSON.stringify(record), before);
  });
}

test('a ticked medicine keeps its drug, and an allergy to a left-out drug stays whole', () => {
  const allergy = make('AllergyIntolerance', 'a', {
    code: aspirin.medicationCodeableConcept,
    reaction: [{ substance: aspirin.medicationCodeableConcept }],
  });
  const { bundle: sent, mentions } = share(bundle([patient, request, drug, aspirin, allergy]), 'm2');
  assert.deepEqual(
    sent.entry.slice(0, 4).map(({ resource }) => resource),
    [patient, request, drug, allergy],
  );
  assert.deepEqual(
    mentions.map(({ entry, names }) => [entry.item.resource.id, names]),
    [['a', ['Aspirin']]],
  );
});

test('a section that is only narrative loses the rows that name a left-out drug, unless it lists allergies', () => {
  const rows =
    '<table><tr title="secretazole"><td>Secretazole</td><td>for a rash</td></tr><tr><td>Walk daily</td></tr></table>';
  const sections = [section('10160-0', [request]), section('18776-5', [], rows), section('48765-2', [], 'Secretazole')];
  const shared = share(bundle([composition(...sections), patient, request, drug], 'document'), 'medications');
  const [, plan, allergies] = shared.bundle.entry[0].resource.section;
  assert.deepEqual(
    plan.text,
    narrative('<table><tr><td>[withheld]</td><td>[withheld]</td></tr><tr><td>Walk daily</td></tr></table>'),
  );
  assert.deepEqual(allergies.text, narrative('Secretazole'));
  assert.deepEqual(shared.mentions, [{ key: 'allergies', names: ['Secretazole 5 mg'] }]);
});

test('points out a mention in a note and in a text document, and says that a PDF was not searched', () => {
  const note = kept('Procedure', { note: [{ text: 'Stop SECRETAZOLE first.' }] });
  const document = (id, contentType) =>
    make('DocumentReference', id, { content: [{ attachment: { contentType, data: btoa('Takes secretazole.') } }] });
  const shared = share(
    bundle([patient, request, drug, note, document('text', 'text/plain'), document('pdf', 'application/pdf')]),
    'medications',
  );
  assert.deepEqual(
    shared.mentions.map(({ entry }) => entry.item.resource.id),
    ['kept', 'text'],
  );
  assert.equal(shared.hasUnsearchableFiles, true);
});

test('a record without a Composition says which topics were withheld', () => {
  const { bundle: sent } = share(bundle([patient, condition, request, drug, aspirin]), 'problems', 'm');
  const lists = sent.entry.map(({ resource }) => resource).filter(({ resourceType }) => resourceType === 'List');
  assert.deepEqual(
    lists.map(({ code, emptyReason, note }) => [
      code.coding[0].code,
      emptyReason.coding[0].code,
      /^Partly/.test(note[0].text),
    ]),
    [
      ['10160-0', 'withheld', true],
      ['11450-4', 'withheld', false],
    ],
  );
  assert.equal(sent.meta.security[0].code, 'REDACTED');
});

for (const [kind, head] of [
  ['with', [composition(section('10160-0', [request, aspirin]))]],
  ['without', []],
]) {
  test(`a reader of a record ${kind} a Composition learns that its medicines are not all there`, async () => {
    const { records } = await open(share(bundle([...head, patient, request, drug, aspirin]), 'm').bundle);
    const { entries, statements } = extractRecord(records[0]).medications;
    assert.deepEqual(
      [entries.map(({ name }) => name), statements.map(({ reason }) => reason)],
      [['Aspirin'], ['withheld']],
    );
  });
}

/** Written apart from the product's own table. */
const TYPES = {
  allergies: /^AllergyIntolerance$/,
  medications: /^Medication(Request|Statement|Dispense|Administration)$/,
  problems: /^Condition$/,
  immunizations: /^Immunization$/,
  procedures: /^Procedure$/,
  results: /^(DiagnosticReport|ImagingStudy)$/,
  encounters: /^Encounter$/,
  plan: /^(CarePlan|Goal|ServiceRequest)$/,
  insurance: /^Coverage$/,
  claims: /^(Claim|ExplanationOfBenefit)$/,
  documents: /^Media$/,
};

function resourcesIn(value) {
  if (typeof value !== 'object' || !value) return [];
  return [...(value.resourceType ? [value] : []), ...Object.values(value).flatMap(resourcesIn)];
}

/** Marks every resource, and then leaves out random topics and entries. */
function checkNothingLeaks(original, runs) {
  const record = structuredClone(original);
  const resources = resourcesIn(record).filter(({ resourceType }) => resourceType !== 'Bundle');
  for (const [at, resource] of resources.entries()) resource.implicitRules = `mark-${at}-`;
  const selection = new Selection(record);
  const keys = selection.choices.map(({ key }) => key);
  const entries = selection.choices.flatMap((choice) => choice.entries);
  const picks = fc.subarray([...entries.keys()], { maxLength: Math.min(3, entries.length) });
  const property = fc.property(fc.subarray(keys), picks, (unticked, picked) => {
    const singles = picked.map((at) => entries[at]);
    const shared = selection.share({ keys: new Set(unticked), entries: new Set(singles) });
    const sent = JSON.stringify(shared.bundle);
    const marks = new Set(sent.match(/mark-\d+-/g));
    const isSent = ({ implicitRules }) => marks.has(implicitRules);
    const ofUnticked = resources.filter(({ resourceType }) => unticked.some((key) => TYPES[key]?.test(resourceType)));
    assert.deepEqual([...ofUnticked, ...singles.map(({ item }) => item.resource)].filter(isSent), []);
    for (const entry of entries) {
      assert.equal(isSent(entry.item.resource), shared.entries.has(entry), 'what is shown as ticked is what is sent');
    }
    const types = resourcesIn(shared.bundle).map(({ resourceType }) => resourceType);
    if (unticked.includes('medications') && !types.includes('AllergyIntolerance') && !types.includes('Immunization')) {
      assert.ok(!types.includes('Medication'));
    }
    if (unticked.includes('documents')) assert.doesNotMatch(sent, /"presentedForm":\[\{"(contentType|data)/);
  });
  return check(property, runs);
}

test('nothing that is left out of the demo summary is sent', () => checkNothingLeaks(summary, 40));

test('nothing that is left out of a sample is sent', needsSamples, async (t) => {
  const files = ['us-core', 'summaries', 'vendors', 'claims', 'insurance', 'documents'].flatMap((folder) =>
    sampleFiles(folder),
  );
  for (const file of files) {
    const record = sampleJson(file);
    if (record.resourceType) await t.test(file, () => checkNothingLeaks(record, 4));
  }
});

test('a long history without medications and documents has no drug and no document’s text', needsSamples, () => {
  const record = sampleJson('us-core/long-history.json');
  const sent = JSON.stringify(share(record, 'medications', 'documents').bundle);
  assert.doesNotMatch(sent, /furosemide|"resourceType":"Medication/i);
  const texts = resourcesIn(record).flatMap(({ content }) => content?.[0]?.attachment?.data ?? []);
  assert.deepEqual([texts.length, texts.filter((text) => sent.includes(text)).length], [25, 0]);
});
