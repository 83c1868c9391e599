import { expect } from '@open-wc/testing';
import { bundle, loinc, patient, reference, snomed } from '../../../demo/records/fhir.js';
import { fakeIssuer } from '../../support/fake-issuer.js';
import { fakeFhirServer } from '../../support/fake-terminology.js';
import { deepAll, deepText, until, untilText, viewing } from '../../support/mount.js';

const subject = reference(patient);
const condition = (code) => ({ resourceType: 'Condition', subject, code });
const observation = (code) => ({ resourceType: 'Observation', status: 'final', subject, code, valueString: '5' });
const record = bundle([
  patient,
  condition(snomed('44054006')),
  condition(snomed('195967001', 'Wheezy chest')),
  observation(loinc('718-7')),
]);
const KNOWN = {
  'http://snomed.info/sct': { 44054006: { display: 'Type 2 diabetes' }, 195967001: { display: 'Asthma' } },
};
const SERVER = 'terminology="https://tx.example.org"';
const fetched = (pattern) => performance.getEntriesByType('resource').filter(({ name }) => pattern.test(name));

describe('codes in <shl-viewer>', () => {
  it('fetches only the tables that a record needs, and asks no server', async () => {
    const server = fakeFhirServer(KNOWN);
    const viewer = await viewing(record, { fetch: server.fetch });
    await untilText(viewer, 'Hemoglobin');
    expect(deepText(viewer)).to.include('SNOMED CT 44054006');
    expect([fetched(/\/loinc-/).length, fetched(/\/(cvx|hl7|findings)-/).length, server.requests]).to.eql([1, 0, []]);
  });

  it('names a card’s vaccines before it is ready', async () => {
    const { card, fetch } = await fakeIssuer();
    expect(deepText(await viewing(await card(), { fetch }))).to.include('MMR (measles, mumps, rubella)');
  });

  it('asks a server after the record is shown, only for what is unnamed, and keeps what was opened', async () => {
    const server = fakeFhirServer(KNOWN);
    let answer;
    const fetch = (url, init) => new Promise((resolve) => (answer = () => resolve(server.fetch(url, init))));
    const viewer = await viewing(record, { fetch }, SERVER);
    await until(() => answer);
    deepAll(viewer, '.opens')
      .find((name) => name.textContent.includes('Wheezy'))
      .click();
    answer();
    await untilText(viewer, 'Type 2 diabetes');
    expect(deepAll(viewer, '.opens[aria-expanded=true]').map(deepText)).to.eql(['Wheezy chest']);
    await viewer.open(structuredClone(record));
    await untilText(viewer, 'Type 2 diabetes');
    expect(server.asked).to.eql(['44054006']);
  });

  it('leaves the code showing where the server fails', async () => {
    let calls = 0;
    const viewer = await viewing(record, { fetch: async () => new Response(null, { status: ++calls && 401 }) }, SERVER);
    await until(() => calls);
    await untilText(viewer, 'Hemoglobin');
    expect([viewer.state, deepText(viewer).includes('SNOMED CT 44054006')]).to.eql(['ready', true]);
  });

  it('shows findings beside their entries, once asked to', async () => {
    const viewer = await viewing(
      bundle([patient, condition(snomed('44054007', 'Diabetes')), observation(loinc('718-7', 'Hb'))]),
    );
    expect(deepAll(viewer, '[part=finding]')).to.eql([]);
    viewer.findings = true;
    await untilText(viewer, 'Code check: 1 finding');
    expect(deepAll(viewer, 'section [part=finding]').map(deepText)).to.eql([
      'Error SNOMED CT 44054007 fails its check digit, so a digit is wrong.',
    ]);
    await expect(viewer).to.be.accessible();
  });
});
