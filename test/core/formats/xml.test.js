import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { open } from 'shl-elements/core';
import { fhirBytes } from 'shl-elements/export';
import { SMALL_CDA } from '../../support/cda.js';
import { fakeLink } from '../../support/fake-link.js';

const fhirXml = (type, inside) => `<${type} xmlns="http://hl7.org/fhir">${inside}</${type}>`;
const read = async (text) => (await open(text)).records[0];

describe('FHIR XML', () => {
  for (const [what, type, inside, expected] of [
    ['a list of one', 'Patient', '<name><given value="Ada"/></name>', { name: [{ given: ['Ada'] }] }],
    ['false', 'MedicationRequest', '<doNotPerform value="false"/>', { doNotPerform: false }],
    [
      'digits that are text',
      'Coverage',
      '<subscriberId value="007"/><order value="1"/>',
      { subscriberId: '007', order: 1 },
    ],
    [
      'a choice',
      'Observation',
      '<valueQuantity><value value="-0.5"/></valueQuantity>',
      { valueQuantity: { value: -0.5 } },
    ],
    [
      'a number that is none',
      'Observation',
      '<valueQuantity><value value="1,5"/></valueQuantity>',
      { valueQuantity: { value: '1,5' } },
    ],
    [
      'a section in a section',
      'Composition',
      '<section><section><title value="A"/></section></section>',
      { section: [{ section: [{ title: 'A' }] }] },
    ],
    [
      'a contained resource',
      'Condition',
      '<contained><Patient><id value="p"/></Patient></contained>',
      { contained: [{ resourceType: 'Patient', id: 'p' }] },
    ],
    [
      'an extension on one of several primitives',
      'Patient',
      '<name><given value="A"/><given><extension url="u"><valueBoolean value="true"/></extension></given></name>',
      { name: [{ given: ['A', null], _given: [null, { extension: [{ url: 'u', valueBoolean: true }] }] }] },
    ],
    [
      'narrative with a prefix',
      'Patient',
      '<text><h:div xmlns:h="http://www.w3.org/1999/xhtml"><h:p class="a">1 &lt; 2</h:p></h:div></text>',
      { text: { div: '<div xmlns="http://www.w3.org/1999/xhtml"><p class="a">1 &lt; 2</p></div>' } },
    ],
    [
      'an element of R5',
      'MedicationStatement',
      '<medication><concept><coding><code value="1"/></coding></concept></medication>',
      { medication: { concept: { coding: [{ code: '1' }] } } },
    ],
  ]) {
    test(`reads ${what}`, async () =>
      assert.deepEqual((await read(fhirXml(type, inside))).fhir, { resourceType: type, ...expected }));
  }

  test('keeps the digits of a decimal, and its original', async () => {
    const record = await read(fhirXml('Observation', '<valueQuantity><value value="1.50"/></valueQuantity>'));
    assert.match(Buffer.from(fhirBytes(record)).toString(), /"value":1\.50/);
    assert.equal(record.source.contentType, 'application/fhir+xml');
  });
});

describe('XML as senders write it', () => {
  const escaped = (words) => words.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  for (const words of [
    'Salt & pepper',
    'AT&T; R&D',
    'K <3.5',
    'a < b',
    'hold if BP <goal or HR >120',
    'if BP <goal',
    '<',
    'x<!y',
  ]) {
    for (const [place, old] of [
      ['text', 'Recovered without complications.'],
      ['an attribute', 'Hives"'],
    ]) {
      test(`keeps a bare "${words}" in ${place}, with a warning`, async () => {
        const withWords = (text) => open(SMALL_CDA.replace(old, () => text + (old.endsWith('"') ? '"' : '')));
        const [bare, clean] = [await withWords(words), await withWords(escaped(words))];
        assert.deepEqual(bare.records[0].fhir, clean.records[0].fhir);
        assert.deepEqual([bare.warnings.map(({ code }) => code), clean.warnings], [['malformed-text'], []]);
      });
    }
  }

  for (const [what, input, expected] of [
    ['a control character', SMALL_CDA.replace('ë', '\x1a'), /control character/],
    ['a byte outside its encoding', Buffer.from(SMALL_CDA, 'latin1'), /encoding/],
  ]) {
    test(`marks ${what}, with a warning`, async () => {
      const { records, warnings } = await open(input);
      assert.equal(records[0].fhir.entry[1].resource.name[0].given[0], 'Zo\ufffd');
      assert.match(warnings[0].message, expected);
    });
  }
});

describe('bad XML', () => {
  const nested = (depth) => fhirXml('Patient', '<a>'.repeat(depth) + '</a>'.repeat(depth));
  for (const [what, input, code, message] of [
    ['a DOCTYPE', SMALL_CDA.replace('?>', '?><!DOCTYPE x [<!ENTITY a SYSTEM "a.txt">]>'), 'invalid-content', /DOCTYPE/],
    [
      'a DOCTYPE whose entity holds a tag',
      SMALL_CDA.replace('?>', '?><!DOCTYPE x [<!ENTITY a "<b>">]>'),
      'invalid-content',
      /DOCTYPE/,
    ],
    ['a file that is cut off', SMALL_CDA.slice(0, 700), 'invalid-content', /malformed at line \d/],
    ['a tag that is never closed', SMALL_CDA.replace('</title>', ''), 'invalid-content', /malformed at line \d/],
    ['two documents in one file', SMALL_CDA + SMALL_CDA, 'invalid-content', /malformed at line \d/],
    ['a document with nothing in it', '<ClinicalDocument/>', 'invalid-content', /no content/],
    ['nesting past the limit', nested(201), 'too-large', /200 levels/],
    ['nesting past the stack', nested(100_000), 'too-large', /200 levels/],
    ['too many tags', fhirXml('Patient', '<a/>'.repeat(1_000_001)), 'too-large', /tags/],
  ]) {
    test(`names ${what}`, () => assert.rejects(open(input), { name: 'ShlError', code, message }));
  }

  test('in a link stays there to be saved, beside its problem', async () => {
    const { link, fetch } = await fakeLink({ content: SMALL_CDA.slice(0, 700) }, { direct: true });
    const { files, problems } = await open(link, { fetch });
    assert.deepEqual([files[0].contentType, problems[0].code], ['application/xml', 'invalid-content']);
  });
});
