// How many pictures of QR codes are read, and how fast, beside other libraries in the same Chromium.
// Usage: node bench/scanning.js FOLDER [--only PATTERN]
// FOLDER holds pictures and expected.json: [{ "file", "group", "text" }], where text is null for a picture of no code.
// Or it holds photographs and all.json: [{ "file", "group", "codes", "texts" }], where texts is empty if nobody knows them.
import { buildSync } from 'esbuild';
import { existsSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { startStage } from '../test/support/browser.js';
import { fakeCamera } from '../test/support/fake-camera.js';
import { strictPolicy } from '../test/support/scanner-page.js';

const { values, positionals } = parseArgs({ options: { only: { type: 'string' } }, allowPositionals: true });
if (positionals.length !== 1) {
  console.error('Usage: node bench/scanning.js FOLDER [--only PATTERN]');
  process.exit(2);
}
const [folder] = positionals;
const listIn = (file) => JSON.parse(readFileSync(join(folder, file)));
const pictures = existsSync(join(folder, 'expected.json'))
  ? listIn('expected.json').map(({ text, ...rest }) => ({ ...rest, codes: text ? 1 : 0, texts: text ? [text] : [] }))
  : listIn('all.json').map((photograph) => ({ ...photograph, group: `hard-${photograph.group}` }));

/** The other libraries, each as its own documentation has it used. */
const LIBRARIES = `
  import { decodeQR } from 'qr/decode.js';
  import QrScanner from 'qr-scanner';
  import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
  import wasm from 'zxing-wasm/reader/zxing_reader.wasm';
  prepareZXingModule({ overrides: { wasmBinary: wasm.buffer } });
  const qrEngine = QrScanner.createQrEngine();
  async function pixels(blob) {
    const bitmap = await createImageBitmap(blob);
    const pen = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d', { willReadFrequently: true });
    pen.drawImage(bitmap, 0, 0);
    return pen.getImageData(0, 0, bitmap.width, bitmap.height);
  }
  window.libraries = {
    zxing: async (blob) => (await readBarcodes(await pixels(blob), { formats: ['QRCode'] })).map(({ text }) => text),
    qr: async (blob) => [decodeQR(await pixels(blob))],
    qrScanner: async (blob) => [(await QrScanner.scanImage(blob, { qrEngine })).data],
  };`;

const addLibrary = (name) => async (page) => {
  const stdin = { contents: LIBRARIES, resolveDir: fileURLToPath(new URL('..', import.meta.url)) };
  await page.evaluate(
    buildSync({ stdin, bundle: true, write: false, loader: { '.wasm': 'binary' } }).outputFiles[0].text,
  );
  await page.evaluate(`window.read = (blob) => libraries.${name}(blob).catch(() => [])`);
};

const addFileReader = (page) =>
  page.evaluate(`window.read = (blob) => document.querySelector('shl-scanner').read(blob)`);

/**
 * A camera of 30 frames a second that shows an empty scene, and then a picture for up to a second. It reports only
 * links and cards, so it scores nothing on photographs of other codes.
 */
const addCamera = (page) =>
  page.$eval('shl-scanner', (scanner) => {
    const sleep = (time) => new Promise((resolve) => setTimeout(resolve, time));
    const pen = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
    let scene;
    let onShown;
    const { createImageBitmap } = window;
    window.createImageBitmap = (source) => (window.grabs++, createImageBitmap(source));
    setInterval(() => {
      pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
      if (!scene) return;
      pen.drawImage(scene, 0, 0);
      onShown();
    }, 1000 / 30);
    navigator.mediaDevices.getUserMedia = async () => pen.canvas.captureStream();
    window.read = async (blob) => {
      const bitmap = await createImageBitmap(blob);
      Object.assign(pen.canvas, { width: bitmap.width, height: bitmap.height });
      pen.fillStyle = 'gray';
      await scanner.start();
      await sleep(100);
      await new Promise((resolve) => ([scene, onShown] = [bitmap, resolve]));
      Object.assign(window, { began: performance.now(), grabs: 0 });
      const scan = new Promise((resolve) => scanner.addEventListener('shl-scan', resolve, { once: true }));
      const event = await Promise.race([scan, sleep(1000)]);
      scanner.stop();
      scene = undefined;
      return event ? [event.detail.text] : [];
    };
  });

const CONTENDERS = {
  'qr-scanner': { prepare: addLibrary('qrScanner') },
  qr: { prepare: addLibrary('qr') },
  'zxing-wasm': { prepare: addLibrary('zxing') },
  'read()': { prepare: addFileReader },
  'read(), no worker or wasm': { prepare: addFileReader, isStrict: true },
  camera: { prepare: addCamera },
  'camera, no worker or wasm': { prepare: addCamera, isStrict: true },
};

async function attempt(base64) {
  const blob = await new Response(Uint8Array.fromBase64(base64)).blob();
  // Bringing the picture into the page is a long task of its own, which must end before the clock starts.
  await new Promise((resolve) => setTimeout(resolve));
  const tasks = [];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
  observer.observe({ type: 'longtask' });
  window.began = performance.now();
  const texts = (await window.read(blob)).filter(Boolean);
  const time = performance.now() - window.began;
  await new Promise((resolve) => setTimeout(resolve));
  tasks.push(...observer.takeRecords());
  observer.disconnect();
  return { texts, time, longTasks: tasks.length, grabs: window.grabs };
}

async function measure(stage, { prepare, isStrict }) {
  const page = await stage.visit('<shl-scanner></shl-scanner>', isStrict ? strictPolicy(stage) : {});
  await prepare(page);
  const tryOne = ({ file }) => page.evaluate(attempt, readFileSync(join(folder, file), 'base64'));
  for (const warmUp of pictures.slice(0, 3)) await tryOne(warmUp);
  const results = [];
  for (const picture of pictures) {
    const { texts, time, longTasks, grabs } = await tryOne(picture);
    const isUnknown = picture.codes > 0 && !picture.texts.length;
    const right = isUnknown ? texts.slice(0, picture.codes) : texts.filter((text) => picture.texts.includes(text));
    results.push({
      ...picture,
      time,
      longTasks,
      grabs,
      isRead: right.length > 0,
      isWrong: right.length < texts.length,
    });
  }
  await page.close();
  return results;
}

function summarise(results, baseline) {
  const coded = results.filter(({ codes }) => codes);
  const hard = coded.filter(({ group }) => group.startsWith('hard'));
  const ordinary = coded.filter((result) => !hard.includes(result));
  const share = (some) => `${some.filter(({ isRead }) => isRead).length}/${some.length}`;
  const steady = coded.filter(({ group }) => group === 'steady');
  const timeAt = (some, rank) =>
    Math.round(some.map(({ time }) => time).sort((a, b) => a - b)[Math.ceil(rank * some.length) - 1]);
  return {
    ordinary: share(ordinary),
    hard: share(hard),
    wrong: results.filter(({ isWrong }) => isWrong).length,
    'only zxing': baseline?.filter(({ isRead }, at) => isRead && !results[at].isRead).length,
    'median ms': timeAt(coded, 0.5),
    'ordinary ms': timeAt(ordinary, 0.5),
    'steady ms, median/max': `${timeAt(steady, 0.5)}/${timeAt(steady, 1)}`,
    'steady frames decoded, max': Math.max(0, ...steady.map(({ grabs }) => grabs ?? 1)),
    'tasks > 50 ms': results.reduce((sum, { longTasks }) => sum + longTasks, 0),
  };
}

/** The camera above is drawn on the main thread. Chromium's own fake camera is not, so its tasks are the scanner's. */
async function longTasksWhileScanning(stage) {
  const page = await stage.visit('<shl-scanner></shl-scanner>');
  return page.$eval('shl-scanner', async (scanner) => {
    await scanner.updateComplete;
    const tasks = [];
    new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: 'longtask' });
    await scanner.start();
    await new Promise((resolve) => setTimeout(resolve, 10_000));
    scanner.stop();
    return tasks.length;
  });
}

const stage = await startStage({ args: fakeCamera(['A code that keeps the scanner looking'], { framesEach: 1 }) });
try {
  const runs = {};
  for (const [name, contender] of Object.entries(CONTENDERS)) {
    if (new RegExp(values.only ?? '').test(name)) runs[name] = await measure(stage, contender);
  }
  console.log(`${await stage.browser.version()}, ${cpus().length} cores (${cpus()[0].model})`);
  console.table(
    Object.fromEntries(Object.entries(runs).map(([name, run]) => [name, summarise(run, runs['zxing-wasm'])])),
  );
  console.log(`Tasks over 50 ms in 10 s of Chromium's fake camera: ${await longTasksWhileScanning(stage)}`);
} finally {
  await stage.close();
}
