import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gunzipSync, gzipSync } from 'node:zlib';
import { icd10OrderFile, namesFor, SYSTEMS, toOperationOutcome, validateCodes } from 'shl-elements/codes';
import { open, ShlError } from 'shl-elements/core';
import { bundle, hl7 } from '../../../demo/records/fhir.js';
import { summary } from '../../../demo/records/summary.js';
import { claimOf, concept, gist } from '../../support/claims.js';
import { check } from '../../support/property.js';
import { needsSamples, sampleBytes, sampleFiles, sampleJson } from '../../support/samples.js';

const FORMATS = {
  ndc: [
    ['0071-0155-23', '50090-347-00', '60429-1234-1', '00071-0155-23', '00071015523', '0071-0155'],
    ['71-155-23', '000710155', '0071-155-23', '0071 0155 23'],
  ],
  icd10cm: [
    ['E11.9', 'E119', 'I10', 'U07.1', 'C4A.0', 'S72.001A', 'QA0.0101'],
    ['E1', '250.00', 'E11.', 'E1.19', 'S72.001AB', 'INVALID', 'E11.9 '],
  ],
  icd10pcs: [
    ['4A023N7', '0016070'],
    ['4A023N', '4A0.23N7', '4AO23N7', 'I016070'],
  ],
  loinc: [
    ['2339-0', '104605-1', 'LA6751-7', 'LP29684-5'],
    ['2339-1', '23390', '2339-00', ''],
  ],
  snomed: [
    ['91936005', '1287211007', '900000000000207008', '91936005:246112005=24484000'],
    ['91936006', '19936005', '091936005', '12345', '900000000000017005x', '101013'],
  ],
  rxnorm: [['314076'], ['31407a', '-1']],
  cvx: [
    ['03', '208', '998'],
    ['2080', 'MMR'],
  ],
  npi: [['1234567893'], ['1234567890', '123456789', '9999987891']],
};

for (const [system, [sound, malformed]] of Object.entries(FORMATS)) {
  test(`tells sound from malformed ${system} codes`, async () => {
    const report = await validateCodes(claimOf([...sound, ...malformed].map((code) => concept([system, code]))));
    assert.deepEqual(
      gist(report),
      malformed.map((code) => `error malformed-code ${code}`.trim()),
    );
  });
}

test('reports what is doubtful, and what is wrong without any table', async () => {
  const codes = [
    ['ndc', '0071015523'],
    ['cvx', '3'],
    ['icd10cm', 'e119'],
    ['cvx', '777'],
    ['icd10pcs', '001'],
    ['rxnorm', 314076],
  ];
  const report = await validateCodes(claimOf(codes.map((code) => concept(code))));
  assert.deepEqual(gist(report), [
    'warning ambiguous-code 0071015523',
    'warning unusual-spelling 3',
    'warning unusual-spelling e119',
    'warning unknown-code 777',
    'error not-billable 001',
    'error malformed-code 314076',
  ]);
  assert.match(report.issues[0].message, /0071-0155-23, 00710-155-23, 00710-1552-3/);
});

test('finds codes and NPIs anywhere, with their paths, grouped by claim, and counts how each was checked', async () => {
  const contained = [
    { resourceType: 'Practitioner', id: 'p', identifier: [{ type: hl7('v2-0203', 'NPI'), value: '1234567890' }] },
  ];
  const extension = [
    { url: 'https://example.org', valueCoding: { system: 'urn:oid:2.16.840.1.113883.6.1', code: '2339-1' } },
  ];
  const report = await validateCodes(
    bundle([claimOf([concept(['loinc', '2339-0'])]), { ...claimOf([], { id: 'c2' }), contained, extension }]),
  );
  assert.deepEqual(
    report.resources.map(({ resource, issues }) => [resource, issues.map(({ path }) => path)]),
    [
      [
        'Claim/c2',
        [
          'Bundle.entry[1].resource.contained[0].identifier[0].value',
          'Bundle.entry[1].resource.extension[0].valueCoding.code',
        ],
      ],
    ],
  );
  const { codes, bySource, byFormat, notChecked, error } = report.counts;
  assert.deepEqual(
    { codes, bySource, byFormat, notChecked, error },
    { codes: 4, bySource: 0, byFormat: 3, notChecked: 1, error: 2 },
  );
  const [first] = toOperationOutcome(report).issue;
  assert.deepEqual([first.severity, first.code, first.expression], ['error', 'code-invalid', [report.issues[0].path]]);
  assert.equal(toOperationOutcome({ issues: [] }).issue[0].severity, 'information');
});

