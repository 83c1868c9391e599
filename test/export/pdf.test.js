import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, test } from 'node:test';
import { open } from 'shl-elements/core';
import { fhirBytes, renderPdf } from 'shl-elements/export';
import { bundle, patient, quantity } from '../../demo/records/fhir.js';
import { summary } from '../../demo/records/summary.js';
import { clinicalNames, squeeze } from '../support/clinical-names.js';
import { fakeIssuer } from '../support/fake-issuer.js';
import { fakeLink } from '../support/fake-link.js';
import { needsChineseFont, needsPoppler, pdfPages } from '../support/pdf-text.js';
import { needsSamples, sampleFiles, sampleJson } from '../support/samples.js';

async function exported(fhir, options) {
  const { bytes, warnings } = await renderPdf((await open(fhir)).records, options);
  return { text: pdfPages(bytes).join(' '), warnings };
}
const allergyTo = (text) => ({ resourceType: 'AllergyIntolerance', code: { text } });

describe('PDF export', needsPoppler, () => {
  test('has every row, and on each page the headings, patient, number, source and verdict', async () => {
    const results = Array.from({ length: 150 }, (_, at) => ({
      resourceType: 'Observation',
      code: { text: `Test-${at}!` },
      valueQuantity: quantity(at, 'g'),
    }));
    const { link, fetch } = await fakeLink(bundle([patient, ...results]), { label: 'For the clinic' });
    const result = await open(link, { fetch });
    const pages = pdfPages((await renderPdf(result.records, { result })).bytes);
    assert.equal(pages.join(' ').match(/Test-\d+!/g).length, 150);
    assert.ok(pages.length > 2);
    pages.forEach((page, at) => {
      for (const text of [
        'Marisol Okonkwo-Example',
        'Apr 17, 1968',
        ' Result ',
        `Page ${at + 1} of ${pages.length}`,
        'For the clinic',
        'Not signed',
      ])
        assert.ok(page.includes(text), text);
    });
  });

  test('says what changes an entry’s meaning, and has needed narrative', async () => {
    const { text } = await exported(summary);
    for (const words of [
      'Latex Refuted: ruled out',
      'Ibuprofen Do not give',
      'None known',
      'Eye examination is due.',
      'Latex ruled out.',
    ])
      assert.ok(text.includes(words), words);
  });

  test('writes Latin, Greek, Cyrillic and Arabic', async () => {
    const names = ['Nguyễn Łódź fièvre ≤', 'Πενικιλλίνη', 'Пенициллин', 'بنسلين'];
    const { text, warnings } = await exported(bundle(names.map(allergyTo)));
    assert.deepEqual([names.filter((name) => !text.includes(name)), warnings], [[], []]);
  });

  test('keeps an isolated number in its order after Arabic, and draws no mark', async () => {
    const { text, warnings } = await exported(allergyTo('التشغيلة \u206812-34\u2069\u200f'));
    assert.match(text.replace(/\p{Cf}/gu, ''), /12-34/);
    assert.deepEqual(warnings, []);
  });

  test('draws what its font lacks from the device’s fonts, and keeps it searchable', needsChineseFont, async () => {
    const many = String.fromCodePoint(...Array.from({ length: 300 }, (_, at) => 0x4e00 + at));
    const { text, warnings } = await exported(allergyTo(`青黴素 ${many}`));
    assert.deepEqual([text.includes('青黴素'), squeeze(text).includes(squeeze(many)), warnings], [true, true, []]);
  });

  test('reports a glyph that no font has, keeps it searchable, and takes a font of the caller’s', async () => {
    const { text, warnings } = await exported(allergyTo('a\u{f1234}'));
    assert.match(text, /drawn as a box.*U\+F1234.*a\u{f1234}/u);
    assert.equal(warnings[0].code, 'missing-glyphs');
    const font = readFileSync(createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuMathTeXGyre.ttf'));
    assert.deepEqual((await exported(allergyTo('𝐀'), { fonts: [font] })).warnings, []);
    await assert.rejects(exported(patient, { fonts: [new Uint8Array(9)] }), { code: 'invalid-font' });
  });

  test('loses nothing of a text that is longer than a page', async () => {
    const { text } = await exported({
      ...allergyTo('Nuts'),
      reaction: [{ description: 'itch '.repeat(2000) + 'z'.repeat(900) }],
    });
    assert.deepEqual([text.match(/itch/g).length, text.match(/z/g).length], [2000, 900]);
  });

  test('has the name of every entry of every public summary', needsSamples, async () => {
    for (const file of sampleFiles('summaries')) {
      const text = squeeze((await exported(sampleJson(file))).text);
      assert.deepEqual(
        clinicalNames(sampleJson(file)).filter((names) => !names.some((name) => text.includes(squeeze(name)))),
        [],
        file,
      );
    }
  });
});

test('marks the FHIR of an invalid card, and keeps its decimals as they were written', async () => {
  const issuer = await fakeIssuer();
  const fhirBundle = { resourceType: 'Observation', valueQuantity: { value: 1.5 } };
  const claims = JSON.stringify({ iss: issuer.iss, nbf: 1, vc: { credentialSubject: { fhirBundle } } });
  const card = await issuer.key.sign(claims.replace('1.5', '1.50'), { kid: 'another' });
  const { records } = await open(card, { fetch: issuer.fetch });
  const exported = Buffer.from(fhirBytes(records[0])).toString();
  assert.equal(JSON.parse(exported).meta.tag[0].code, 'invalid');
  assert.match(exported, /"value":1\.50\}/);
});

test('a bare language tag translates the PDF’s own words too', needsPoppler, async () => {
  const [first] = pdfPages((await renderPdf((await open(summary)).records, { language: 'de-AT' })).bytes);
  assert.match(first, /Seite 1 von/);
  assert.doesNotMatch(first, /Overview|Not signed/);
});
