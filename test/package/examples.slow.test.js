import assert from 'node:assert/strict';
import { exec } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { promisify } from 'node:util';
import { sandboxEhr } from '../../demo/ehr/sandbox.js';
import { patientShared } from '../../demo/records/patient-shared.js';
import { summary } from '../../demo/records/summary.js';
import { pack } from '../../scripts/pack.js';
import { startStage, waitForText } from '../support/browser.js';
import { scratchFile, scratchFolder } from '../support/cli.js';
import { deepAll } from '../support/deep-dom.js';
import { needsPoppler, pdfPages } from '../support/pdf-text.js';
import { picture, png } from '../support/qr-pictures.js';
import { until, watchZxing } from '../support/scanner-page.js';
import { filesIn, serve } from '../support/server.js';

/** For each app, the file of its template, and a property to bind wrongly in it. */
const APPS = {
  plain: undefined,
  react: { file: 'src/app.tsx', right: 'src={link}', wrong: 'src={link.length}' },
  vue: { file: 'src/App.vue', right: ':src="link"', wrong: ':src="link.length"' },
  angular: { file: 'src/app.ts', right: '[src]="link()"', wrong: '[src]="link().length"' },
};

const find = (page, selector) => until(page, `(${deepAll})(document.body, '${selector}')[0]`);

const env = { ...process.env, NG_CLI_ANALYTICS: 'false', NO_COLOR: '1' };
const tarball = pack(scratchFolder());
const stage = await startStage();
after(stage.close);

for (const [name, mistake] of Object.entries(APPS)) {
  describe(`the ${name} example, built for production from the tarball`, () => {
    const folder = scratchFolder();
    const run = (command) => promisify(exec)(command, { cwd: folder, env, timeout: 400_000 });
    let site;

    before(async () => {
      cpSync(`examples/${name}`, folder, { recursive: true, filter: (path) => !/(node_modules|dist)$/.test(path) });
      await run(`npm install --prefer-offline --no-audit --ignore-scripts --include=dev "${tarball}"`);
      const { stdout, stderr } = await run('npm run build');
      assert.doesNotMatch(stdout + stderr, /is not ESM|has been externalized/);
      site = await serve(filesIn(join(folder, 'dist')));
    });
    after(() => site?.close());

    async function visit(t, { query = '', prepare = watchZxing, argument } = {}) {
      const page = await stage.browser.newPage();
      const errors = [];
      page.on('pageerror', ({ message }) => errors.push(message));
      t.after(() => page.close().then(() => assert.deepEqual(errors, [])));
      await page.evaluateOnNewDocument(prepare, argument);
      await page.goto(`${site.origin}/${query}`);
      return page;
    }

    async function bindLink(t) {
      const share = await stage.links.add(summary, { label: 'Bound' });
      const page = await visit(t);
      await (await page.waitForSelector('main input')).focus();
      await page.keyboard.sendCharacter(share.link);
      await waitForText(page, 'Opened: Bound', 'output');
      return { page, share };
    }

    test('opens a bound link with the provider’s settings, and hears shl-open', async (t) => {
      const { page, share } = await bindLink(t);
      await waitForText(page, 'Penicillin');
      assert.deepEqual(
        share.requests.map(({ body }) => body.recipient),
        ['Northside Clinic'],
      );
    });

    test('fills a form so that the app’s own state has the values, and empties it again', async (t) => {
      const { page } = await bindLink(t);
      const stateOf = () => page.$eval('pre', ({ textContent }) => JSON.parse(textContent));
      await waitForText(page, 'Penicillin', 'pre');
      const { allergies, ...person } = await stateOf();
      assert.deepEqual(person, { name: 'Marisol Okonkwo-Example', gender: 'female' });
      assert.match(allergies, /^Penicillin.*\nShellfish.*$/);
      await waitForText(page, 'Metformin', '#medicines');
      await page.$eval('shl-viewer', (viewer) => viewer.clear());
      await until(page, `!document.querySelector('pre').textContent.includes('Penicillin')`);
      assert.deepEqual(await stateOf(), { name: '', gender: '', allergies: '' });
      await until(
        page,
        `!document.querySelector('#medicines').textContent && !document.querySelector('[data-shl^=medications]')`,
      );
    });

    test('scans an image with the WebAssembly in a worker, and shows the PDF behind it', async (t) => {
      const { link } = await stage.links.add(patientShared, { label: 'Scanned' });
      const page = await visit(t);
      const chooser = await find(page, 'input[type=file]');
      await chooser.uploadFile(scratchFile('code.png', png(picture(400, 400, [{ text: link }]))));
      await waitForText(page, 'Opened: Scanned', 'output');
      await until(page, 'window.hasZxing');
      await page.$eval('shl-viewer', (viewer) => void (viewer.expanded = true));
      const text = await find(page, '.sheet canvas + .text');
      assert.match(await text.evaluate(({ textContent }) => textContent), /invented/i);
    });

    test('exports a PDF', needsPoppler, async (t) => {
      const { page } = await bindLink(t);
      const bytes = await page.$eval('shl-viewer', async (viewer) => [
        ...new Uint8Array(await (await viewer.export('pdf')).arrayBuffer()),
      ]);
      assert.match(pdfPages(Buffer.from(bytes)).join(' '), /Marisol.*Penicillin/);
    });

    test('is launched from an EHR', async (t) => {
      const server = await serve((request) => ehr.handle(request) ?? new Response(null, { status: 404 }));
      t.after(server.close);
      const base = `${server.origin}/fhir`;
      const ehr = sandboxEhr({ base, redirectOrigin: site.origin, link: (await stage.links.add(summary)).link });
      const prepare = (html) => addEventListener('load', () => document.body.insertAdjacentHTML('beforeend', html));
      const argument = `<shl-ehr client-id="demo" issuers="${base}"></shl-ehr>`;
      const page = await visit(t, {
        query: `?${new URLSearchParams({ iss: base, launch: 'chart-1' })}`,
        prepare,
        argument,
      });
      await waitForText(page, 'Marisol', 'shl-ehr');
    });

    for (const environment of name === 'react' ? ['jsdom', 'happy-dom'] : []) {
      test(`passes its own tests under Vitest with ${environment}`, async () => {
        assert.match((await run(`npx vitest run --environment ${environment}`)).stdout, /Tests +2 passed/);
      });
    }

    if (!mistake) return;
    test('passes its type check, and fails it on a wrong property or a wrong use of an event', async () => {
      await run('npm run check');
      const path = join(folder, mistake.file);
      const source = readFileSync(path, 'utf8');
      writeFileSync(path, source.replace(mistake.right, mistake.wrong).replace('detail.link', 'detail.lynx'));
      await assert.rejects(run('npm run check'), ({ stdout, stderr }) => {
        assert.match(stdout + stderr, /Type 'number' is not assignable to type 'string/);
        assert.match(stdout + stderr, /'lynx' does not exist on type 'OpenResult'/);
        return true;
      });
    });
  });
}