test('refuses what is no resource, and survives any resource', async () => {
  const loop = { resourceType: 'Basic' };
  await assert.rejects(validateCodes(Object.assign(loop, { loop })), { code: 'too-large' });
  await assert.rejects(validateCodes('{}'), { code: 'invalid-content' });
  await assert.rejects(validateCodes(summary, { profile: 'other' }), { code: 'invalid-option' });
  const damage = fc.tuple(fc.nat(600), fc.jsonValue({ maxDepth: 2 }), fc.constantFrom('ips', 'patient-shared'));
  const property = fc.asyncProperty(damage, async ([at, value, profile]) => {
    let seen = 0;
    const damaged = JSON.parse(JSON.stringify(summary, (_, original) => (++seen === at + 3 ? value : original)));
    assert.ok(Array.isArray((await validateCodes({ ...damaged, resourceType: 'Bundle' }, { profile })).issues));
  });
  await check(property, 200);
});

test('checks the structure of a summary and of a patient-shared bundle', async () => {
  const section = (code) => ({
    title: 'T',
    code: concept(['loinc', code]),
    text: { div: '<div/>' },
    emptyReason: { text: 'Unavailable' },
  });
  const patient = { resourceType: 'Patient', id: 'p', name: [{ text: 'Ada Example' }], birthDate: '1990' };
  const subject = { reference: 'Patient/p' };
  const head = {
    resourceType: 'Composition',
    id: 'c',
    status: 'final',
    type: concept(['loinc', '60591-5']),
    subject,
    date: '2026',
    author: [subject],
    title: 'T',
  };
  const issuesOf = async (sections) => {
    const document = { ...bundle([{ ...head, section: sections }, patient], 'document'), identifier: { value: '1' } };
    return (await validateCodes(document, { profile: 'ips' })).issues.map(
      ({ code, path }) => `${code} ${path.replace(/.*resource\./, '')}`,
    );
  };
  const [problems, allergies, medications] = ['11450-4', '48765-2', '10160-0'].map(section);
  assert.deepEqual(await issuesOf([problems, allergies, medications]), []);
  assert.deepEqual(
    await issuesOf([
      { ...problems, emptyReason: undefined },
      { ...allergies, text: undefined, entry: [{ reference: 'Gone/1' }] },
    ]),
    [
      'required-element section',
      'required-element section[0]',
      'required-element section[1].text',
      'wrong-structure section[1].entry[0]',
    ],
  );
  const shared = async (...args) =>
    (await validateCodes(bundle(...args), { profile: 'patient-shared' })).issues.map(({ path }) => path);
  assert.deepEqual(await shared([patient, { resourceType: 'Condition', subject }]), []);
  assert.deepEqual(await shared([patient], 'document'), ['Bundle.type', 'Bundle.entry']);
  assert.ok(
    (await shared([patient, { resourceType: 'DocumentReference', subject }])).includes(
      'Bundle.entry[1].resource.content',
    ),
  );
});

const ORDER_FILE = [
  ['E11', 0, 'Type 2 diabetes mellitus'],
  ['E119', 1, 'Type 2 diabetes mellitus without complications'],
  ['H8109', 1, 'Ménière’s disease'],
  ['U099', 1, 'Post COVID-19 condition'],
]
  .map(([code, billable, name], at) => `0000${at + 1} ${code.padEnd(7)} ${billable} ${name.padEnd(60)} ${name}\n`)
  .join('');
const diagnoses = claimOf(
  [['E11', 'TYPE 2 DIABETES MELLITUS'], ['E11.9', 'Asthma'], ['E11.8']].map((code) => concept(['icd10cm', ...code])),
);

test('reads an order file however it was saved', async () => {
  const windows = ORDER_FILE.replaceAll('\n', '\r\n');
  for (const file of [
    ORDER_FILE,
    Buffer.from(`\ufeff${windows}\r\n`),
    Buffer.from(`\ufeff${windows}`, 'utf16le'),
    Buffer.from(ORDER_FILE.replace(/’/g, "'"), 'latin1'),
    new Blob([gzipSync(ORDER_FILE)]),
  ]) {
    const report = await validateCodes(diagnoses, { terminology: await icd10OrderFile(file) });
    assert.deepEqual(gist(report), [
      'error not-billable E11',
      'warning display-mismatch E11.9',
      'error unknown-code E11.8',
    ]);
  }
});

test('an order file that is cut short condemns no code, and a wrong file is named', async () => {
  const terminology = await icd10OrderFile(ORDER_FILE.replace(/.*\n$/, ''));
  assert.equal(gist(await validateCodes(diagnoses, { terminology })).at(-1), 'warning not-checked E11.8');
  await assert.rejects(icd10OrderFile('A000    Cholera\n'), { code: 'invalid-content', message: /Line 1 / });
  await assert.rejects(icd10OrderFile(gzipSync(ORDER_FILE).subarray(0, 60)), { message: /cut off/ });
  await assert.rejects(icd10OrderFile(Buffer.from('PK\x03\x04')), { message: /ZIP/ });
  await assert.rejects(icd10OrderFile('<?xml version="1.0"?><ICD10CM.tabular/>'), { message: /XML/ });
});

