import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { startStage, textOf, waitForText } from '../../support/browser.js';
import { scratchFile } from '../../support/cli.js';
import { cameraShowing } from '../../support/fake-camera.js';
import { COMPUTERS, scan } from '../../support/handheld.js';
import { licenseKeys, licensePicture } from '../../support/license.js';
import { press, says, takeScans, visitScanner } from '../../support/scanner-page.js';

const { png, symbol } = await licensePicture();
const stage = await startStage({ args: cameraShowing(symbol) });
after(stage.close);
const FORM =
  '<form onsubmit="submits++; return false"><input id="note" value="Kept"></form><script>submits = 0</script>';
const NOOR = {
  resourceType: 'Patient',
  meta: { tag: [{ system: 'urn:shl-elements:identity-source', code: 'license' }] },
  name: [{ family: 'CADADO', given: ['NOOR'] }],
  birthDate: '1986-06-07',
  gender: 'female',
  address: [{ line: ['12 EXAMPLE RD.'], city: 'RICHMOND', state: 'VA', postalCode: '23269' }],
};
const holders = async (page) => (await takeScans(page)).map(({ text }) => JSON.parse(text));
const formState = (page) => page.evaluate('[submits, note.value]');
const accepting = () =>
  visitScanner(stage, `${FORM}<shl-scanner accept="license" for="v"></shl-scanner><shl-viewer id="v"></shl-viewer>`);

test('a handheld scan gives the holder and nothing else, and leaves the focused form alone', async () => {
  const page = await accepting();
  await page.focus('#note');
  await scan(page, licenseKeys());
  assert.deepEqual(await holders(page), [NOOR]);
  assert.deepEqual(await formState(page), [0, 'Kept']);
  await waitForText(page, 'CADADO');
  assert.doesNotMatch(await textOf(page), /(?<!not )verified/i);
});

test('other editions, Canada’s dates and Caps Lock', async () => {
  const page = await accepting();
  const CASES = [
    [
      { DCS: '', DAC: '', DAA: 'OKAFOR,ADA,MAE', DBB: '19860607', DBC: 'F' },
      { family: 'OKAFOR', given: ['ADA', 'MAE'] },
    ],
    [
      { DCS: 'ROY', DAC: '', DCT: 'LUC,PAUL', DBB: '19860607' },
      { family: 'ROY', given: ['LUC', 'PAUL'] },
    ],
    [{ DCS: 'DIAZ', DCU: 'JR' }, { family: 'DIAZ', given: ['NOOR'], suffix: ['JR'] }, COMPUTERS['Caps Lock']],
  ];
  for (const [elements, name, computer] of CASES) {
    await scan(page, licenseKeys(elements), computer);
    assert.deepEqual(await holders(page), [{ ...NOOR, name: [name] }]);
  }
  await scan(page, licenseKeys({ DBB: '02301986' }));
  await says(page, 'could not be read');
});

test('it is refused by default, and still submits no form', async () => {
  const page = await visitScanner(stage, `${FORM}<shl-scanner></shl-scanner>`);
  await page.focus('#note');
  await scan(page, licenseKeys());
  await says(page, 'not accepted here');
  assert.deepEqual([await formState(page), await page.evaluate('scans')], [[0, 'Kept'], []]);
});

test('a typed text that ends in @ is submitted as ever', async () => {
  const page = await accepting();
  await page.$eval('#note', (note) => (note.value = ''));
  await page.focus('#note');
  await scan(page, 'secret@\n');
  assert.deepEqual(await formState(page), [1, 'secret@']);
});

test('a picture and the camera give the same', async () => {
  const page = await accepting();
  await (await page.$('shl-scanner >>> [type=file]')).uploadFile(scratchFile('license.png', png));
  assert.deepEqual(await holders(page), [NOOR]);
  await page.$eval('shl-scanner', (scanner) => scanner.reset());
  await press(page, 'camera');
  assert.deepEqual(await holders(page), [NOOR]);
});
