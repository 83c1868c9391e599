import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { summary } from '../../demo/records/summary.js';
import { enterPasscode, openIn, shown } from '../support/acting.js';
import { startStage, textOf, waitForText } from '../support/browser.js';

describe('languages', () => {
  let stage;
  before(async () => (stage = await startStage()));
  after(() => stage.close());

  test('follow the page, with dates and numbers, and load only when asked for', async () => {
    const page = await stage.visit('<shl-viewer></shl-viewer>');
    const loaded = () => [
      ...new Set(page.requested.flatMap((url) => /chunks\/(es|fr|de|pt|ar)-/.exec(url)?.[1] ?? [])),
    ];
    await openIn(page, summary);
    assert.deepEqual(loaded(), []);
    await page.evaluate(`document.documentElement.lang = 'de-DE'`);
    await waitForText(page, 'Geboren 17. Apr. 1968');
    assert.match(await textOf(page), /6,9\s%/);
    assert.deepEqual(loaded(), ['de']);
  });

  test('take the page’s words over ours, and ours over English', async () => {
    const page = await stage.visit('<shl-viewer></shl-viewer>', { lang: 'pt-PT' });
    await page.$eval(
      'shl-viewer',
      (viewer) => void (viewer.translations = { 'pt-PT': { viewer: { idle: 'Nenhum registo' } } }),
    );
    await waitForText(page, 'Nenhum registo Escaneie');
  });

  test('count in Arabic, and keep a value in its order', async () => {
    const page = await stage.visit('<shl-viewer></shl-viewer>', { lang: 'ar' });
    await openIn(page, (await stage.links.add(summary, { passcode: 'heron', attempts: 4 })).link);
    for (const remaining of ['3 محاولات', 'محاولتان', 'محاولة واحدة']) {
      await enterPasscode(page, 'egret');
      await waitForText(page, remaining);
    }
    await openIn(page, { resourceType: 'Observation', code: { text: 'Titre' }, valueString: '12-34' });
    const [first, last] = await (
      await shown(page, '[part~=row] .detail bdi')
    ).evaluate(({ childNodes }) => {
      const text = [...childNodes].find(({ data }) => data.includes('12-34'));
      return ['12', '34'].map((digits) => {
        const range = new Range();
        range.setStart(text, text.data.indexOf(digits));
        range.setEnd(text, text.data.indexOf(digits) + 2);
        return range.getBoundingClientRect().x;
      });
    });
    assert.ok(first < last);
  });
});
