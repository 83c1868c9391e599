import { expect } from '@open-wc/testing';
import { patient } from '../../demo/records/fhir.js';
import { fakeLink } from '../support/fake-link.js';
import { viewing } from '../support/mount.js';

describe('allow-local', () => {
  const CASES = [
    ['allow-local', undefined, 'ready'],
    ['', true, 'ready'],
    ['', undefined, 'error'],
    ['allow-local="false"', undefined, 'error'],
    ['allow-local="false"', true, 'error'],
  ];
  for (const [attribute, allowLocal, state] of CASES) {
    it(`is ${state} with [${attribute}] where the provider says ${allowLocal}`, async () => {
      const { link, fetch, requests } = await fakeLink(patient, { origin: 'http://links.example.org' });
      const viewer = await viewing(link, { fetch, allowLocal }, attribute);
      expect([viewer.state, requests.length]).to.eql([state, state === 'ready' ? 1 : 0]);
    });
  }
});
