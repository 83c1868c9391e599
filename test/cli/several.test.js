import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { discharge } from '../../demo/records/discharge.js';
import { summary } from '../../demo/records/summary.js';
import {
  allergy,
  chart,
  chartOf,
  local,
  someoneElse,
  dated,
  medicine,
  problem,
  subject,
  taking,
} from '../support/charts.js';
import { scratchFile, scratchFolder, shl } from '../support/cli.js';
import { needsPoppler, pdfPages } from '../support/pdf-text.js';
import { serveLinks } from '../support/server.js';

const fileOf = (record) => scratchFile('record.json', JSON.stringify(record));
const files = [discharge, summary].map(fileOf);

test('shl open prints the combined view of a link and a file first, and then each record', async (t) => {
  const host = await serveLinks();
  t.after(host.close);
  const { stdout } = await shl(['open', (await host.add(discharge)).link, files[1], '--allow-local']);
  assert.match(stdout, /^Combined view · 2 sources\n[^]*Lisinopril.*\[Status differs\]\n.*Active.*\n.*Stopped/);
  assert.match(stdout, /\n\nDischarge summary\n[^]*\n\nInternational Patient Summary\n/);
});

const none = fileOf(chart(allergy('No known allergies')));
const allergic = fileOf(chart(allergy('Penicillin')));

async function printedAndInPdf(...inputs) {
  const path = join(scratchFolder(), 'all.pdf');
  const [{ stdout }] = await Promise.all([shl(['open', ...inputs]), shl(['open', ...inputs, '--pdf', path])]);
  return [stdout, pdfPages(readFileSync(path))[0]];
}

test('shl open puts an allergy before the "none known" that it contradicts, each time', needsPoppler, async () => {
  for (const text of await printedAndInPdf(none, allergic)) {
    const said = text.match(/Penicillin|(Do not rely on “)?No known allergies/g).slice(0, 4);
    assert.deepEqual(said, Array(2).fill(['Penicillin', 'Do not rely on “No known allergies']).flat());
  }
});

test('shl open warns against a "none known" beside an input that did not open', needsPoppler, async () => {
  for (const text of await printedAndInPdf(none, 'absent.json')) {
    assert.match(text, /Allergies[\s|]+Do not rely on “No known allergies” \(not everything could be opened\)/);
  }
});

test('shl open gives every name that records have under one code, in the overview', async () => {
  const { stdout } = await shl([
    'open',
    ...['Sesame', 'Kiwi'].map((name) => fileOf(chart(allergy(local('G7', name))))),
  ]);
  assert.match(stdout, /\| Allergies\n\| +- Kiwi \[2 sources\]\n\| +Also listed as: Sesame\n/);
});

test('shl open says which record has no information on a list that another fills', async () => {
  const system = 'http://hl7.org/fhir/uv/ips/CodeSystem/absent-unknown-uv-ips';
  const unknown = allergy({ coding: [{ system, code: 'no-allergy-info' }] });
  const { stdout } = await shl(['open', allergic, fileOf(chart(unknown))]);
  assert.match(stdout, /\| Allergies\n\| +- Penicillin\n\| +No information.* · 2\. /);
});

test('shl open keeps another person apart, under a warning', async () => {
  const { stdout } = await shl(['open', files[0], fileOf(chartOf(someoneElse))]);
  assert.match(stdout, /^! These records are not known to be about one person/);
  assert.doesNotMatch(stdout, /Combined view/);
});

test('shl open --pdf begins with the combined view', needsPoppler, async () => {
  const path = join(scratchFolder(), 'all.pdf');
  await shl(['open', ...files, '--pdf', path]);
  assert.match(pdfPages(readFileSync(path))[0], /Combined view.*Status differs/);
});

test('shl open --extract reconciles the inputs that open, and fails for one that does not', async () => {
  const { status, stdout, stderr } = await shl(['open', files[0], 'absent.json', files[1], '--extract']);
  const [person, another] = JSON.parse(stdout);
  assert.equal(person.allergies.entries.find(({ name }) => name === 'Penicillin').sources.length, 2);
  assert.deepEqual([another, status], [undefined, 1]);
  assert.match(stderr, /no file absent\.json/);
});

test('shl open gives each side of a dispute under one name, and says when an old drug was last listed', async () => {
  const records = [
    dated('2019-03-02', medicine('Naproxen')),
    dated('2026-05-01', taking('Metoprolol tartrate 50 mg', '1 BID')),
    dated('2026-05-02', taking('Toprol XL 50 mg', '1 BID')),
  ];
  const { stdout } = await shl(['open', ...records.map((record) => fileOf(record))]);
  assert.match(
    stdout,
    /\| +- (Metoprolol|Toprol) \[Form differs\]\n.*May 2, 2026: Toprol XL 50 mg.*\n.*May 1, 2026: Metoprolol tartrate 50 mg/,
  );
  assert.match(stdout, /\| +- Naproxen \[Last listed Mar 2, 2019\]/);
});

test('shl open lists a procedure and a document that two records hold once', async () => {
  const held = [
    { ...problem('Appendectomy'), resourceType: 'Procedure', status: 'completed', performedDateTime: '2001-02-03' },
    {
      resourceType: 'DocumentReference',
      subject,
      description: 'Letter',
      content: [{ attachment: { contentType: 'text/plain', data: btoa('Dear') } }],
    },
  ];
  const { stdout } = await shl(['open', fileOf(chart(...held)), fileOf(chart(...held, medicine('Aspirin')))]);
  assert.match(stdout.split('\n2 sources\n')[0], /Procedures \(1\)\n +- Appendectomy \[2 sources\][^]*Documents \(1\)/);
});
