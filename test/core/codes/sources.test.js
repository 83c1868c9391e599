import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { inspect } from 'node:util';
import { fhirfly, fhirServer, SYSTEMS, Terminology, validateCodes } from 'shl-elements/codes';
import { claimOf, concept, gist } from '../../support/claims.js';
import { fakeFhirfly, fakeFhirServer } from '../../support/fake-terminology.js';
import { serve } from '../../support/server.js';

async function originOf(handle) {
  const server = await serve(handle);
  after(server.close);
  return server.origin;
}

const KNOWN = {
  [SYSTEMS.loinc]: {
    '2339-0': { display: 'Glucose [Mass/volume] in Blood', designations: ['Glucose Bld-mCnc'] },
    '55284-4': { display: 'Blood pressure', STATUS: 'DEPRECATED', MAP_TO: '85354-9' },
  },
  [SYSTEMS.icd10cm]: {
    E11: { display: 'Type 2 diabetes', notSelectable: true },
    'E11.9': { display: 'Type 2 diabetes, plain' },
  },
  [SYSTEMS.ndc]: { '0071-0155-23': { display: 'Lipitor', inactive: true } },
};
const claim = claimOf([
  concept(['loinc', '2339-0', 'glucose bld-mcnc']),
  concept(['loinc', '2339-0', 'Sodium']),
  concept(['loinc', '55284-4', 'Blood pressure']),
  concept(['loinc', '2951-2']),
  concept(['loinc', '2339-1']),
  concept(['icd10cm', 'E11', 'Type 2 diabetes']),
  concept(['icd10cm', 'E119']),
  concept(['ndc', '00071015523', 'Lipitor 10 mg']),
  concept(['snomed', '91936005']),
  concept(['https://example.org/local', 'x']),
]);
const glucose = claimOf([concept(['loinc', '2339-0', 'Glucose Bld-mCnc'])]);

for (const batches of [true, false]) {
  test(`a FHIR server ${batches ? 'with' : 'without'} batches gives every kind of finding`, async () => {
    const server = fakeFhirServer(KNOWN, { batches });
    const report = await validateCodes(claim, { terminology: `${await originOf(server.handle)}/r4/` });
    assert.deepEqual(gist(report), [
      'warning display-mismatch 2339-0',
      'error inactive-code 55284-4',
      'error unknown-code 2951-2',
      'error malformed-code 2339-1',
      'error not-billable E11',
      'information not-checked E119',
      'information missing-display E119',
      'error inactive-code 00071015523',
      'information not-checked 91936005',
    ]);
    assert.match(report.issues[1].message, /replacement is 85354-9/);
    assert.equal(new Set(server.asked).size, server.asked.length, 'a code was asked about twice');
    assert.ok(!server.asked.includes('2339-1'));
    assert.deepEqual([report.counts.bySource, report.counts.byFormat, report.counts.notChecked], [7, 2, 1]);
  });
}

test('all the systems of a claim travel in one request, and answers are remembered', async () => {
  const server = fakeFhirServer(KNOWN);
  const terminology = new Terminology([fhirServer(await originOf(server.handle))]);
  const known = claimOf([
    concept(['loinc', '2339-0']),
    concept(['icd10cm', 'E11.9']),
    concept(['ndc', '0071-0155-23']),
  ]);
  for (let round = 0; round < 2; round++)
    assert.equal((await validateCodes(known, { terminology })).counts.bySource, 3);
  assert.deepEqual(server.requests, ['POST']);
});

test('a server that holds only a stub of a system cannot check its codes', async () => {
  const terminology = await originOf(fakeFhirServer({}, { stubs: ['http://loinc.org'] }).handle);
  assert.deepEqual(gist(await validateCodes(glucose, { terminology })), ['information not-checked 2339-0']);
});

test('falls back to $validate-code', async () => {
  const terminology = await originOf(fakeFhirServer(KNOWN, { lookup: false }).handle);
  const report = await validateCodes(claimOf([concept(['loinc', '2339-0']), concept(['loinc', '2951-2'])]), {
    terminology,
  });
  assert.deepEqual(gist(report), ['information missing-display 2339-0', 'error unknown-code 2951-2']);
});

