import axe from 'axe-core';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open } from 'shl-elements/core';
import { renderPdf } from 'shl-elements/export';
import { createLink, manageLinks } from 'shl-elements/share';
import { summary } from '../../../demo/records/summary.js';
import { startStage, waitForText } from '../../support/browser.js';
import { scratchFolder } from '../../support/cli.js';
import { shlServe, TOKEN } from '../../support/host.js';
import { startDemo } from '../../support/demo.js';

async function press(page, text) {
  const find = (text) =>
    [...(document.querySelector('shl-share').shadowRoot?.querySelectorAll('label, button') ?? [])].find((control) =>
      control.textContent.includes(text),
    );
  await (await page.waitForFunction(find, { polling: 50 }, text)).click();
}

async function violations(page) {
  await page.evaluate(axe.source);
  return (await page.evaluate(() => globalThis.axe.run('shl-share'))).violations.map(({ id }) => id);
}

test('the sending side, in a browser', async (t) => {
  const stage = await startStage();
  t.after(stage.close);

  await t.test('a patient picks what to share, sees who opened it, and revokes it', async (t) => {
    const { demo } = await startDemo(t);
    const page = await stage.browser.newPage();
    const sent = [];
    page.on('request', (request) => sent.push(JSON.stringify([request.headers(), request.postData()])));
    await page.goto(`${demo}share`);
    await press(page, 'Medications');
    await page.select('shl-share >>> select', 'point-of-care');
    assert.deepEqual(await violations(page), []);
    await page.type('shl-share >>> #passcode', 'heron\n');
    await waitForText(page, 'Nobody has opened it', 'shl-share');
    const link = await page.$eval('#receive', ({ href }) => href);

    const options = { passcode: 'heron', allowLocal: true, recipient: '<img src=x> Dr Ode' };
    const result = await open(link, options);
    const shared = JSON.stringify(result.records[0].fhir);
    assert.match(shared, /Penicillin/);
    assert.doesNotMatch(shared, /metformin/i);
    assert.ok(result.link.expiresAt - Date.now() < 901_000);
    assert.doesNotMatch(sent.join(), /Penicillin|authorization|Health summary/);

    await press(page, 'Refresh');
    await waitForText(page, '<img src=x> Dr Ode', 'shl-share');
    assert.deepEqual(await violations(page), []);
    await page.reload();
    await waitForText(page, 'Needs a passcode', 'shl-share');
    const about = await page.$eval('shl-share >>> .about', ({ textContent }) => textContent);
    assert.deepEqual([/Allergies/.test(about), /Medications/.test(about)], [true, false]);
    await (await page.waitForSelector('shl-share >>> .revoke')).click({ count: 2 });
    await waitForText(page, 'Revoke this link?', 'shl-share');
    assert.equal((await open(link, options)).records.length, 1);
    assert.deepEqual(await violations(page), []);
    await press(page, 'Yes, revoke');
    await waitForText(page, 'Revoked', 'shl-share');
    await assert.rejects(open(link, options), { code: 'not-found' });
  });

  await t.test('shl serve’s viewer page asks who is reading, and then shows a link’s PDF', async (t) => {
    const { server } = await shlServe(t, scratchFolder());
    const target = { server, token: TOKEN };
    const letter = { data: (await renderPdf((await open(summary)).records)).bytes, title: 'Letter' };
    const { id, link } = await createLink(letter, { ...target, viewer: server });
    const page = await stage.browser.newPage();
    const failures = [];
    page.on('response', (response) => response.ok() || failures.push(response.url()));
    await page.goto(link, { waitUntil: 'networkidle0' });
    assert.deepEqual(await manageLinks(target).audit(id), []);
    await page.type('input', ' <b>Dr Ode</b>\n');
    await page.waitForSelector('shl-viewer[state=ready]');
    await page.waitForSelector('shl-viewer >>> canvas');
    assert.deepEqual(failures, []);
    assert.deepEqual(
      (await manageLinks(target).audit(id)).map(({ recipient }) => recipient),
      ['<b>Dr Ode</b>'],
    );
  });

  await t.test('under a strict policy, a refusal is shown and the choices are kept', async () => {
    const policy = `default-src 'none'; script-src ${stage.cdn.origin}; require-trusted-types-for 'script'`;
    const page = await stage.visit('<shl-share></shl-share>', { headers: { 'content-security-policy': policy } });
    await page.$eval(
      'shl-share',
      (share, bundle) =>
        Object.assign(share, { bundle, server: '/shl', fetch: async () => new Response('', { status: 401 }) }),
      summary,
    );
    await press(page, 'Allergies');
    await press(page, 'Create link');
    await waitForText(page, 'Sign in again', 'shl-share');
    assert.equal(await page.$eval('shl-share >>> input', ({ checked }) => checked), false);
    assert.deepEqual(page.errors, []);
  });
});
