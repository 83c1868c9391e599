import { zipSync } from 'fflate';
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { extractRecord, open, serializeResult } from 'shl-elements/core';
import { fhirBytes } from 'shl-elements/export';
import { cdaWithBody, SMALL_CDA } from '../../support/cda.js';
import { bytesOf, fakeLink } from '../../support/fake-link.js';

const zip = (files, options) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, bytesOf(content)])), options),
  );
const person = (id, given) => ({
  resourceType: 'Patient',
  id,
  name: [{ given: [given], family: 'Quillfeather' }],
  birthDate: '1971-03-04',
});
const allergyOf = (id, text) => ({
  resourceType: 'AllergyIntolerance',
  patient: { reference: `Patient/${id}` },
  code: { text },
});
const contentsOf = ({ records }) =>
  records.map(({ fhir }) => fhir.entry.map(({ resource }) => resource.code?.text ?? resource.name[0].given[0]));

/** Changes a field of the first member's entry in the directory. */
function withEntry(file, offset, value) {
  file.writeUInt16LE(value, file.indexOf('PK\x01\x02') + offset);
  return file;
}

test('types the members of a portal’s zip by content, and says what it passed over', async () => {
  const { records, files, warnings } = await open(
    zip({
      'IHE_XDM/Zoe1/DOC0010.XML': SMALL_CDA.replace('Care summary', 'Visit'),
      'IHE_XDM/Zoe1/DOC0002.txt': SMALL_CDA.replace('?>', `?><!-- ${'x'.repeat(9000)} -->`),
      'IHE_XDM/Zoe1/letter.xml': '%PDF-1.4',
      'INDEX.HTM': '<html>',
      '__MACOSX/._INDEX.HTM': '\0',
    }),
  );
  assert.deepEqual(
    records.map(({ title }) => title),
    ['Care summary', 'Visit'],
  );
  assert.deepEqual(
    files.map(({ contentType }) => contentType),
    ['application/cda+xml', 'application/cda+xml', 'application/pdf'],
  );
  assert.deepEqual(
    warnings.map(({ code, message }) => [code, message.replace(/.*: /, '')]),
    [['passed-over', 'INDEX.HTM']],
  );
});

test('opens inside a link and inside another zip', async () => {
  const { link, fetch } = await fakeLink({ content: zip({ 'inner.zip': zip({ a: SMALL_CDA }) }) });
  assert.equal((await open(link, { fetch })).records[0].title, 'Care summary');
});

test('stays in a link where it has more than records, and is not read twice from a stored result', async () => {
  const { link, fetch } = await fakeLink({ content: zip({ a: SMALL_CDA, b: 'A letter' }) });
  const { records, files } = await open(serializeResult(await open(link, { fetch })));
  assert.deepEqual(
    [records.length, files.map(({ contentType }) => contentType)],
    [1, ['application/cda+xml', 'application/zip']],
  );
});

test('follows no link that a member holds', async () => {
  const { link } = await fakeLink(person('1', 'Zoë'));
  await assert.rejects(open(zip({ 'link.txt': link })), { code: 'unrecognized-input', message: /ZIP/ });
});

