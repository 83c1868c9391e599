import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { cvx } from '../../../demo/records/fhir.js';
import { startStage, textOf, waitForText } from '../../support/browser.js';
import { scratchFile } from '../../support/cli.js';
import { fakeIssuer, vaccination } from '../../support/fake-issuer.js';
import { pdf, picture, png, someCard, someLink, svg } from '../../support/qr-pictures.js';
import { needsSamples, sampleBytes, sampleFiles } from '../../support/samples.js';
import { press, read, says, takeScans, visitScanner } from '../../support/scanner-page.js';

const stage = await startStage();
after(stage.close);
const link = someLink();
const [card] = someCard('Dense', { filler: 540 });
const plain = picture(400, 400, [{ text: link }]);

async function choose(page, ...files) {
  const picker = await page.$('body >>> [type=file]');
  await picker.uploadFile(...files.map((content) => scratchFile('file', content)));
}

const page = await visitScanner(stage);

test('reads a blurred card', async () => {
  assert.deepEqual(await read(page, png(picture(540, 540, [{ text: card, defocus: 0.8 }]))), [card]);
});

test('reads every sample picture', needsSamples, async () => {
  for (const file of sampleFiles('.', /^(?!\.\/photos).*\.(png|jpg|svg)$/)) {
    assert.match(String(await read(page, sampleBytes(file))), /^shc:\/[\d/]+$|shlink:\//, file);
  }
});

test('says why a file gives nothing', async () => {
  const huge = png(plain).fill(1, 17, 18).fill(1, 21, 22);
  const files = [
    [png(picture(200, 200, [])), 'no-code', 'No QR code'],
    [png(picture(300, 300, [{ text: 'https://menu.example/' }])), 'unrecognized-input', 'not a SMART Health Link'],
    [pdf([link], { isLocked: true }), 'pdf-password', 'password'],
    [pdf(Array(501).fill(null)), 'too-large', '500 pages'],
    [huge, 'too-large', 'megapixels'],
    [png(plain).subarray(0, 30), 'unreadable-file', 'not supported'],
    ['PK\x03\x04\x14\0\0\0', 'invalid-content', 'ZIP'],
    ['<invoice/>', 'unrecognized-input', 'XML'],
    [`PK\x03\x04\x14\0\0\0link.txt ${link}`, 'invalid-content', 'ZIP'],
    ['{"entry":[{"fullUrl"', 'invalid-content', 'cut off'],
  ];
  for (const [content, code, message] of files) {
    await choose(page, content);
    await says(page, message);
    assert.deepEqual(await page.evaluate('[failures.splice(0), scans]'), [[code], []]);
  }
});

test('lets the person choose between codes, and joins chunks from several files', async () => {
  const [ada, ben] = ['Ada', 'Ben'].flatMap((name) => someCard(name));
  await choose(page, pdf([ada, 'https://menu.example/', ben, link]));
  await says(page, '3. Health link · Zyx');
  assert.deepEqual(await page.evaluate('scans'), []);
  await press(page, 'Ben');
  assert.deepEqual(await takeScans(page), [{ text: ben, source: 'file' }]);

  const chunks = someCard('Parted', { parts: 3 });
  await choose(page, await svg(chunks[2]), chunks[0]);
  await says(page, '2 of 3 codes of this card read. Still needed: 2.');
  await choose(page, await svg(chunks[1]));
  assert.deepEqual(await takeScans(page), [{ text: chunks.join('\n'), source: 'file' }]);
});

test('says that a card is unfinished, beside a whole code that came with it', async () => {
  await choose(page, link, someCard('Parted', { parts: 2 })[0]);
  await says(page, '1 of 2 codes of this card read');
  await press(page, 'Health link');
  assert.deepEqual(await takeScans(page), [{ text: link, source: 'file' }]);
});

test('takes a choice off a kiosk’s screen with the idle timeout', async () => {
  const kiosk = await stage.visit('<shl-kiosk modes="file" idle-timeout="2"></shl-kiosk>');
  await waitForText(kiosk, 'Choose a file', 'shl-kiosk');
  await choose(kiosk, link, card);
  await waitForText(kiosk, 'Dense', 'shl-kiosk');
  const choices = await kiosk.$('body >>> .choices');
  await kiosk.waitForFunction((list) => !list?.isConnected, { timeout: 20_000 }, choices);
  await kiosk.close();
});

test('tells one person’s cards and records apart, and at a kiosk says nothing of what they hold', async () => {
  const issuer = await fakeIssuer();
  const [person, dose] = vaccination.entry;
  const missed = { resource: { ...dose.resource, status: 'not-done', vaccineCode: cvx('21') } };
  const cards = [await issuer.card(), await issuer.card({ content: { ...vaccination, entry: [person, missed] } })];
  const files = [...cards, JSON.stringify(vaccination), link];
  await choose(page, ...files);
  const who = 'Marisol Okonkwo-Example Immunization record';
  await says(page, `1. Health card · ${who} May 6, 2024: MMR`);
  await says(page, `2. Health card · ${who} May 6, 2024: Not given: Varicella`);
  await says(page, `3. Health record · ${who}`);
  await press(page, 'Cancel');

  const kiosk = await stage.visit('<shl-kiosk modes="file"></shl-kiosk>');
  await waitForText(kiosk, 'Choose a file', 'shl-kiosk');
  await choose(kiosk, ...files);
  await waitForText(kiosk, `2. Health card · ${who} Issued: Nov 1`, 'shl-kiosk');
  assert.doesNotMatch(await textOf(kiosk, 'shl-kiosk'), /MMR|Varicella|Zyx|links\.invalid/);
  await kiosk.close();
});

test('takes text files as they are, and files that are dropped or pasted', async () => {
  // Long enough that a look at its start ends inside a character.
  const record = `{"resourceType":"Patient","name":[{"family":"Müller ${'𠮷'.repeat(2000)}"}]}`;
  await choose(page, Buffer.from(`\ufeff${record}`, 'utf16le'));
  assert.deepEqual(await takeScans(page), [{ text: record, source: 'file' }]);
  for (const type of ['drop', 'paste']) {
    await page.$eval(
      'shl-scanner',
      (scanner, type, drawing) => {
        const data = new DataTransfer();
        data.items.add(new File([drawing], 'code.svg'));
        const init = { bubbles: true, composed: true, cancelable: true, dataTransfer: data, clipboardData: data };
        if (type === 'drop') scanner.dispatchEvent(new DragEvent(type, init));
        else document.body.dispatchEvent(new ClipboardEvent(type, init));
      },
      type,
      await svg(link),
    );
    assert.deepEqual(await takeScans(page), [{ text: link, source: 'file' }], type);
  }
});

test('takes a card in every form that the viewer opens', async () => {
  const jws = await (await fakeIssuer()).card();
  const deepLink = `https://wallet.example/#${encodeURIComponent(JSON.stringify({ verifiableCredential: [jws] }))}`;
  for (const text of [jws.replace(/.{76}/g, '$&\n'), JSON.stringify([jws]), encodeURIComponent(card), deepLink]) {
    await choose(page, text);
    assert.deepEqual(await takeScans(page), [{ text, source: 'file' }]);
  }
  await choose(page, await svg(deepLink));
  assert.deepEqual(await takeScans(page), [{ text: deepLink, source: 'file' }]);
});

test('says “Code read” only of a whole code', async () => {
  const record = JSON.stringify({ resourceType: 'Patient', link: [{ other: { display: link } }] });
  const files = [png(plain), record, record.slice(0, 30), link.slice(0, 60), card.slice(0, 300)];
  const ticks = [];
  for (const content of files) {
    await choose(page, content);
    await takeScans(page);
    ticks.push((await textOf(page, 'shl-scanner')).includes('Code read'));
  }
  assert.deepEqual(ticks, [true, false, false, false, false]);
});

test('tells of a bad file beside the choice among the good ones', async () => {
  await choose(page, link, 'A shopping list', card);
  await says(page, 'This is not a SMART Health Link');
  assert.deepEqual(await page.evaluate('failures.splice(0)'), ['unrecognized-input']);
  await press(page, 'Health link');
  assert.deepEqual(await takeScans(page), [{ text: link, source: 'file' }]);
});

test('reports the pages of a PDF, and stops on abort', async () => {
  const outcome = await page.$eval(
    'shl-scanner',
    async (scanner, file) => {
      const [controller, seen] = [new AbortController(), []];
      const onProgress = (progress) => seen.push(progress) === 2 && controller.abort('enough');
      return [await scanner.read(new Blob([file]), { signal: controller.signal, onProgress }).catch(String), seen];
    },
    pdf(Array(9).fill(null)).toString(),
  );
  assert.deepEqual(outcome, ['enough', [1, 2].map((number) => ({ page: number, pages: 9 }))]);
});
