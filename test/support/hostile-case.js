// Opens one hostile input, named by the first argument, and prints what came of it. Run under a memory cap.
import { constants, deflateRawSync } from 'node:zlib';
import { describeRecord, open } from 'shl-elements/core';
import { bundle, patient } from '../../demo/records/fhir.js';
import { fakeLink } from './fake-link.js';
import { serve } from './server.js';
import { allEntries } from './view.js';

const MANY = 20_000;
const LONG_TEXT = 'é '.repeat(500_000);
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const to = (at) => ({ reference: `Observation/${at}` });
const panel = (at, hasMember) => ({
  resourceType: 'Observation',
  id: `${at}`,
  code: { text: `Panel ${at}` },
  hasMember,
});
const openShare = ({ link, fetch }) => open(link, { fetch });

/** Valid DEFLATE of so many megabytes of spaces, made without ever holding them. */
function bomb(megabytes) {
  const block = deflateRawSync(Buffer.alloc(2 ** 20, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  return { content: Buffer.concat([...Array(megabytes).fill(block), deflateRawSync('')]), header: { zip: 'DEF' } };
}

async function fromServer(body, options) {
  const { origin } = await serve(() => new Response(new ReadableStream(body)));
  return open((await fakeLink(patient, { origin, direct: true })).link, { allowLocal: true, ...options });
}

async function rowsOf(resources) {
  const entries = allEntries(describeRecord((await open(bundle(resources))).records[0]));
  return {
    rows: entries.length,
    characters: entries.reduce((sum, entry) => sum + JSON.stringify(entry.row).length, 0),
  };
}

const CASES = {
  'a body without end': () => fromServer({ pull: (stream) => stream.enqueue(new Uint8Array(2 ** 20)) }),
  'a host that stalls': () => fromServer({ start: (stream) => stream.enqueue(new Uint8Array(9)) }, { timeout: 200 }),
  'a file that inflates to 4 GB': async () => openShare(await fakeLink(bomb(4096))),
  'files that inflate to 6 GB together': async () => openShare(await fakeLink(Array(100).fill(bomb(60)))),
  'deep nesting': () => open(`{"resourceType":"Basic","a":${'['.repeat(30_000_000)}`),
  'thousands of files': async () =>
    open((await fakeLink(patient)).link, {
      fetch: async () => Response.json({ files: times(50_000, () => ({ location: 'https://example.org' })) }),
    }),
  'a ring of members': () => rowsOf(times(MANY, (at) => panel(at, [to((at + 1) % MANY)]))),
  'members that double at each level': () =>
    rowsOf(times(MANY, (at) => panel(at, at + 2 < MANY ? [to(at + 1), to(at + 2)] : []))),
  'sections that share a large panel': () =>
    rowsOf([
      { resourceType: 'Composition', section: times(MANY / 2, () => ({ entry: [to(0)] })) },
      panel(
        0,
        times(MANY / 2, (at) => to(at + 1)),
      ),
      ...times(MANY / 2, (at) => panel(at + 1)),
    ]),
  'entries that share a large drug': () =>
    rowsOf([
      {
        resourceType: 'Medication',
        id: 'm',
        code: { text: LONG_TEXT },
        ingredient: times(MANY, (at) => ({ itemCodeableConcept: { text: `Part ${at}` } })),
      },
      ...times(MANY, (at) => ({
        resourceType: 'MedicationStatement',
        dateAsserted: `${at}`,
        medicationReference: { reference: 'Medication/m' },
      })),
    ]),
  'sections that share a large entry': () =>
    rowsOf([
      { resourceType: 'Composition', section: times(MANY, () => ({ entry: [to(0)] })) },
      { ...panel(0), valueString: LONG_TEXT },
    ]),
  'entries that share a patient with many names': () =>
    rowsOf([
      { resourceType: 'Composition', subject: { reference: 'Patient/own' } },
      { resourceType: 'Patient', id: 'own', name: [{ text: LONG_TEXT }] },
      { resourceType: 'Patient', id: 'other', name: times(MANY, (at) => ({ family: `Name ${at}` })) },
      ...times(MANY - 1, (at) => ({
        ...panel(at),
        subject: at % 2 ? { reference: 'Patient/other' } : { display: 'A B' },
      })),
    ]),
  'entries that share a large payer, device and document': () =>
    rowsOf([
      { resourceType: 'Organization', id: 'o', contact: times(MANY, () => ({ telecom: [{ value: '555-0100' }] })) },
      { resourceType: 'Device', id: 'd', ...Object.fromEntries(times(MANY, (at) => [`part${at}`, at])) },
      { resourceType: 'DocumentReference', id: 'r', description: LONG_TEXT },
      ...times(
        MANY - 2,
        (at) =>
          [
            { resourceType: 'Coverage', payor: { reference: 'Organization/o' } },
            { resourceType: 'DeviceUseStatement', device: { reference: 'Device/d' } },
            { resourceType: 'DocumentReference', relatesTo: { target: { reference: 'DocumentReference/r' } } },
          ][at % 3],
      ),
    ]),
  'flags that share a long name': () =>
    rowsOf([
      { ...panel(0), component: [{ code: { text: LONG_TEXT }, interpretation: times(MANY, () => ({ text: 'H' })) }] },
    ]),
  'a ring of contained resources': () =>
    rowsOf([
      {
        resourceType: 'Basic',
        code: { reference: '#0' },
        contained: times(MANY, (at) => ({
          resourceType: 'Basic',
          id: `${at}`,
          code: [{ reference: `#${(at + 1) % MANY}` }, { reference: '#' }],
        })),
      },
    ]),
};

const outcome = await CASES[process.argv[2]]().catch((error) => ({ code: error.code ?? String(error) }));
console.log(JSON.stringify({ ...outcome, megabytes: process.resourceUsage().maxRSS / 1024 }));
process.exit();