describe('loose resources', () => {
  test('become one record, with their decimals, and what is not needed is never inflated', async () => {
    const results = Array.from({ length: 600 }, (_, at) => [
      `clinical-records/${at}.json`,
      '{"resourceType":"Observation","valueQuantity":{"value":1.50}}',
    ]);
    const file = zip({ ...Object.fromEntries(results), 'export.xml': `<HealthData>${' '.repeat(2 ** 22)}` });
    const { records, problems } = await open(file, { maxFileBytes: 2 ** 20, maxTotalBytes: 2 ** 20 });
    assert.deepEqual([records.length, records[0].fhir.entry.length, problems], [1, 600, []]);
    assert.match(Buffer.from(fhirBytes(records[0])).toString(), /"value":1\.50/);
  });

  test('of one person at two providers are one record, from JSON and NDJSON alike', async () => {
    const lines = [allergyOf('b', 'Egg'), allergyOf('b', 'Soy')].map((each) => JSON.stringify(each)).join('\r\n');
    const result = await open(
      zip({ 1: person('a', 'Zoë'), 2: person('b', 'Zoë'), 3: allergyOf('a', 'Latex'), 4: lines }),
    );
    assert.deepEqual(contentsOf(result), [['Zoë', 'Zoë', 'Latex', 'Egg', 'Soy']]);
  });

  for (const [ids, second] of [
    ['ids of their own', 'b'],
    ['one id', 'a'],
  ]) {
    test(`of two providers with ${ids} give one list, in which an allergy outweighs a "none"`, async () => {
      const files = {
        1: person('a', 'Zoë'),
        2: allergyOf('a', 'No known allergies'),
        3: { ...person(second, 'Zoë'), gender: 'female' },
        4: allergyOf(second, 'Egg'),
        'export_cda.xml': cdaWithBody('', '<recordTarget><patientRole/></recordTarget>'),
      };
      const { records } = await open(zip(files));
      const { entries, absence } = extractRecord(records[0]).allergies;
      assert.deepEqual(
        [records.length, entries.map(({ name, standing }) => [name, standing]), absence],
        [1, [['Egg', 'current']], undefined],
      );
    });
  }

  test('come from a file that is over the limit, of which little is read', async () => {
    const file = zip({ 'export.xml': `<HealthData>${'x'.repeat(2 ** 23)}`, p: person('a', 'Zoë') }, { level: 0 });
    let read = 0;
    class Watched extends Blob {
      slice(start, end) {
        read += end - start;
        return super.slice(start, end);
      }
      arrayBuffer = () => assert.fail('The whole file was read.');
    }
    const { records } = await open(new Watched([file]), { maxFileBytes: 2 ** 20 });
    assert.deepEqual([records.length, read < 2 ** 17], [1, true]);
  });

  test('in NDJSON files that are opened together are one record too', async () => {
    const lines = [allergyOf('a', 'Egg'), allergyOf('a', 'Soy')].map((each) => JSON.stringify(each)).join('\n');
    assert.deepEqual(contentsOf(await open([JSON.stringify(person('a', 'Zoë')), lines])), [['Zoë', 'Egg', 'Soy']]);
  });

  test('of twins with the same id stay apart', async () => {
    const files = {
      'a/p': person('1', 'Zoë'),
      'a/x': allergyOf('1', 'Latex'),
      'b/p': person('1', 'Ada'),
      'b/x': allergyOf('1', 'Egg'),
    };
    assert.deepEqual(contentsOf(await open(zip(files))), [
      ['Zoë', 'Latex'],
      ['Ada', 'Egg'],
    ]);
  });
});

describe('a bad zip', () => {
  const sound = (options) => zip({ 'a.xml': SMALL_CDA }, options);
  const padded = () => zip({ 'a.xml': SMALL_CDA + ' '.repeat(2 ** 22) });
  const bomb = () => zip({ ...Array(2).fill(SMALL_CDA + ' '.repeat(2 ** 22)) });
  const changed = sound({ level: 0 });
  changed.write('9', changed.indexOf('5 mg'));
  for (const [what, file, message, options] of [
    ['cut off', sound().subarray(0, 300), /cut off/],
    ['encrypted', withEntry(sound(), 8, 1), /encrypted/],
    ['compressed in another way', withEntry(sound(), 10, 12), /compressed in a way/],
    ['changed in one digit', changed, /“a.xml”.*damaged/],
    ['too large when inflated', padded(), /limit of 1 MB/, { maxFileBytes: 2 ** 20 }],
    ['larger than it claims', withEntry(padded(), 26, 0), /“a.xml”.*damaged/],
    ['too large in all', padded(), /limit of 1 MB/, { maxTotalBytes: 2 ** 20 }],
    ['padded beyond the limit, before any member opens', bomb(), /limit of 6 MB/, { maxTotalBytes: 6 * 2 ** 20 }],
    ['of too many members', zip({ ...Array(21).fill('a') }), /more than 20 files/, { maxFiles: 1 }],
    ['nested too deeply', zip({ a: zip({ b: zip({ c: sound() }) }) }), /3 levels/],
    ['an Office document', zip({ '[Content_Types].xml': '<Types/>', 'logo.gif': 'GIF89a' }), /holds no link/],
  ]) {
    test(`says that it is ${what}`, () => assert.rejects(open(file, options), { name: 'ShlError', message }));
  }

  test('opens its sound members beside a damaged one', async () => {
    const { records, problems } = await open(zip({ a: SMALL_CDA.slice(0, 700), b: SMALL_CDA }));
    assert.deepEqual([records.length, problems.map(({ code }) => code)], [1, ['invalid-content']]);
    assert.match(problems[0].message, /^“a” in this ZIP/);
  });
});
