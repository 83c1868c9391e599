import assert from 'node:assert/strict';
import { test } from 'node:test';
import { patient } from '../../../demo/records/fhir.js';
import { openIn } from '../../support/acting.js';
import { startStage, textOf, waitForText } from '../../support/browser.js';
import { someoneElse } from '../../support/charts.js';
import { serve } from '../../support/server.js';

test('a kiosk takes one handheld scan after another, with nothing focused and no tap', async (t) => {
  const stage = await startStage();
  t.after(stage.close);
  const page = await stage.visit('<shl-kiosk></shl-kiosk>');
  await waitForText(page, 'Welcome', 'shl-kiosk');
  await page.$eval('shl-kiosk >>> shl-scanner', (scanner) => scanner.updateComplete);
  for (const name of ['Ada First', 'Bo Second']) {
    const share = await stage.links.add({ ...patient, name: [{ text: name }] });
    await page.keyboard.type(`${share.link}\n`);
    await waitForText(page, `Is this you? ${name}`, 'shl-kiosk');
    assert.equal(share.requests.length, 1);
  }
  assert.doesNotMatch(await textOf(page, 'shl-kiosk'), /Ada/);
});

test('someone who was told to wait can scan again as soon as the check-in before theirs is done', async (t) => {
  const stage = await startStage();
  t.after(stage.close);
  const page = await stage.visit('<shl-kiosk multiple></shl-kiosk>');
  await waitForText(page, 'Welcome', 'shl-kiosk');
  const [first, second] = [await stage.links.add(patient), await stage.links.add({ ...patient, ...someoneElse })];
  await page.keyboard.type(`${first.link}\n`);
  await waitForText(page, 'Is this you? Marisol', 'shl-kiosk');
  await page.keyboard.type(`${second.link}\n`);
  await waitForText(page, 'then scan it again', 'shl-kiosk');
  await page.$eval('shl-kiosk >>> [part~=confirm]', (button) => button.click());
  await waitForText(page, 'Thank you', 'shl-kiosk');
  await page.keyboard.type(`${second.link}\n`);
  await waitForText(page, 'Is this you? Tobias', 'shl-kiosk');
});

for (const [type, outcome] of [
  ['text/html', 'could not be saved'],
  ['application/json', 'is checked in'],
]) {
  test(`a save that is redirected to ${type} ends in “${outcome}”`, async (t) => {
    const stage = await startStage();
    const backend = await serve(({ method }) =>
      method === 'POST'
        ? new Response(null, { status: 303, headers: { location: '/next' } })
        : new Response('{}', { headers: { 'content-type': type } }),
    );
    t.after(() => (backend.close(), stage.close()));
    const page = await stage.visit(`<shl-kiosk></shl-kiosk><script>
      addEventListener('shl-checkin', (event) => event.waitUntil(fetch('${backend.origin}', { method: 'POST' })));
    </script>`);
    await openIn(page, patient, 'shl-kiosk');
    await page.$eval('shl-kiosk >>> [part~=confirm]', (button) => button.click());
    await waitForText(page, outcome, 'shl-kiosk');
  });
}

test('a passcode that is typed before the scanner has loaded is not taken for a scan', async (t) => {
  const stage = await startStage();
  t.after(stage.close);
  const { link } = await stage.links.add(patient, { passcode: 'heron' });
  const page = await stage.browser.newPage();
  await page.setRequestInterception(true);
  let release;
  const released = new Promise((resolve) => (release = resolve));
  page.on('request', async (request) => {
    if (request.url().includes('/scanner-body-')) await released;
    void request.continue();
  });
  await page.goto(stage.publish('<shl-kiosk></shl-kiosk>'));
  await openIn(page, link, 'shl-kiosk');
  await page.keyboard.type('heron\n');
  await waitForText(page, 'Is this you?', 'shl-kiosk');
  await page.$eval('shl-kiosk', (kiosk) => {
    kiosk.addEventListener('shl-checkin', (event) => event.waitUntil(new Promise(() => {})));
    kiosk.shadowRoot.querySelector('[part~=confirm]').click();
  });
  release();
  await page.$eval('shl-kiosk >>> shl-scanner', (scanner) => scanner.updateComplete);
  await page.waitForNetworkIdle();
  assert.doesNotMatch(await textOf(page, 'shl-kiosk'), /not taken/);
});

test('the camera is offered only while there is one, and photographs a card', async (t) => {
  const stage = await startStage({ args: ['--use-fake-ui-for-media-stream', '--use-fake-device-for-media-stream'] });
  t.after(stage.close);
  const page = await stage.visit(`<script>navigator.mediaDevices.enumerateDevices = async () => [];</script>
    <shl-kiosk autostart accept="card-photo"></shl-kiosk>`);
  await waitForText(page, 'Welcome', 'shl-kiosk');
  await page.$eval('shl-kiosk >>> shl-scanner', (scanner) => scanner.updateComplete);
  assert.doesNotMatch(await textOf(page, 'shl-kiosk'), /camera|photo/i);
  await page.evaluate(
    `delete navigator.mediaDevices.enumerateDevices; navigator.mediaDevices.dispatchEvent(new Event('devicechange'))`,
  );
  for (const label of ['Add a photo', 'Take the photo', 'Use this photo', 'Skip the back']) {
    await waitForText(page, label, 'shl-kiosk');
    await page.$$eval(
      'shl-kiosk >>> button',
      (all, text) => all.find((each) => each.textContent.includes(text)).click(),
      label,
    );
  }
  await waitForText(page, 'Date of birth', 'shl-kiosk');
});