for (const [fault, handle, message] of [
  ['a wrong address', () => new Response('Not found', { status: 404 }), /HTTP 404/],
  ['a sign-in page', () => new Response('<html>'), /could be read/],
  ['a refusal', () => new Response(null, { status: 401 }), /credentials/],
  ['an outage', () => new Response(null, { status: 503 }), /HTTP 503/],
  ['a long wait', () => new Response(null, { status: 429, headers: { 'retry-after': '3600' } }), /3,600 seconds/],
  ['silence', () => new Promise(() => undefined), /stopped answering/],
]) {
  test(`${fault} is neither a pass nor a fault`, async () => {
    const timeout = fault === 'silence' ? 100 : undefined;
    const report = await validateCodes(glucose, {
      terminology: fhirServer(await originOf(handle), { retries: 0, timeout }),
    });
    assert.deepEqual([gist(report), report.counts.bySource], [['warning not-checked 2339-0'], 0]);
    assert.match(report.issues[0].message, message);
  });
}

test('a server that says it lacks a system condemns none of its codes', async () => {
  for (const diagnostics of [
    'Unknown CodeSystem http://loinc.org',
    'A definition for CodeSystem http://loinc.org could not be found',
  ]) {
    const issue = [{ severity: 'error', code: 'not-found', diagnostics }];
    const terminology = await originOf(() =>
      Response.json({ resourceType: 'OperationOutcome', issue }, { status: 404 }),
    );
    assert.deepEqual(gist(await validateCodes(glucose, { terminology })), ['information not-checked 2339-0']);
  }
});

test('waits as long as Retry-After asks, and does not remember a failure', async () => {
  const server = fakeFhirServer(KNOWN);
  const times = [];
  const refusals = [{ status: 401 }, { status: 429, headers: { 'retry-after': '1' } }, { status: 503 }];
  const origin = await originOf((request) =>
    times.push(Date.now()) > 3 ? server.handle(request) : new Response(null, refusals.shift()),
  );
  const terminology = new Terminology([fhirServer(origin)]);
  assert.equal((await validateCodes(glucose, { terminology })).counts.bySource, 0);
  assert.equal((await validateCodes(glucose, { terminology })).counts.bySource, 1);
  assert.ok(times[2] - times[1] >= 1000);
});

test('keeps to its bound on requests, and stops on abort', async () => {
  const server = fakeFhirServer({ [SYSTEMS.rxnorm]: {} });
  let [running, most] = [0, 0];
  const fetch = async (url, init) => {
    most = Math.max(most, ++running);
    await new Promise((resolve) => setTimeout(resolve, 2));
    running--;
    return server.fetch(url, init);
  };
  const drugs = claimOf(Array.from({ length: 30 }, (_, at) => concept(['rxnorm', `${at + 1}`])));
  const terminology = fhirServer('https://tx.example.org', { fetch, batchSize: 1, concurrency: 3 });
  assert.equal((await validateCodes(drugs, { terminology })).counts.error, 30);
  assert.equal(most, 3);
  await assert.rejects(validateCodes(drugs, { terminology, signal: AbortSignal.timeout(3) }), { name: 'TimeoutError' });
});

const DATA = {
  ndc: {
    '00071015523': {
      brand_name: 'Lipitor',
      generic_name: 'atorvastatin',
      strength: '10 mg',
      is_active: true,
      rxcui: ['617314'],
    },
    '00025152531': { brand_name: null, generic_name: 'celecoxib', is_active: false, rxcui: [] },
  },
  rxnorm: {
    617314: {
      name: 'Lipitor 10 MG',
      suppress: 'N',
      ingredients: [{ rxcui: '83367', name: 'atorvastatin' }],
      snomed: [
        { concept_id: '1145420004', map_type: 'equivalent' },
        { concept_id: '372912004', map_type: 'broader' },
      ],
    },
    314076: { name: 'lisinopril 10 MG', suppress: 'N' },
  },
  icd10: { E11: { type: 'cm', display: 'Type 2 diabetes', billable: false, is_header: true } },
  loinc: { '55284-4': { long_name: 'Blood pressure', status: 'DEPRECATED', map_to: ['85354-9'] } },
  npi: { 1234567893: { name: { first: 'Ada', last: 'Example' }, is_active: false } },
  cvx: { '01': { display: 'DTP', status: 'Inactive' } },
};
const pharmacy = claimOf(
  [
    concept(['ndc', '00071015523', 'Lipitor'], ['rxnorm', '617314', 'Lipitor 10 MG']),
    concept(['ndc', '00071015523', 'atorvastatin'], ['rxnorm', '314076', 'lisinopril 10 MG']),
    concept(['ndc', '00025152531', 'Celecoxib']),
    concept(['icd10cm', 'E11', 'Type 2 diabetes']),
    concept(['loinc', '55284-4', 'Blood pressure']),
    concept(['cvx', '01', 'DTP']),
    concept(['cvx', '777']),
    concept(['snomed', '91936005']),
  ],
  { npi: '1234567893', resourceType: 'ExplanationOfBenefit' },
);

