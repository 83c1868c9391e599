// axe and our own checks on every state of every element: light and wide, then dark at 320 px, where nothing may scroll
// sideways.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { summary } from '../../demo/records/summary.js';
import { samples } from '../../demo/samples.js';
import { activate, control, enterPasscode, openIn } from '../support/acting.js';
import { faultsOf, inPage, unfold } from '../support/audit.js';
import { startStage, waitForText } from '../support/browser.js';
import { chart, subject } from '../support/charts.js';
import { fakeCamera } from '../support/fake-camera.js';
import { startDemo } from '../support/demo.js';
import { manyResults } from '../support/large-records.js';
import { picture, png, someLink } from '../support/qr-pictures.js';
import { serve } from '../support/server.js';

describe('accessibility', () => {
  let stage, demo, links, silent;
  const cleanups = [];
  before(async () => {
    stage = await startStage({ args: fakeCamera(['not a health link']) });
    const lasting = { after: (cleanup) => cleanups.push(cleanup) };
    ({ demo } = await startDemo(lasting));
    links = await (await fetch(`${demo}samples.json`)).json();
    silent = await serve(() => new Promise(() => undefined));
  });
  after(() => Promise.all([stage.close(), silent.close(), ...cleanups.map((cleanup) => cleanup())]));

  const linkNamed = (name) => links.find(({ label }) => label === name).link;
  const neverAnswered = async () => (await stage.links.add(summary, { origin: silent.origin })).link;

  /** `steps` gets the page, and a `check` that waits for a text and audits. `where` is markup, or a page of the demo. */
  function tour(name, where, selector, steps) {
    test(name, async (t) => {
      const page = await stage.browser.newPage();
      t.after(() => page.close());
      await page.goto(where.startsWith('<') ? stage.publish(inPage(where)) : demo + where);
      const faults = [];
      await steps(page, async (text) => {
        await waitForText(page, text, selector);
        faults.push(...(await faultsOf(page)).map((fault) => `“${text}”, ${fault}`));
      });
      assert.deepEqual(faults, []);
    });
  }

  for (const { label } of samples.filter(({ passcode, direct }) => !passcode && !direct)) {
    tour(`viewer: ${label}, unfolded`, '', 'shl-viewer', async (page, check) => {
      await openIn(page, linkNamed(label));
      await unfold(page);
      await check('Source JSON');
    });
  }

  tour('viewer: every other state', '<shl-viewer findings></shl-viewer>', 'shl-viewer', async (page, check) => {
    await check('No record is open');
    await page.$eval('shl-viewer', (viewer, link) => void (viewer.src = link), await neverAnswered());
    await check('Opening the record');
    await openIn(page, (await stage.links.add(summary, { exp: 1 })).link);
    await check('Try anyway');
    await openIn(page, linkNamed('With a passcode'));
    await check('This record is protected');
    await enterPasscode(page, 'wrong');
    await check('not right');
    await openIn(page, {
      resourceType: 'Observation',
      code: { coding: [{ system: 'http://loinc.org', code: '2339-1' }] },
    });
    await check('check digit');
    await openIn(page, manyResults(60));
    await check('Show');
    await page.type('>>> [type=search]', 'zzz');
    await check('Nothing in this record matches');
  });

  tour(
    'two viewers, one in Arabic',
    '<shl-viewer></shl-viewer>'.repeat(2) + '<shl-viewer lang="ar"></shl-viewer>',
    'main',
    async (page, check) => {
      await page.$$eval('shl-viewer', (all, fhir) => Promise.all(all.map((viewer) => viewer.open(fhir))), summary);
      await check('خطورة عالية');
    },
  );

  tour(
    'codes',
    '<shl-qr id="link"></shl-qr><shl-qr value="nonsense"></shl-qr><shl-qr id="card"></shl-qr><shl-viewer hidden></shl-viewer>',
    'main',
    async (page, check) => {
      await openIn(page, linkNamed('Trusted card'));
      await page.$eval(
        '#card',
        (code) => void (code.value = document.querySelector('shl-viewer').result.records[0].signature.jws),
      );
      await page.$eval('#link', (code, link) => void (code.value = link), linkNamed('With a passcode'));
      await waitForText(page, 'Save card file', '#card');
      await check('Needs a passcode');
    },
  );

  tour('scanner', '<shl-scanner></shl-scanner>', 'shl-scanner', async (page, check) => {
    await check('Scan with camera');
    await page.type('>>> input:not([type=file])', 'shc:/1/2/5676\n');
    await check('Still needed');
    await activate(page, 'Start over');
    await page.type('>>> input:not([type=file])', 'nonsense\n');
    await check('not a SMART Health Link');
    const codes = [40, 440].map((x) => ({ text: someLink(`At ${x}`), x }));
    await page.$eval(
      'shl-scanner >>> [type=file]',
      (input, bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], 'two.png'));
        Object.assign(input, { files: transfer.files }).dispatchEvent(new Event('change'));
      },
      [...png(picture(800, 400, codes))],
    );
    await check('Several codes were found');
    await activate(page, 'Scan with camera');
    await check('Stop camera');
  });

  tour('kiosk', '<shl-kiosk idle-timeout="600"></shl-kiosk>', 'shl-kiosk', async (page, check) => {
    await check('Welcome');
    await page.$eval('shl-kiosk', (kiosk, link) => void kiosk.open(link), await neverAnswered());
    await check('Opening your record');
    await activate(page, 'Cancel');
    await openIn(page, 'nonsense', 'shl-kiosk');
    await check('That did not work');
    await activate(page, 'Back to the start');
    await openIn(page, linkNamed('With a passcode'), 'shl-kiosk');
    await check('This record is protected');
    await enterPasscode(page, '1234');
    await check('Is this you?');
    await page.evaluate(
      `addEventListener('shl-checkin', (event) => event.waitUntil(new Promise((done) => (finish = done))))`,
    );
    await activate(page, 'Yes');
    await check('Checking you in');
    await page.evaluate('finish()');
    await check('Thank you');
  });

  tour(
    'kiosk: several codes',
    '<shl-kiosk expect="summary insurance"></shl-kiosk>',
    'shl-kiosk',
    async (page, check) => {
      await openIn(page, summary, 'shl-kiosk');
      await check('Still wanted');
      await page.evaluate(`addEventListener('shl-checkin', (event) => event.waitUntil(Promise.reject()))`);
      await activate(page, 'Yes');
      await check('could not be saved');
    },
  );

  tour('kiosk: the other ways in, in large text', 'kiosk', 'shl-kiosk', async (page, check) => {
    await activate(page, 'Large text');
    await activate(page, 'I need help');
    await check('You have asked for help');
    await activate(page, 'I have no code');
    await activate(page, 'Continue');
    await check('Please enter your name');
    await activate(page, 'Cancel');
    await activate(page, 'Add a photo');
    await check('Front of your insurance card');
    await activate(page, 'Cancel');
    await openIn(page, summary, 'shl-kiosk');
    await activate(page, 'Yes');
    await check('One more step');
  });

  tour('the review, a combined view and a filled form', 'intake?all', 'main', async (page, check) => {
    await waitForText(page, 'Fields filled', 'shl-autofill');
    await check('Needs a decision');
    await activate(page, 'Stop');
    await activate(page, 'Confirm all');
    await check('Everything has been reviewed');
  });

  tour('kiosk: about to clear', '<shl-kiosk idle-timeout="24"></shl-kiosk>', 'shl-kiosk', async (page, check) => {
    await openIn(page, summary, 'shl-kiosk');
    await check('Are you still there?');
  });

  tour('viewer: about to clear', '<shl-viewer idle-timeout="40"></shl-viewer>', 'shl-viewer', async (page, check) => {
    await openIn(page, summary);
    await check('about to be cleared');
  });

  tour(
    'a form that asks which policy is primary',
    `<shl-autofill for="record"><label>Insurer <input data-shl="coverage.payer"></label></shl-autofill>
      <shl-viewer id="record" hidden></shl-viewer>`,
    'shl-autofill',
    async (page, check) => {
      const policy = (display) => ({
        resourceType: 'Coverage',
        status: 'active',
        beneficiary: subject,
        payor: [{ display }],
      });
      await openIn(page, chart(policy('Acme Health'), policy('Borealis')));
      await activate(page, 'Acme');
      await check('Fields filled');
    },
  );

  test('our own checks find what they are for', async (t) => {
    const page = await stage.visit(inPage('<shl-scanner></shl-scanner>'));
    t.after(() => page.close());
    await waitForText(page, 'Scan with camera', 'shl-scanner');
    await page.$eval('shl-scanner', ({ shadowRoot }) => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(`input { border-color: #ddd } :focus-visible { outline: none } button:hover::after { content: '?' }
        button { inline-size: 5em; white-space: nowrap }`);
      shadowRoot.adoptedStyleSheets.push(sheet);
    });
    const faults = (await faultsOf(page)).join('\n');
    for (const fault of ['edge of input', 'focus ring of button', 'leaves its box', 'lies over', 'more than decorate'])
      assert.ok(faults.includes(fault), fault);
  });

  tour('share', 'share', 'shl-share', async (page, check) => {
    await check('What to include');
    await activate(page, 'Create link');
    await waitForText(page, 'Nobody has opened it', 'shl-share');
    await check('Your link is ready');
    await activate(page, 'Revoke');
    await check('Revoke this link?');
    await activate(page, 'Yes, revoke');
    await check('The link no longer opens');
  });

  tour('EHR', 'ehr', 'shl-ehr', async (page, check) => {
    await check('Not connected');
    await page.click('[data-launch=chart-2]');
    await check('Open chart');
    await openIn(page, summary);
    await check('does not match');
    await page.click('[data-launch=chart-1]');
    await waitForText(page, 'Marisol', 'shl-ehr');
    await page.waitForFunction(`document.querySelector('shl-viewer')?.state === 'idle'`);
    await activate(page, 'Find QR codes');
    await check('Codes found');
    await openIn(page, summary);
    await (await control(page, 'Review and save')).click();
    await check('Also file as chart entries');
    await activate(page, 'Save 2');
    await check('Everything chosen is in the chart');
  });

  tour('the demo’s brands', 'brands', '.metro', (page, check) => check('Penicillin'));

  tour('the demo’s playground', 'playground', '#snippet', async (page, check) => {
    await page.type('[name=recipient]', '"A" & \t');
    await page.select('[name=element]', 'kiosk');
    await waitForText(page, '&quot;A&quot; &amp; ', '#snippet');
    await check('<shl-kiosk>');
  });
});