test('any damage to an order file gives a source or a coded error', async () => {
  const damage = fc.tuple(
    fc.constantFrom(Buffer.from(ORDER_FILE), gzipSync(ORDER_FILE)),
    fc.nat(),
    fc.nat(200),
    fc.uint8Array({ maxLength: 6 }),
  );
  const property = fc.asyncProperty(damage, async ([file, offset, cut, added]) => {
    const at = offset % file.length;
    const source = await icd10OrderFile(Buffer.concat([file.subarray(0, at), added, file.subarray(at + cut)])).catch(
      (error) => error,
    );
    if (source instanceof Error) assert.ok(source instanceof ShlError && source.code === 'invalid-content');
    else assert.match((await source.lookup(SYSTEMS.icd10cm, ['E11.9']))[0].status, /^(found|not-found|unchecked)$/);
  });
  await check(property, 400);
});

test('every code in the CMS files has a sound format and the right billable answer', needsSamples, async () => {
  for (const system of ['icd10cm', 'icd10pcs']) {
    const file = sampleBytes(`codes/${system}_order_2026.txt.gz`);
    const lines = gunzipSync(file).toString('latin1').trimEnd().split(/\r?\n/);
    const codeOf = (line) => line.slice(6, 13).trim();
    const claim = claimOf([
      ...lines.map((line) => concept([system, codeOf(line), line.slice(77)])),
      concept([system, 'Z9ZZZZZ']),
    ]);
    const report = await validateCodes(claim, { terminology: await icd10OrderFile(file) });
    const headings = lines.filter((line) => line[14] === '0').map((line) => `error not-billable ${codeOf(line)}`);
    assert.deepEqual(gist(report), [...headings, 'error unknown-code Z9ZZZZZ']);
    assert.equal(report.counts.bySource, lines.length + 1);
  }
});

test('the sample claims have made-up NPIs and one heading, and nothing else wrong', needsSamples, async () => {
  const terminology = await Promise.all(sampleFiles('codes', /order/).map((file) => icd10OrderFile(sampleBytes(file))));
  const reports = await Promise.all(
    sampleFiles('claims').map((file) => validateCodes(sampleJson(file), { terminology })),
  );
  assert.deepEqual([...new Set(reports.flatMap(gist))].filter((line) => !line.includes('missing-display')).sort(), [
    'error malformed-code 9941339100',
    'error malformed-code 9999973990',
    'error malformed-code 9999987891',
    'error not-billable Y93',
  ]);
});

async function offlineNames(codings) {
  const resources = codings.map((coding) => ({ resourceType: 'Observation', code: concept(coding) }));
  const nameOf = await namesFor((await open(bundle(resources))).records[0]);
  return codings.map(([system, code]) => nameOf(SYSTEMS[system] ?? system, code));
}

test('names vaccines, common tests and HL7’s codes offline', async () => {
  const codings = [
    ['cvx', '3'],
    ['urn:oid:2.16.840.1.113883.6.1', '8480-6'],
    ['http://hl7.org/fhir/v3/RoleCode', 'MTH'],
    ['snomed', '91936005'],
    ['cvx', 'constructor'],
  ];
  assert.deepEqual(await offlineNames(codings), [
    'MMR (measles, mumps, rubella)',
    'Systolic blood pressure',
    'mother',
    undefined,
    undefined,
  ]);
});

test('every LOINC code that we name passes its check digit', async () => {
  const { LOINC_NAMES } = await import('../../../dist/lib/core/codes/tables/loinc.js');
  assert.deepEqual(
    gist(await validateCodes(claimOf(Object.keys(LOINC_NAMES).map((code) => concept(['loinc', code]))))),
    [],
  );
});

test(
  'every published CVX code has a name that agrees with the CDC’s on its disease and doses',
  needsSamples,
  async () => {
    const mapped = Object.values(JSON.parse(gunzipSync(sampleBytes('codes/vaccine-code-mapping.json.gz'))).cvx);
    // This mapping has a code 943, which the CDC's own list lacks.
    const published = mapped.filter((entry) => `${entry.cvx_code}` !== '943');
    const names = await offlineNames(published.map((entry) => ['cvx', entry.cvx_code]));
    const stems = (text) => text.toLowerCase().match(/[a-z]{3}|m\/r|\bt?ig\b|\b(dt|td)\b/g) ?? [];
    const marks = (text) =>
      text
        .toLowerCase()
        .replace(/(\d) (?=m)/g, '$1')
        .match(/[\d.]+(mcg|ml)|(bi|tri|quadri)valent/g) ?? [];
    const disagreeing = published.filter(({ name, description, groups }, at) => {
      const theirs = [name, description, ...Object.values(groups).map((group) => group.name)].join(' ');
      const isSameDisease = stems(names[at]).some((stem) => theirs.toLowerCase().includes(stem));
      return !isSameDisease || marks(names[at]).some((mark) => !marks(theirs).includes(mark));
    });
    assert.deepEqual(
      disagreeing.map((entry) => `${entry.cvx_code} ${entry.name}`),
      [],
    );
  },
);