test('FHIRfly gives every kind of finding, and its lack of a SNOMED CT code is none', async () => {
  const terminology = fhirfly({ apiKey: 'secret', baseUrl: await originOf(fakeFhirfly(DATA).handle) });
  assert.deepEqual(gist(await validateCodes(pharmacy, { terminology })), [
    'warning inactive-code 1234567893',
    'warning drug-mismatch 00071015523',
    'warning inactive-code 00025152531',
    'error not-billable E11',
    'warning inactive-code 55284-4',
    'error unknown-code 777',
    'information not-checked 91936005',
  ]);
  const [{ ingredients, snomed }] = await terminology.lookup(SYSTEMS.rxnorm, ['617314']);
  assert.deepEqual([ingredients[0].display, snomed.map(({ code }) => code)], ['atorvastatin', ['1145420004']]);
  assert.ok(!inspect(terminology, { depth: 9, showHidden: true }).includes('secret'));
});

test('FHIRfly is asked in batches of 500 and 100, with one token that is renewed when it is refused', async () => {
  const service = fakeFhirfly({});
  const terminology = fhirfly({ clientId: 'us', clientSecret: 'secret', baseUrl: await originOf(service.handle) });
  const many = (system, length) =>
    Array.from({ length }, (_, at) => concept([system, `${at + 1}`.padStart(system === 'ndc' ? 11 : 1, '0')]));
  await validateCodes(claimOf([...many('ndc', 501), ...many('rxnorm', 101)]), { terminology });
  assert.deepEqual(
    [service.batches.map(String).sort(), service.tokens],
    [['ndc,1', 'ndc,500', 'rxnorm,1', 'rxnorm,100'], 1],
  );
  service.tokens++;
  assert.equal((await validateCodes(glucose, { terminology })).counts.bySource, 1);
});

test('where one system fails, the others still answer, and the next source is asked about it', async () => {
  const service = fakeFhirfly(DATA);
  const quota = () => Response.json({ code: 'QUOTA_EXCEEDED' }, { status: 429 });
  const baseUrl = await originOf((request) => (request.url.includes('/loinc/') ? quota() : service.handle(request)));
  const first = fhirfly({ apiKey: 'secret', baseUrl });
  const alone = await validateCodes(pharmacy, { terminology: first });
  assert.ok(gist(alone).includes('error not-billable E11'));
  assert.match(alone.issues.find(({ value }) => value === '55284-4').message, /could not be checked.*quota/);
  const both = await validateCodes(pharmacy, { terminology: [first, await originOf(fakeFhirServer(KNOWN).handle)] });
  assert.ok(gist(both).includes('warning inactive-code 55284-4'));
});

test('FHIRfly refuses to hold a key in a web page', (context) => {
  globalThis.location = new URL('https://portal.example.org');
  context.after(() => delete globalThis.location);
  assert.throws(() => fhirfly({ apiKey: 'secret' }), { code: 'invalid-option', message: /web page/ });
});

test('an NDC that may be any of three drugs is named by no source', async () => {
  const lookup = async (_, codes) => codes.map(() => ({ status: 'found', display: 'A guess' }));
  const terminology = new Terminology([{ name: 'eager', covers: () => true, lookup }]);
  const answers = await terminology.lookup(
    ['0071015523', '0071-0155-23'].map((code) => ({ system: SYSTEMS.ndc, code })),
  );
  assert.deepEqual(
    answers.map(({ status }) => status),
    ['unchecked', 'found'],
  );
});

test('a server that was down is asked again by the next lookup with the same options', async () => {
  const server = fakeFhirServer(KNOWN);
  let isDown = true;
  const fetch = async (url, init) =>
    isDown ? new Response(null, { status: 429 }) : server.handle(new Request(url, init));
  const terminology = new Terminology([fhirServer('https://tx.example.org', { fetch, retries: 0 })]);
  const call = [[{ system: SYSTEMS.loinc, code: '2339-0' }], { language: 'en' }];
  assert.equal((await terminology.lookup(...call))[0].status, 'unchecked');
  isDown = false;
  assert.equal((await terminology.lookup(...call))[0].status, 'found');
});
