import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { after, before, describe, test } from 'node:test';
import { summary } from '../../demo/records/summary.js';
import { startStage, textOf, waitForText } from '../support/browser.js';
import { distFile, serve } from '../support/server.js';

const PATIENT = { resourceType: 'Patient', name: [{ text: 'Noor Example' }] };

/** A CDN with a folder for each release. `alter` may change a file's text on its way out. */
const cdn = { releases: new Set(), alter: undefined, requested: [] };
let stage, server, site, markup;
before(async () => {
  stage = await startStage();
  site = await serve(() => new Response(markup, { headers: { 'content-type': 'text/html; charset=utf-8' } }));
  server = await serve(async ({ url }) => {
    const [, release, file] = /^\/([^/]+)\/(.*)/.exec(new URL(url).pathname);
    cdn.requested.push(file);
    if (!cdn.releases.has(release)) return new Response(null, { status: 404 });
    const response = await distFile(new Request(`${server.origin}/${file}`));
    return cdn.alter ? new Response(cdn.alter(await response.text(), file), response) : response;
  });
});
after(() => (site.close(), server.close(), stage.close()));

async function visit(body, { alter } = {}) {
  Object.assign(cdn, { releases: new Set(['1']), alter, requested: [] });
  markup = `<!doctype html><html lang="en"><link rel="icon" href="data:,">${body}`;
  const page = await (await stage.browser.createBrowserContext()).newPage();
  await page.goto(site.origin);
  return page;
}
const viewerPage = (query = '') =>
  `<script type="module" src="${server.origin}/1/shl.js${query}"></script><shl-viewer></shl-viewer>`;
const openIn = (page, input) => page.$eval('shl-viewer', (viewer, each) => viewer.open(each), input);
const assertEachOnce = () => assert.deepEqual(cdn.requested, [...new Set(cdn.requested)]);

test('with a query on shl.js, no file is fetched twice', async () => {
  const page = await visit(viewerPage('?v=1'));
  await openIn(page, summary);
  assert.match(await textOf(page), /Penicillin/);
  assertEachOnce();
});

describe('core.js', () => {
  const namesOfAllergies = `async (url, input) => {
    const { extractRecord, open } = await import(url);
    return extractRecord((await open(input)).records[0]).allergies.entries.map(({ name }) => name);
  }`;
  const call = () => `(${namesOfAllergies})('${server.origin}/1/core.js', ${JSON.stringify(summary)})`;

  test('reads a record from a classic script, with no Lit, no elements and few requests', async () => {
    const page = await visit('');
    assert.match(`${await page.evaluate(call())}`, /Penicillin/);
    assert.deepEqual(await page.evaluate(`[!!window.litHtmlVersions, !!customElements.get('shl-viewer')]`), [
      false,
      false,
    ]);
    assert.ok(cdn.requested.length <= 25, cdn.requested.join());
  });

  test('runs in a worker', async () => {
    const page = await visit('');
    const names = await page.evaluate((code) => {
      const script = new Blob([`${code}.then(postMessage, (error) => postMessage(String(error)))`]);
      const worker = new Worker(URL.createObjectURL(script));
      return new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
    }, call());
    assert.match(`${names}`, /Penicillin/);
  });

  test('knows the elements’ errors for its own', async () => {
    const page = await visit(viewerPage());
    await openIn(page, 'not a link');
    const isShared = `import('${server.origin}/1/core.js').then(({ ShlError }) => document.querySelector('shl-viewer').error instanceof ShlError)`;
    assert.equal(await page.evaluate(isShared), true);
    assertEachOnce();
  });
});

describe('integrity', () => {
  const hashes = JSON.parse(readFileSync('dist/integrity.json', 'utf8'));

  /** What the manual's recipe prints. */
  function tags() {
    const [, recipe] = /```js\n(.*?)```/s.exec(readFileSync('docs/deploying.md', 'utf8'));
    const input = recipe.replace(/https:[^']*/, `${server.origin}/1/`);
    return execFileSync(process.execPath, ['--input-type=module', '--no-warnings'], { input, encoding: 'utf8' });
  }

  test('has the true hash of every file that a page may load', () => {
    const chunks = readdirSync('dist/chunks', { recursive: true }).map(
      (file) => `chunks/${file.replaceAll('\\', '/')}`,
    );
    const files = ['shl.js', 'core.js', ...chunks].filter(
      (file) => statSync(`dist/${file}`).isFile() && !file.endsWith('.map'),
    );
    const hashOf = (file) =>
      createHash('sha384')
        .update(readFileSync(`dist/${file}`))
        .digest('base64');
    assert.deepEqual(hashes, Object.fromEntries(files.map((file) => [file, `sha384-${hashOf(file)}`])));
  });

  test('lets the true files load, each once', async () => {
    const page = await visit(`${tags()}<shl-viewer></shl-viewer>`);
    await openIn(page, summary);
    assert.match(await textOf(page), /Penicillin/);
    assertEachOnce();
  });

  test('keeps a changed chunk from running, and the viewer says so', async () => {
    const alter = (text, file) => (file.startsWith('chunks/viewer-') ? `window.hasRun = true;${text}` : text);
    const page = await visit(`${tags()}<shl-viewer></shl-viewer>`, { alter });
    await openIn(page, summary);
    assert.match(await textOf(page), /Part of this reader could not be loaded/);
    assert.equal(await page.evaluate('window.hasRun'), undefined);
  });
});

describe('a tab that is open across an upgrade', () => {
  test('goes on with its own release', async () => {
    const page = await visit(viewerPage());
    cdn.releases.add('2');
    await openIn(page, summary);
    const urls = await page.evaluate(`performance.getEntriesByType('resource').map(({ name }) => name)`);
    assert.match(await textOf(page), /Penicillin/);
    assert.ok(urls.every((url) => url.startsWith(`${server.origin}/1/`)));
  });

  test('keeps its record and asks for a reload, once its folder has been removed', async () => {
    const page = await visit(viewerPage());
    await openIn(page, PATIENT);
    cdn.releases = new Set(['2']);
    await page.type('shl-viewer >>> [part=search]', 'Noor');
    await waitForText(page, 'Reload the page');
    assert.match(await textOf(page), /Noor Example/);
  });
});

test('a source map leads from the minified script to our TypeScript', () => {
  const code = readFileSync('dist/shl.js', 'utf8');
  const payload = JSON.parse(readFileSync(`dist/${/sourceMappingURL=(.*)/.exec(code)[1]}`, 'utf8'));
  const lines = code.split('\n');
  const line = lines.findIndex((each) => each.includes('"shl-clear"'));
  const { originalSource, originalLine } = new SourceMap(payload).findEntry(line, lines[line].indexOf('"shl-clear"'));
  const source = payload.sourcesContent[payload.sources.indexOf(originalSource)];
  assert.match(originalSource, /^\.\.\/src\/elements\/.*\.ts$/);
  assert.match(source.split('\n')[originalLine], /'shl-clear'/);
});
