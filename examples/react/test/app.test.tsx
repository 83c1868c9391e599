import { createRoot } from 'react-dom/client';
import { fakeLink, type FakeLink } from 'shl-elements/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { App } from '../src/app';

const patient = { resourceType: 'Patient', name: [{ given: ['Ada'], family: 'Example' }], gender: 'female' };
const PATIENTLY = { timeout: 20_000 };
vi.setConfig({ testTimeout: 60_000 });

const stateOf = (page: Element) => JSON.parse(page.querySelector('pre')?.textContent ?? '');

async function openInApp({ link, fetch }: FakeLink) {
  const page = document.body.appendChild(document.createElement('div'));
  const root = createRoot(page);
  onTestFinished(() => root.unmount());
  root.render(<App />);
  const viewer = await vi.waitUntil(() => page.querySelector('shl-viewer'), PATIENTLY);
  viewer.fetch = fetch;
  await viewer.open(link);
  return { page, viewer };
}

test('a link fills the form', async () => {
  const { page } = await openInApp(await fakeLink(patient, { label: 'My summary' }));
  await expect.poll(() => page.querySelector('output')?.textContent, PATIENTLY).toBe('Opened: My summary');
  await expect.poll(() => stateOf(page), PATIENTLY).toMatchObject({ name: 'Ada Example', gender: 'female' });
});

test('a revoked link fills nothing', async () => {
  const { page, viewer } = await openInApp(await fakeLink(patient, { revoked: true }));
  expect(viewer.error?.code).toBe('not-found');
  expect(stateOf(page)).toEqual({ name: '', gender: '', allergies: '' });
});
