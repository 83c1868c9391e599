import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { PDFDocument, PDFName } from '@cantoo/pdf-lib';
import { open } from 'shl-elements/core';
import { renderPdf } from 'shl-elements/export';
import { bundle, patient, quantity } from '../../demo/records/fhir.js';
import { summary } from '../../demo/records/summary.js';
import { needsPoppler, pdfPages, pdfStructure, pdfWords } from '../support/pdf-text.js';
import { dose, glucose, medicine, pdfOf } from './records.js';

describe('the layout of a PDF', needsPoppler, () => {
  test('begins with the overview, and repeats whose record it is and its date on each page', async () => {
    const pages = pdfPages((await renderPdf((await open(summary)).records)).bytes);
    assert.match(pages[0], /Overview Allergies .*Penicillin.*Current medicines/);
    assert.ok(pages.length > 1);
    for (const page of pages) assert.match(page, /^Marisol Okonkwo-Example Born: Apr 17, 1968 · [^:]+: \S+ .*?Date: /);
  });

  test('never splits a medicine, and repeats "Not current" over its rows', async () => {
    const instructions = (at) => `${'Take with food. '.repeat(20 + at)}End-${at}.`;
    const stopped = Array.from({ length: 30 }, (_, at) =>
      medicine(`Drug-${at}!`, { ...dose(5), text: instructions(at) }, 'stopped'),
    );
    const pages = pdfPages((await pdfOf(stopped)).bytes).filter((page) => page.includes('Drug-'));
    assert.ok(pages.length > 2);
    for (const page of pages) {
      assert.match(page, /Not current .*Drug-/);
      assert.deepEqual(page.match(/(?<=End-)\d+/g).sort(), page.match(/(?<=Drug-)\d+/g).sort());
    }
  });

  test('is tagged with headings and tables in reading order, and without its margins', async () => {
    const tree = pdfStructure(
      (await pdfOf([medicine('Aspirin', dose(75)), medicine('Codeine', dose(30), 'stopped')])).bytes,
    );
    assert.match(
      tree,
      /H1.*\s+"Marisol[^]*H2.*\s+"Overview"[^]*Table[^]*"Aspirin"[^]*H3.*\s+"Not current"\s+Table[^]*Codeine/,
    );
    assert.doesNotMatch(tree, /Page 1 of/);
  });

  test('leads with the latest value', async () => {
    const tree = pdfStructure((await pdfOf([glucose(91, '2020-01-01'), glucose(97, '2022-01-01')])).bytes);
    assert.match(tree, /"Glucose"[^]*97 mg\/dL[^]*"Glucose · Earlier"[^]*91 mg\/dL/);
  });

  test('names the records that hold a combined row', async () => {
    const { records } = await open([1, 2].map((value) => bundle([patient, medicine('Aspirin', dose(value))])));
    assert.match(
      pdfPages((await renderPdf(records, { combined: true })).bytes)[0],
      /Aspirin.*Dose differs.*1\. Health record.*2\. Health record/,
    );
  });
});

for (const [count, expected] of [
  [2, []],
  [3, ['Glucose over time: 3 values, from 90 mg/dL to 92 mg/dL.']],
]) {
  test(`${count} values of a test make ${expected.length} charts, each with a text for screen readers`, async () => {
    const { bytes } = await pdfOf(Array.from({ length: count }, (_, at) => glucose(90 + at, `202${at}-01-01`)));
    const objects = (await PDFDocument.load(bytes)).context.enumerateIndirectObjects();
    const alts = objects.flatMap(([, object]) => object.dict?.get(PDFName.of('Alt'))?.decodeText() ?? []);
    assert.deepEqual(alts, expected);
  });
}

test('an export that is aborted while it runs rejects with the reason', async () => {
  const { records } = await open(summary);
  const running = new AbortController();
  const exported = renderPdf(records, { signal: running.signal });
  running.abort(new Error('Closed'));
  await assert.rejects(exported, { message: 'Closed' });
});

describe('the drawn order in Arabic', needsPoppler, () => {
  const mg = (value) => quantity(value, 'mg');
  const limited = { ...dose(325), maxDosePerAdministration: mg(975) };
  const range = { low: quantity(71, 'mg/dL'), high: quantity(99, 'mg/dL') };
  const span = { doseAndRate: [{ doseRange: { low: mg(250), high: mg(750) } }] };
  // Each lists words of one line from left to right.
  const CASES = {
    'a dose stands right of its maximum': [medicine('Aspirin', limited), ['975', 'mg', '325', 'mg']],
    'a dose stands right of a route in Latin letters': [
      medicine('Aspirin', { ...limited, route: { text: 'Oral' } }),
      ['975', 'mg', 'Oral', '325', 'mg'],
    ],
    'a range of doses runs from low to high': [medicine('Aspirin', span), ['250', '750', 'mg']],
    'the sender’s English keeps its order': [medicine('Aspirin', { text: '500 mg twice' }), ['500', 'mg', 'twice']],
    'a value keeps its unit, right of its range': [
      glucose(85, undefined, { referenceRange: [range] }),
      ['71', '99', 'mg/dL', '85', 'mg/dL', 'Glucose'],
    ],
    'a day stands right of its year': [glucose(85, '2021-03-27'), ['2021', '27', '85']],
    'a flag stands between a name and its value': [
      glucose(185, undefined, {
        effectiveDateTime: '2021',
        interpretation: [{ text: 'Odd' }],
        referenceRange: [range],
      }),
      ['185', 'mg/dL', 'Odd', 'Glucose'],
    ],
  };
  const linesOf = (words) =>
    words.map(({ y }) => words.filter((word) => Math.abs(word.y - y) < 3).sort((a, b) => a.x - b.x));

  for (const [name, [resource, expected]] of Object.entries(CASES)) {
    test(name, async () => {
      const lines = linesOf(pdfWords((await pdfOf([resource], { language: 'ar' })).bytes));
      const drawn = lines.map((line) => line.flatMap(({ text }) => text.match(/[a-z\d/]+/gi) ?? []));
      const known = drawn.map((line) => line.filter((word) => expected.includes(word)).join(' '));
      assert.ok(known.includes(expected.join(' ')), [...new Set(known)].join('\n'));
    });
  }

  test('an isolate that is broken over lines keeps its order on each', async () => {
    const text = Array.from({ length: 60 }, (_, at) => `${100 + at} mg,`).join(' ');
    const words = pdfWords((await pdfOf([medicine('Aspirin', { text })], { language: 'ar' })).bytes);
    const lines = linesOf(words).map((line) => line.map((word) => word.text).join(' '));
    const wrapped = new Set(lines.filter((line) => line.includes('mg')));
    assert.ok(wrapped.size > 2);
    assert.equal([...wrapped].join(' '), text);
  });
});
