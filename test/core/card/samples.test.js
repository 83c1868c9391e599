import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open } from 'shl-elements/core';
import { needsSamples, sampleJson, sampleText } from '../../support/samples.js';

const ISSUERS = {
  'https://spec.smarthealth.cards/examples/issuer': 'spec-example',
  'https://raw.githubusercontent.com/seanno/shc-demo-data/main': 'demo',
};

/** Answers from the sample files, so that no issuer is contacted. */
async function fetch(url) {
  const [iss, path] = url.split('/.well-known/');
  return new Response(sampleText(`cards/issuers/${ISSUERS[iss]}.${path === 'jwks.json' ? 'jwks' : 'crl'}.json`));
}

test('every sample card that is not an image has its recorded status', needsSamples, async () => {
  const rows = sampleText('cards/STATUS.tsv')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));
  const texts = rows.filter(([file]) => !/\.(svg|png|jpg)$/.test(file));
  const listed = [{ participating_issuers: Object.keys(ISSUERS).map((iss) => ({ iss })) }];
  const others = ['vci-issuers', 'vci-snapshot'].map((name) => sampleJson(`cards/issuers/${name}.excerpt.json`));
  assert.equal(texts.length, 15);
  for (const [file, status, , iss, , nbf, , , , resources] of texts) {
    const [, name, at = 0] = /^(\S+)(?: \[(\d)\])?$/.exec(file);
    const names = name.includes('{') ? [3, 1, 2].map((part) => name.replace(/\{.*/, `${part}.txt`)) : [name];
    for (const [trust, valid] of [
      [listed, 'trusted'],
      [others, 'unknown-issuer'],
    ]) {
      const { signature, fhir } = (await open(names.map(sampleText).join('\n'), { fetch, trust })).records[at];
      assert.deepEqual(
        [signature.status, signature.issuer, signature.issuedAt.toISOString().slice(0, 10), fhir.entry.length],
        [status === 'valid' ? valid : status.split(' ')[0], iss, nbf, Number(resources)],
        file,
      );
    }
  }
});
