// Whatever a patient's inputs go through, nothing says "none" while one of them is unopened.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import {
  describeRecord,
  deserializeResult,
  extractRecord,
  open,
  reconcileRecords,
  serializeResult,
} from 'shl-elements/core';
import { renderPdf } from 'shl-elements/export';
import { recordText } from '../../dist/lib/core/display/text.js';
import { Visit } from '../../dist/lib/core/visit/visit.js';
import { allergy, chart, medicine, subject } from '../support/charts.js';
import { fakeIssuer, numeric } from '../support/fake-issuer.js';
import { fakeLink } from '../support/fake-link.js';
import { needsPoppler, pdfPages } from '../support/pdf-text.js';
import { check } from '../support/property.js';

const none = chart(allergy('No known allergies'));
const allergic = chart(allergy('Penicillin'));
const PLAIN_NONE = /(?<!Do not rely on “)No known allergies/;
const fetchOf = (shares) => (url, init) => shares.find((share) => url.startsWith(share.url)).fetch(url, init);

/** Whether each way of reading a result says that there are no allergies. */
async function answersOf(result) {
  const stored = await deserializeResult(serializeResult(result), {
    fetch: () => Promise.reject(new Error('Offline')),
  });
  return [result, stored].flatMap(({ records }) => [
    reconcileRecords(records).some(({ allergies }) => allergies.absence === 'none'),
    records.some((record) => extractRecord(record).allergies.absence === 'none'),
    records.some((record) => PLAIN_NONE.test(recordText(describeRecord(record)))),
  ]);
}

describe('a "none known" beside an input that failed', () => {
  const nilKnown = chart({
    resourceType: 'Composition',
    subject,
    section: [{ code: { coding: [{ code: '48765-2' }] }, emptyReason: { coding: [{ code: 'nilknown' }] } }],
  });
  for (const [what, record] of Object.entries({
    'an entry': none,
    'a lone entry': allergy('No known allergies'),
    'a section': nilKnown,
  })) {
    test(`is not the answer, as ${what}`, async () => {
      assert.ok((await answersOf(await open(record))).every(Boolean));
      const result = await open([record, 'not a record']);
      assert.ok(!(await answersOf(result)).some(Boolean));
      assert.equal(extractRecord(structuredClone(result.records[0])).incomplete, true);
      assert.equal(reconcileRecords(result.records)[0].incomplete, true);
    });
  }

  test('is not the answer in the PDF', needsPoppler, async () => {
    const { bytes } = await renderPdf((await open([none, 'not a record'])).records);
    assert.match(pdfPages(bytes).join(), /Do not rely on “No known allergies”/);
    assert.doesNotMatch(pdfPages(bytes).join(), PLAIN_NONE);
  });
});

test('an allergy that is written as an observation is an entry with a doubt', async () => {
  const observed = {
    resourceType: 'Observation',
    id: 'o',
    status: 'final',
    subject,
    code: { text: 'Allergy' },
    valueString: 'Latex',
  };
  const section = [{ code: { coding: [{ code: '48765-2' }] }, entry: [{ reference: 'Observation/o' }] }];
  const { records } = await open(chart({ resourceType: 'Composition', subject, section }, observed, allergy('NKA')));
  const { entries, absence } = extractRecord(records[0]).allergies;
  assert.deepEqual(
    [entries.map(({ name, standing }) => [name, standing]), absence],
    [[['Allergy: Latex', 'unclear']], undefined],
  );
});

describe('one passcode goes to one link', () => {
  const sent = (shares) => shares.map(({ requests }) => requests.map(({ body }) => body.passcode));

  test('the first that needs one', async () => {
    const shares = await Promise.all([undefined, 'heron', 'egret'].map((passcode) => fakeLink(none, { passcode })));
    const { problems } = await open(
      shares.map(({ link }) => link),
      { fetch: fetchOf(shares), passcode: 'heron' },
    );
    assert.deepEqual(
      [sent(shares), problems.map(({ code }) => code)],
      [[[undefined], ['heron'], []], ['passcode-required']],
    );
  });

  test('or the one that it is given with', async () => {
    const shares = await Promise.all(['heron', 'egret'].map((passcode) => fakeLink(none, { passcode })));
    const inputs = [{ link: shares[0].link, passcode: 'heron' }, shares[1].link];
    const { records } = await open(inputs, { fetch: fetchOf(shares), passcode: 'egret' });
    assert.deepEqual([sent(shares), records.length], [[['heron'], ['egret']], 2]);
  });

  test('and to a link that does not say so only once its host asks', async () => {
    const shares = [await fakeLink(none), await fakeLink(none, { passcode: 'heron', flag: undefined })];
    for (const { link, fetch } of shares) await open(link, { fetch, passcode: 'heron' });
    assert.deepEqual(sent(shares), [[undefined], [undefined, 'heron']]);
  });
});

describe('a code that is scanned again', () => {
  const statusesOf = (visit) => visit.inputs.map(({ status }) => status);

  test('mends a scan that broke off, but not that of another link from the same host', async () => {
    const shares = [await fakeLink(allergic), await fakeLink(none)];
    const visit = new Visit({ options: () => ({ fetch: fetchOf(shares) }) });
    await visit.add([shares[0].link.slice(0, 70), shares[0].link.slice(0, 30), shares[1].link]);
    assert.deepEqual(statusesOf(visit), ['failed', 'failed', 'opened']);
    await visit.add(`https://viewer.example.org/#${shares[0].link}`);
    // The shorter one could be the start of either.
    assert.deepEqual(statusesOf(visit), ['failed', 'opened', 'opened']);
  });

  test('is one record with or without a viewer’s address, and is refreshed if it is long-term', async () => {
    const share = await fakeLink(none, { flag: 'L' });
    const visit = new Visit({ options: () => ({ fetch: share.fetch }) });
    await visit.add([share.link, chart(medicine('Aspirin'))]);
    await share.update(allergic);
    await visit.add(`https://viewer.example.org/#${share.link}`);
    const { records } = visit.result;
    assert.deepEqual([records.length, reconcileRecords(records)[0].allergies.entries[0].name], [2, 'Penicillin']);
  });
});

