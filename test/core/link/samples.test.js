import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open } from 'shl-elements/core';
import { linkText } from '../../support/fake-link.js';
import { needsSamples, sampleBytes, sampleFiles, sampleJson, sampleText } from '../../support/samples.js';

test('decrypts every public sample link to its exact plaintext', needsSamples, async () => {
  for (const [name, { url = 'https://links.example.org/f', key, passcode, files }] of Object.entries(
    sampleJson('links/index.json'),
  )) {
    const [linkFile] = sampleFiles(`links/${name}`, /link\.txt$/);
    async function fetch(address, { body }) {
      const file = files.find(({ location = url }) => address.startsWith(location));
      const path = body ? 'manifest.json' : file?.jwe;
      return path ? new Response(sampleBytes(`links/${name}/${path}`)) : new Response(null, { status: 404 });
    }
    const link = linkFile ? sampleText(linkFile) : linkText({ url, key, flag: 'U' });
    const result = await open(link, { fetch, passcode, allowLocal: true, now: () => Date.parse('2023-12-01') });
    const expected = files.map(({ holds, decrypted }) => ({
      contentType: holds,
      bytes: new Uint8Array(sampleBytes(`links/${name}/${decrypted}`)),
    }));
    assert.deepEqual(result.files, expected, name);
  }
});
