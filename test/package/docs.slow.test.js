// Runs every `html` and `js` block of the README and the manual, with loopback stand-ins for the hosts that they name.
// A `js` block that uses `document` runs in a page, and any other in Node. None is only type-checked.
// A comment after a `console.log` is what it must print.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { promisify } from 'node:util';
import { summary } from '../../demo/records/summary.js';
import { startStage } from '../support/browser.js';
import { serve } from '../support/server.js';

// These are driven as whole apps, by examples.slow.test.js and getting-started.slow.test.js.
const WHOLE_APPS = ['docs/frameworks.md', 'docs/getting-started.md'];
const pages = ['README.md', ...readdirSync('docs').map((file) => `docs/${file}`)].filter(
  (file) => file.endsWith('.md') && !WHOLE_APPS.includes(file),
);
const blocks = pages.flatMap((file) =>
  [...readFileSync(file, 'utf8').matchAll(/^```(html|js|ts)\n(.*?)^```/gms)].map(([, language, code], at) => ({
    name: `${file}, block ${at + 1}`,
    language,
    code,
  })),
);

function assertPrinted(code, printed) {
  for (const [, line] of code.matchAll(/console\.log\(.*\); \/\/ (.*)/g))
    assert.ok(printed.includes(line), `${printed}`);
}

describe('the code in the docs', { concurrency: 2 }, () => {
  let stage, standIn, project;
  const markups = new Map();
  before(async () => {
    stage = await startStage();
    standIn = await serve(({ url }) => {
      const markup = markups.get(new URL(url).pathname);
      return markup
        ? new Response(markup, { headers: { 'content-type': 'text/html; charset=utf-8' } })
        : Response.json(summary);
    });
    project = mkdtempSync(join(tmpdir(), 'shl-docs-'));
    mkdirSync(join(project, 'node_modules'));
    symlinkSync(process.cwd(), join(project, 'node_modules/shl-elements'), 'junction');
  });
  after(() => (rmSync(project, { recursive: true }), standIn.close(), stage.close()));

  async function runInPage(body) {
    const script = `${stage.cdn.origin}/shl.js`;
    const local = body.replace(/https:\/\/[^"']*\/(shl|core)\.js|https:\/\/[\w.-]+/g, (_, name) =>
      name ? `${stage.cdn.origin}/${name}.js` : standIn.origin,
    );
    const path = `/page-${markups.size}`;
    const imports = `<script type="importmap">${JSON.stringify({ imports: { 'shl-elements': script } })}</script>`;
    markups.set(
      path,
      `<!doctype html>${imports}${local.includes(script) ? '' : `<script type="module" src="${script}"></script>`}${local}`,
    );
    const [page, errors, printed] = [await stage.browser.newPage(), [], []];
    page.on('pageerror', ({ message }) => errors.push(message));
    page.on('console', (message) => (message.type() === 'error' ? errors : printed).push(message.text()));
    await page.goto(standIn.origin + path);
    if (body.includes('window.finished'))
      await page.waitForFunction('window.finished', { polling: 20 }).catch(() => errors.push('It did not finish.'));
    else await page.waitForNetworkIdle({ idleTime: 100 });
    const unknown = await page.evaluate(async () => {
      const elements = [...document.querySelectorAll('*')].filter(({ localName }) => localName.startsWith('shl-'));
      await Promise.all(elements.map((element) => element.updateComplete));
      return elements.flatMap((element) => {
        const known = [
          'id',
          'lang',
          'class',
          'style',
          'slot',
          'state',
          ...(element.constructor.observedAttributes ?? []),
        ];
        return element.shadowRoot
          ? element.getAttributeNames().filter((name) => !known.includes(name))
          : element.localName;
      });
    });
    await page.close();
    assert.deepEqual({ errors, unknown }, { errors: [], unknown: [] });
    return printed;
  }

  async function runInNode(code) {
    const file = join(mkdtempSync(join(project, 'block-')), 'example.mjs');
    // The scheme stays, since an issuer must be on HTTPS. An example that starts a server is stopped at its end.
    const local = code.replace(/https:\/\/[\w.-]+/g, standIn.origin.replace('http', 'https'));
    writeFileSync(file, `${local}\nsetImmediate(() => process.exit());`);
    const env = { ...process.env, PORT: '0', SHL_TOKEN: 'a-token-for-the-examples-in-the-manual' };
    const { stdout } = await promisify(execFile)(process.execPath, [file], {
      cwd: join(file, '..'),
      env,
      timeout: 60_000,
    });
    return stdout.split('\n');
  }

  test('is found', () => assert.ok(blocks.length > 20));

  for (const { name, language, code } of blocks) {
    const isForPage = /\bdocument\./.test(code);
    test(`${name}: ${language}, in ${language === 'html' || isForPage ? 'a page' : 'Node'}`, async () => {
      if (language === 'html') return void (await runInPage(code));
      const page = `<shl-viewer></shl-viewer><shl-autofill></shl-autofill><script type="module">${code}\nwindow.finished = true;</script>`;
      assertPrinted(code, await (isForPage ? runInPage(page) : runInNode(code)));
    });
  }
});
