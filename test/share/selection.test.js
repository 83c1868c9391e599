import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { extractRecord, open } from 'shl-elements/core';
import { bundle, loinc, narrative, patient, reference } from '../../demo/records/fhir.js';
import { summary } from '../../demo/records/summary.js';
// Only <shl-share> uses this, and its own tests go through the element. These cases need no browser.
import { readDocument } from '../../dist/lib/share/selection/documents.js';
import { Selection } from '../../dist/lib/share/selection/selection.js';
import { check } from '../support/property.js';
import { needsSamples, sampleBytes, sampleFiles, sampleJson } from '../support/samples.js';

/** Leaves out topics by their key, and single entries by their id. */
function share(record, ...names) {
  const selection = new Selection([record]);
  const entries = selection.choices.flatMap((choice) => choice.entries);
  const keys = names.filter((name) => selection.choices.some(({ key }) => key === name));
  const singles = entries.filter(({ item }) => names.includes(item.resource.id));
  assert.equal(keys.length + singles.length, names.length, 'each name is on offer');
  const ticks = { keys: new Set(keys), entries: new Set(singles) };
  const withBundle = (shared) => ({ ...shared, bundle: shared.bundles[0] });
  const releasing = (documents) => withBundle(selection.share({ ...ticks, released: new Set(documents) }));
  return { ...withBundle(selection.share(ticks)), releasing };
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

const additional = (code, entries, xhtml) => ({
  ...section(code, entries),
  text: { ...narrative(xhtml), status: 'additional' },
});
const textOf = ({ text }) => text.div.replace(/^<div[^>]*>|<\/div>$/g, '');
const sectionsOf = ({ bundle: sent }) => sent.entry[0].resource.section;
const documentOf = (sections, ...resources) => bundle([composition(...sections), patient, ...resources], 'document');

for (const [kind, xhtml, expected] of [
  ['a word', '<p>No change. Hold SÉCRETAZOLE today.</p>', '<p>No change. Hold [withheld] today.</p>'],
  ['a whole name', '<td>Secretazole 5mg</td><td>ok</td>', '<td>[withheld]</td><td>ok</td>'],
  ['an entity', '<p>S&#233;cretazole &amp; rest</p>', '<p>[withheld] &amp; rest</p>'],
  ['an attribute', '<p title="secretazole" class="a">Rest<!-- secretazole --></p>', '<p class="a">Rest</p>'],
]) {
  test(`a ticked section loses only ${kind} that names a left-out drug`, () => {
    const sections = [section('10160-0', [request]), section('47519-4', [kept('Procedure')], xhtml)];
    const shared = share(documentOf(sections, request, drug, kept('Procedure')), 'medications');
    assert.equal(textOf(sectionsOf(shared)[1]), expected);
    assert.deepEqual([...shared.losses.get('procedures')], ['words']);
  });
}

test('an allergy that is only in text stays, wherever it is, and the patient sees what it gives away', () => {
  const latex = make('AllergyIntolerance', 'a', { code: { text: 'Latex' } });
  const rows = '<ul><li>Latex</li><li>Secretazole: hives</li></ul>';
  const sections = [
    section('10160-0', [request]),
    section('48765-2', [latex], rows),
    section('18776-5', [], 'Allergic to secretazole. Stop secretazole.'),
  ];
  const shared = share(documentOf(sections, request, drug, latex), 'medications');
  assert.deepEqual(sectionsOf(shared).slice(1).map(textOf), [rows, 'Allergic to secretazole. Stop [withheld].']);
  assert.deepEqual(shared.mentions, [
    { key: 'allergies', names: ['Secretazole 5 mg'] },
    { key: 'plan', names: ['Secretazole 5 mg'] },
  ]);
});

test('an allergy outlives the section, the parent section and the entry that hold it', () => {
  const allergy = (id) => make('AllergyIntolerance', id, { code: { text: id } });
  const holder = { ...condition, contained: [allergy('Soy')] };
  const parent = { ...section('11450-4', [holder, allergy('Latex')]), section: [section('48765-2', [], 'Peanut')] };
  const sent = JSON.stringify(share(documentOf([parent], holder, allergy('Latex')), 'problems').bundle);
  assert.deepEqual(sent.match(/(?<!"id":"|\/)(Soy|Latex|Peanut)|secret/gi).sort(), ['Latex', 'Peanut', 'Soy']);
});

test('one left-out entry takes its own row with it, and leaves what only the text says', () => {
  const rows = '<table><tr><td>Secret illness</td><td>2019</td></tr><tr><td>Gout</td></tr></table>';
  const shared = share(documentOf([additional('11450-4', [condition], rows)], condition), 'c');
  assert.equal(textOf(sectionsOf(shared)[0]), rows.replace(/Secret illness|2019/g, '[withheld]'));
});

test('a text that may describe a left-out entry in other words is left out, and both sides are told', () => {
  const sections = [additional('11450-4', [condition, otherCondition], 'A private matter. Asthma.')];
  const shared = share(documentOf(sections, condition, otherCondition), 'c');
  assert.match(textOf(sectionsOf(shared)[0]), /^Partly shared/);
  assert.deepEqual([...shared.losses.get('problems')], ['text']);
});

test('a medicine that goes with a left-out plan is missed under medicines too', async () => {
  const sections = [section('10160-0', [aspirin]), section('18776-5', [request])];
  const shared = share(documentOf(sections, aspirin, request, drug), 'plan');
  const { statements } = extractRecord((await open(shared.bundle)).records[0]).medications;
  assert.deepEqual([[...shared.losses.get('medications')], statements[0].reason], [['entries'], 'withheld']);
});

const note = (id, data, contentType = 'text/plain') =>
  make('DocumentReference', id, {
    type: named('Progress note', 'n'),
    content: [{ attachment: { contentType, data: Buffer.from(data).toString('base64') } }],
  });

test('once anything is withheld, a note goes only if it is ticked, and so does its copy in a report', () => {
  const report = kept('DiagnosticReport', { presentedForm: [letter.content[0].attachment] });
  const shared = share(bundle([patient, condition, letter, report]), 'problems');
  const copies = ({ bundle: sent }) => JSON.stringify(sent).split(attachment.data).length - 1;
  assert.deepEqual([shared.documents.length, copies(shared), shared.gaps.get('documents')], [1, 0, false]);
  assert.match(JSON.stringify(shared.bundle), /"id":"kept".*"title":"Documents"/);
  const released = shared.releasing(shared.documents);
  assert.deepEqual([copies(released), released.gaps.has('documents')], [2, false]);
});

const picture = `{\\pict\\pngblip ${'ab'.repeat(2_500_000)}}`;
for (const [kind, data, contentType] of [
  ['UTF-16', Buffer.from('\ufeffTakes sécretazole', 'utf16le')],
  ['Latin-1', Buffer.from('Takes sécretazole', 'latin1'), 'text/plain; charset=iso-8859-1'],
  ['RTF with a large picture', `{\\rtf1\\ansi ${picture}Takes s\\'e9cre{\\b tazole}}`, 'application/rtf'],
  ['one endless word', `${'ab'.repeat(2_500_000)} secretazole`],
]) {
  test(`finds a left-out name in a note in ${kind}`, async () => {
    const { documents, traces } = share(bundle([patient, request, drug, note('n', data, contentType)]), 'medications');
    const { text, isWhole } = await readDocument(documents[0]);
    assert.deepEqual([traces.inText(text), isWhole], [['Secretazole 5 mg'], true]);
  });
}

test('points out a mention in an entry, but not a title that others bear too', () => {
  const procedure = kept('Procedure', { note: [{ text: 'Stop SECRETAZOLE first. See progress note.' }] });
  const shared = share(bundle([patient, request, drug, procedure, note('n1', 'a'), note('n2', 'b')]), 'm', 'n1');
  assert.deepEqual(
    shared.releasing(shared.documents).mentions.map(({ entry, names }) => [entry.item.resource.id, names]),
    [['kept', ['Secretazole 5 mg']]],
  );
});

test('what is left out of one record is taken out of the text of another, and an untouched one stays as it is', () => {
  const records = [bundle([patient, request, drug]), documentOf([section('18776-5', [], 'Stop secretazole')])];
  const untouched = bundle([patient, condition]);
  const { bundles } = new Selection([...records, untouched]).share({
    keys: new Set(['medications']),
    entries: new Set(),
  });
  assert.doesNotMatch(JSON.stringify(bundles), /secretazole/i);
  assert.equal(bundles[2], untouched);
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
  const selection = new Selection([record]);
  const keys = selection.choices.map(({ key }) => key);
  const entries = selection.choices.flatMap((choice) => choice.entries);
  const picks = fc.subarray([...entries.keys()], { maxLength: Math.min(3, entries.length) });
  const property = fc.property(fc.subarray(keys), picks, (unticked, picked) => {
    const singles = picked.map((at) => entries[at]);
    const shared = selection.share({ keys: new Set(unticked), entries: new Set(singles) });
    const sent = JSON.stringify(shared.bundles);
    const marks = new Set(sent.match(/mark-\d+-/g));
    const isSent = ({ implicitRules }) => marks.has(implicitRules);
    const ofUnticked = resources.filter(({ resourceType }) => unticked.some((key) => TYPES[key]?.test(resourceType)));
    assert.deepEqual([...ofUnticked, ...singles.map(({ item }) => item.resource)].filter(isSent), []);
    for (const entry of entries) {
      assert.equal(isSent(entry.item.resource), shared.entries.has(entry), 'what is shown as ticked is what is sent');
    }
    const types = resourcesIn(shared.bundles).map(({ resourceType }) => resourceType);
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

const wordsIn = (xhtml = '') => xhtml.replace(/<[^>]*>|&#?\w+;/g, ' ').match(/[\p{L}\d]+/gu) ?? [];
const everySection = ({ section: sections = [] }) => sections.flatMap((each) => [each, ...everySection(each)]);
const LISTS = { allergies: '48765-2', medications: '10160-0', problems: '11450-4', results: '30954-2' };

/** Leaves out each of a few topics in turn, and compares what a recipient reads of the others with the whole. */
async function checkTickedArrives(record) {
  const selection = new Selection([record.fhir]);
  const whole = extractRecord(record);
  const namesIn = (list) => list.entries.map(({ name }) => name);
  for (const { key } of selection.choices.filter(({ key }) => /^(medi|prob|social|enc|plan)/.test(key))) {
    const { bundles, gaps, losses } = selection.share({ keys: new Set([key]), entries: new Set() });
    const received = extractRecord((await open(bundles[0])).records[0]);
    const sections = resourcesIn(bundles[0]).flatMap(everySection);
    for (const [topic, code] of Object.entries(LISTS).filter(([topic]) => topic !== key)) {
      const place = `${topic} without ${key}`;
      const isPatientTold = gaps.has(topic) || losses.has(topic);
      const lost = namesIn(whole[topic]).filter((name) => !namesIn(received[topic]).includes(name));
      const isRecipientTold = received[topic].statements.some(({ reason }) => reason === 'withheld');
      assert.ok(!lost.length || (topic !== 'allergies' && isPatientTold && isRecipientTold), `${place}: ${lost}`);

      const ofTopic = (all) => all.filter((each) => each.code?.coding?.some((coding) => coding.code === code));
      const before = ofTopic(resourcesIn(record.fhir).flatMap(everySection)).flatMap(({ text }) => wordsIn(text?.div));
      const after = new Set(ofTopic(sections).flatMap(({ text }) => wordsIn(text?.div)));
      const lostWords = before.filter((word) => !after.has(word));
      const isMarked = after.has('withheld') || after.has('shared');
      assert.ok(!lostWords.length || (topic !== 'allergies' && isPatientTold && isMarked), `${place}: ${lostWords}`);
    }
  }
}

test(
  'everything of a ticked topic arrives, or the patient and the recipient are both told',
  needsSamples,
  async (t) => {
    const files = ['us-core', 'summaries', 'vendors', 'cda', 'exports'].flatMap((folder) =>
      sampleFiles(folder, /(?<!keywords|sections\/.*)\.(json|xml)$/),
    );
    for (const file of files) {
      await t.test(file, async () => checkTickedArrives((await open(sampleBytes(file))).records[0]));
    }
  },
);

test('a discharge summary without its medicines keeps its imaging report', needsSamples, async () => {
  const [{ fhir }] = (await open(sampleBytes('cda/meditech-discharge.xml'))).records;
  const results = (record) =>
    wordsIn(record.entry[0].resource.section.find(({ code }) => code.coding[0].code === LISTS.results).text.div);
  const sent = results(share(fhir, 'medications').bundle);
  const lost = results(fhir).filter((word) => !sent.includes(word));
  assert.ok(results(fhir).length > 100 && lost.length < 4, `${lost}`);
});

test('a long history without its social history sends no note unasked', needsSamples, () => {
  const { bundle: sent, documents } = share(sampleJson('us-core/long-history.json'), 'social');
  assert.doesNotMatch(JSON.stringify(sent), /"data":/);
  assert.ok(documents.length >= 20);
});

test('a left-out diagnosis is withheld under its shorter names, and one that is shared keeps its own', () => {
  const [out, shared] = ['Mild essential hypertension', 'Pulmonary hypertension'].map((name, at) =>
    make('Condition', `c${at}`, { code: named(name, `code-${at}`) }),
  );
  const notes = section('75310-3', [shared], 'Documented HyperTension problem. Pulmonary hypertension. Walks daily.');
  const { bundle: sent } = share(
    bundle([composition(notes, section('11450-4', [out])), patient, out, shared], 'document'),
    'c0',
  );
  assert.match(JSON.stringify(sent), /Documented \[withheld\] problem. Pulmonary hypertension. Walks daily/);
});

test('a left-out diagnosis is withheld under its everyday name and its abbreviation', () => {
  const out = ['Depressive disorder', 'Essential hypertension'].map((name, at) =>
    make('Condition', `c${at}`, { code: named(name, `code-${at}`) }),
  );
  const notes = section('75310-3', [], 'Takes one pill for depression, one for HTN and one for asthma.');
  const { bundle: sent } = share(
    bundle([composition(notes, section('11450-4', out)), patient, ...out], 'document'),
    'c0',
    'c1',
  );
  assert.match(JSON.stringify(sent), /one pill for \[withheld\], one for \[withheld\] and one for asthma/);
});
