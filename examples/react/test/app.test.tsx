import { createRoot } from 'react-dom/client';
import { fakeLink, type FakeLink } from 'shl-elements/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { App } from '../src/app';

const patient = { resourceType: 'Patient', name: [{ given: ['Ada'], family: 'Example' }], gender: 'female' };
const soon = <Value,>(check: () => Value) => vi.waitUntil(check, { timeout: 20_000 });
vi.setConfig({ testTimeout: 30_000 });

async function openInApp({ link, fetch }: FakeLink) {
  const page = document.body.appendChild(document.createElement('div'));
  const root = createRoot(page);
  onTestFinished(() => root.unmount());
  root.render(<App />);
  const viewer = await soon(() => page.querySelector('shl-viewer'));
  viewer.fetch = fetch;
  await viewer.open(link);
  return { page, viewer };
}

test('a link fills the form', async () => {
  const { page } = await openInApp(await fakeLink(patient, { label: 'My summary' }));
  await soon(() => page.querySelector('pre')?.textContent?.includes('Ada Example'));
  expect(page.querySelector('output')?.textContent).toBe('Opened: My summary');
  expect(page.querySelector('select')?.value).toBe('female');
});

test('a revoked link fills nothing', async () => {
  const { page, viewer } = await openInApp(await fakeLink(patient, { revoked: true }));
  expect(viewer.error?.code).toBe('not-found');
  expect(page.querySelector('select')?.value).toBe('');
});
