// Words confirm "none" or "ruled out" only where the whole text is a known phrase.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { describeRecord, open } from 'shl-elements/core';
import { hl7, loinc, snomed } from '../../../demo/records/fhir.js';
import * as xml from '../../support/cda.js';
import { allergy, chart, extracted, medicine } from '../../support/clinical.js';
import { check } from '../../support/property.js';

const NONE = '716186003';
const div = (words) => `<div xmlns="http://www.w3.org/1999/xhtml">${words}</div>`;
const negated = xml.concern('active', xml.allergy('', { negated: true }));
const codedInCda = (words) =>
  xml.concern(
    'active',
    xml.allergy('x').replace(/code="7980".*?\/>/, `code="${NONE}"><originalText>${words}</originalText></code>`),
  );

/** Every way in which a sender can put words beside a "none". */
const CARRIERS = {
  'the text of a FHIR code': (words) => chart(allergy({ ...snomed(NONE), text: words })),
  'the display of a FHIR code': (words) => chart(allergy(snomed(NONE, words))),
  'a note on a FHIR entry': (words) => chart(allergy(snomed(NONE), { note: [{ text: words }] })),
  'the text of an empty FHIR section': (words) =>
    chart({
      resourceType: 'Composition',
      section: [
        {
          code: loinc('48765-2'),
          text: { status: 'generated', div: div(words) },
          emptyReason: hl7('list-empty-reason', 'nilknown'),
        },
      ],
    }),
  'the text of a negated CDA entry': (words) => xml.cda(xml.section('48765-2', words, negated)),
  'the row of a negated CDA entry': (words) =>
    xml.cda(xml.section('48765-2', xml.table(['Substance'], [words]), negated)),
  'the words of a CDA code': (words) => xml.cda(xml.section('48765-2', '', codedInCda(words))),
  'a CDA section with no entries': (words) => xml.cda(xml.section('48765-2', words)),
};
const PHRASES = [
  'No known allergies',
  'No known allergies.',
  'NKA',
  'Keine bekannten Allergien',
  'Sin alergias conocidas',
];

for (const [carrier, recordWith] of Object.entries(CARRIERS)) {
  describe(carrier, () => {
    const absenceOf = async (words) => (await extracted(recordWith(words))).allergies.absence;

    test('confirms "none" with a whole phrase', async () => {
      for (const phrase of PHRASES) assert.equal(await absenceOf(phrase), 'none', phrase);
    });

    test('is quoted in the overview where it goes on', async () => {
      for (const words of [
        'NKDA, allergic to peanuts',
        'No known food allergies. Penicillin: anaphylaxis',
        'Keine bekannten Allergien außer Penicillin',
        'No known drug allergies latex',
      ]) {
        const [{ items, statements }] = describeRecord((await open(recordWith(words))).records[0]).overview;
        const shown = [...items.map(({ name }) => name), ...statements.map(({ text }) => text)];
        assert.ok(shown.join().includes(words), `${words}: ${shown}`);
        assert.notEqual(await absenceOf(words), 'none', words);
      }
    });

    test('says no "none" once a word is added', () => {
      const word = fc.oneof(
        fc.constantFrom('penicillin', 'except', 'other', 'but', 'sauf', 'peanuts', 'new', 'severe', '青霉素'),
        fc.stringMatching(/^[a-z]{2,8}q[a-z]$/),
      );
      const separator = fc.constantFrom(' ', ', ', '. ', ' - ', ': ');
      const property = fc.asyncProperty(
        fc.constantFrom(...PHRASES),
        word,
        fc.nat(3),
        separator,
        async (phrase, added, at, between) => {
          const words = phrase.split(' ');
          const text = [words.slice(0, at).join(' '), added, words.slice(at).join(' ')].filter(Boolean).join(between);
          assert.notEqual(await absenceOf(text), 'none', text);
        },
      );
      return check(property, 60);
    });
  });
}

describe('a narrow "none"', () => {
  const inText = async (code, words, ...entries) => extracted(xml.cda(xml.section(code, words, ...entries)));

  for (const [words, scopes] of [
    ['No known drug or food allergies', ['drug', 'food']],
    ['N.K.D.A.', ['drug']],
    ['No known insect allergy', ['insect']],
  ]) {
    test(`"${words}" keeps its scope`, async () =>
      assert.deepEqual((await inText('48765-2', words)).allergies.absenceScope, scopes));
  }

  for (const [code, list, words] of [
    ['48765-2', 'allergies', 'No known intolerances'],
    ['48765-2', 'allergies', 'No known allergy information'],
    ['48765-2', 'allergies', 'Allergies not known'],
    ['48765-2', 'allergies', 'No allergies recorded'],
    ['48765-2', 'allergies', 'No allergy medications'],
    ['10160-0', 'medications', 'Patient not on self-medications'],
    ['10160-0', 'medications', 'No current long-term medications'],
    ['29549-3', 'medications', 'No medications'],
  ]) {
    test(`"${words}" in section ${code} is not widened`, async () =>
      assert.equal((await inText(code, words))[list].absence, 'unknown'));
  }

  for (const [what, text] of [
    ['the cell beside it', xml.table(['Kind', 'Substance'], ['Food allergies', 'None'])],
    ['its column', xml.table(['Food allergies'], ['None'])],
    ['its caption', '<table><caption>Food allergies</caption><tr><td>None</td></tr></table>'],
  ]) {
    test(`is as narrow as ${what}, with and without an entry`, async () => {
      for (const entries of [[], [negated]]) {
        assert.deepEqual((await inText('48765-2', text, ...entries)).allergies.absenceScope, ['food']);
      }
    });
  }

  test('of intolerances is not one of allergies', async () => {
    const entry = xml.concern('active', xml.allergy('', { kind: '59037007', negated: true }));
    assert.equal((await inText('48765-2', '', entry)).allergies.absence, 'unknown');
  });
});

for (const [words, standing] of [
  ['Not allergic to penicillin', 'negated'],
  ['Penicillin - anaphylaxis. No other known allergies.', 'unclear'],
  ['Penicillin: no allergy testing done', 'unclear'],
]) {
  test(`a negated allergy beside "${words}" is ${standing}`, async () => {
    const entry = xml.concern('active', xml.allergy('Penicillin', { negated: true }));
    const { allergies } = await extracted(xml.cda(xml.section('48765-2', words, entry)));
    assert.equal(allergies.entries[0].standing, standing);
  });
}

for (const [words, cautions] of [
  ['On hold since 3 March', ['on-hold']],
  ['Held 2024-03-03 for surgery', ['on-hold']],
  ['Hold if the pulse is under 50', []],
  ['1 daily. Hold on Sundays', []],
  ['Inhale 2 puffs. Hold breath for ten seconds', []],
]) {
  test(`"${words}" gives a medicine the cautions [${cautions}], in FHIR and CDA alike`, async () => {
    const text = xml.table(['Medication', 'Comments'], ['Examplin', words]);
    for (const record of [
      chart(medicine('Examplin', { note: [{ text: words }] })),
      xml.cda(xml.section('10160-0', text, xml.administration('Examplin'))),
    ]) {
      assert.deepEqual((await extracted(record)).medications.entries[0].cautions, cautions);
    }
  });
}