test('the files of a bulk export are one record, in a visit as in open()', async () => {
  const lines = (...resources) => resources.map((each) => `${JSON.stringify(each)}\n`).join('');
  const files = [lines(chart().entry[0].resource), lines(allergy('Nuts'), allergy('Eggs'))].map(
    (text) => new Blob([text]),
  );
  const visit = new Visit();
  await visit.add([...files, none]);
  for (const { records, problems } of [visit.result, await open([...files, none])]) {
    const { patient, allergies } = extractRecord(records[0]);
    assert.deepEqual([records.length, problems, !!patient, allergies.entries.length], [2, [], true, 2]);
  }
});

test('after any scans, failures, passcodes and removals, "none" is said exactly when everything has opened', async () => {
  const issuer = await fakeIssuer();
  const digits = numeric(await issuer.card({ content: none }));
  const half = 2 * Math.ceil(digits.length / 4);
  const parts = [`shc:/1/2/${digits.slice(0, half)}`, `shc:/2/2/${digits.slice(half)}`];
  const shares = [
    await fakeLink(none),
    await fakeLink(none),
    await fakeLink(none, { passcode: 'heron', attempts: Infinity }),
  ];
  // Each scan, the code that it is of, and what the model expects of it.
  const SCANS = [
    ...shares.flatMap(({ link }, code) => [
      { code, text: link, becomes: code === 2 ? 'locked' : 'asked' },
      { code, text: `https://viewer.example.org/#${link}`, becomes: code === 2 ? 'locked' : 'asked' },
      { code, text: link.slice(0, -9), becomes: 'cut' },
    ]),
    { code: 3, text: parts[0], becomes: 'cut' },
    { code: 3, text: parts.join('\n'), becomes: 'opened' },
    { code: 4, text: 'not a record', becomes: 'cut' },
  ];
  const scan = fc.constantFrom(...SCANS);
  const steps = fc.oneof(
    { weight: 5, arbitrary: fc.tuple(fc.constant('scan'), scan) },
    { weight: 4, arbitrary: fc.tuple(fc.constant('answer'), fc.constantFrom(true, true, true, false)) },
    { weight: 2, arbitrary: fc.tuple(fc.constant('unlock'), fc.constantFrom('heron', 'heron', 'egret')) },
    { weight: 3, arbitrary: fc.tuple(fc.constantFrom('skip', 'remove', 'remove'), scan) },
  );
  const seen = new Set();
  const property = fc.asyncProperty(fc.array(steps, { minLength: 12, maxLength: 20 }), async (sequence) => {
    /** What each code has come to. */
    const model = new Map();
    let [release, isOnline, passcode] = [undefined, true, undefined];
    let hosts = new Promise((resolve) => (release = resolve));
    async function fetch(url, init) {
      if (!shares.some((share) => url.startsWith(share.url))) return issuer.fetch(url, init);
      await hosts;
      return isOnline ? fetchOf(shares)(url, init) : Promise.reject(new TypeError('Offline'));
    }
    const visit = new Visit({ options: () => ({ fetch }) });
    const underWay = [];
    const ACTIONS = {
      async scan({ code, text, becomes }) {
        const before = model.get(code);
        const adding = visit.add(text);
        const isRetried = before === 'left' && becomes === 'cut';
        if (!before || before === 'cut' || before === 'left') {
          model.set(
            code,
            isRetried ? SCANS.find((each) => each.code === code && each.becomes !== 'cut').becomes : becomes,
          );
        }
        await (model.get(code) === 'asked' ? void underWay.push(adding) : adding);
      },
      async answer(online) {
        isOnline = online;
        release();
        await Promise.all(underWay.splice(0));
        hosts = new Promise((resolve) => (release = resolve));
        for (const [code, state] of model) {
          if (state === 'asked')
            model.set(code, !online ? 'left' : code === 2 && passcode !== 'heron' ? 'locked' : 'opened');
        }
      },
      unlock(given) {
        if (model.get(2) !== 'locked') return;
        model.set(2, 'asked');
        underWay.push(visit.unlock(visit.find(shares[2].link).id, (passcode = given)));
      },
      skip({ code, text }) {
        if (!['asked', 'locked'].includes(model.get(code))) return;
        visit.skip(visit.find(text).id);
        model.set(code, 'left');
      },
      remove({ code }) {
        const input = SCANS.map((each) => each.code === code && visit.find(each.text)).find(Boolean);
        if (model.delete(code)) visit.remove(input.id);
      },
    };
    for (const [name, value] of sequence) {
      await ACTIONS[name](value);
      const opened = [...model.values()].filter((state) => state === 'opened').length;
      const { result } = visit;
      assert.equal(result?.records.length ?? 0, opened);
      if (!result) continue;
      const isWhole = opened === model.size;
      assert.equal(result.problems.length, model.size - opened);
      assert.deepEqual(new Set(await answersOf(result)), new Set([isWhole]));
      for (const state of model.values()) seen.add(isWhole ? 'whole' : state);
    }
    visit.clear();
  });
  await check(property, 60);
  assert.deepEqual([...seen].sort(), ['asked', 'cut', 'left', 'locked', 'opened', 'whole']);
});
