import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { startStage } from '../../support/browser.js';
import { someLink, svg } from '../../support/qr-pictures.js';
import { watchZxing } from '../../support/scanner-page.js';
import { distFile, serve } from '../../support/server.js';

const stage = await startStage();
after(stage.close);

/** Reads a code on a site that serves `files`, and tells what its worker's URL was and whether ZXing ran in it. */
async function readOn(t, files, policy) {
  const html = '<script type="module" src="/shl.js"></script><shl-scanner></shl-scanner>';
  const headers = { 'content-type': 'text/html', 'content-security-policy': policy };
  const site = await serve((request) => (request.url.endsWith('/') ? new Response(html, { headers }) : files(request)));
  t.after(site.close);
  const page = await stage.browser.newPage();
  await page.evaluateOnNewDocument(watchZxing);
  await page.goto(`${site.origin}/`);
  const texts = await page.$eval(
    'shl-scanner',
    (scanner, file) => scanner.read(new Blob([file])),
    await svg(someLink()),
  );
  assert.deepEqual(texts, [someLink()]);
  return [new URL(page.workers()[0].url()).protocol, await page.evaluate('window.hasZxing')];
}

test('runs the worker from its file where the page allows only its own origin', async (t) => {
  const policy = `default-src 'self'; img-src blob:; require-trusted-types-for 'script'`;
  assert.deepEqual(await readOn(t, distFile, policy), ['http:', true]);
});

test('brings the worker and the WebAssembly through a bundler that copies no files', async (t) => {
  const { outputFiles } = buildSync({
    entryPoints: { shl: fileURLToPath(import.meta.resolve('shl-elements/elements/scanner')) },
    external: ['*/pdfjs-worker.js'], // To keep the test quick
    ...{ bundle: true, splitting: true, format: 'esm', outdir: '/', write: false },
  });
  const files = ({ url }) =>
    new Response(outputFiles.find(({ path }) => url.endsWith(path))?.text, {
      headers: { 'content-type': 'text/javascript' },
    });
  assert.deepEqual(await readOn(t, files, `connect-src 'none'`), ['blob:', true]);
});
