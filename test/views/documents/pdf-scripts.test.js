// GHSA-hq66-cqwq-w95j lets a PDF's script run in the page, where pdf.js has scripting on. We never turn it on.
import { PDFDocument, PDFString } from '@cantoo/pdf-lib';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { openIn, pdfIsDrawn, shown } from '../../support/acting.js';
import { startStage } from '../../support/browser.js';

const SCRIPT = 'globalThis.hasRun = true; app.alert("ran");';

/** A script for each of the moments at which a reader runs one: on opening, on showing a page, and on a click. */
async function scriptedPdf() {
  const pdf = await PDFDocument.create();
  const { context, catalog } = pdf;
  const action = () => context.obj({ S: 'JavaScript', JS: PDFString.of(SCRIPT) });
  const page = pdf.addPage([300, 300]);
  page.drawText('A letter', { x: 20, y: 250 });
  pdf.addJavaScript('start', SCRIPT);
  catalog.set(context.obj('OpenAction'), action());
  page.node.set(context.obj('AA'), context.obj({ O: action() }));
  page.node.addAnnot(context.register(context.obj({ Subtype: 'Link', Rect: [0, 0, 300, 300], A: action() })));
  return pdf.save();
}

const stage = await startStage();
after(stage.close);

test('a PDF’s scripts are not run, even on a page with no content security policy', async () => {
  const bytes = await scriptedPdf();
  const parsed = await getDocument({ data: bytes.slice(), verbosity: 0 }).promise;
  assert.deepEqual(Object.values(await parsed.getJSActions()), [[SCRIPT], [SCRIPT]], 'pdf.js must see the scripts');
  await parsed.destroy();

  const page = await stage.visit('<shl-viewer expanded></shl-viewer>');
  const dialogs = [];
  page.on('dialog', (dialog) => (dialogs.push(dialog.message()), dialog.dismiss()));
  const attachment = { contentType: 'application/pdf', data: Buffer.from(bytes).toString('base64') };
  await openIn(page, { resourceType: 'DocumentReference', status: 'current', content: [{ attachment }] });
  await pdfIsDrawn(page);
  const sheet = await shown(page, '.sheet:not(.blank)');
  await sheet.click();

  const layers = await sheet.evaluate(({ children }) => [...children].map((each) => each.className || each.localName));
  assert.deepEqual(layers, ['canvas', 'text']);
  const ran = await Promise.all([page, ...page.workers()].map((scope) => scope.evaluate('!!globalThis.hasRun')));
  assert.deepEqual({ ran, dialogs, errors: page.errors }, { ran: [false, false], dialogs: [], errors: [] });
});

test('pdf.js’s scripting is neither shipped nor asked for', () => {
  const filesWith = (folder, ending, pattern) =>
    readdirSync(folder, { recursive: true }).filter(
      (name) => name.endsWith(ending) && pattern.test(readFileSync(`${folder}/${name}`, 'utf8')),
    );
  const ENGINE = /QuickJSSandbox|PDFScriptingManager/;
  assert.ok(filesWith('node_modules/pdfjs-dist/legacy', '.mjs', ENGINE).length >= 2, 'These are still its names');
  assert.deepEqual(filesWith('dist', '.js', ENGINE), []);
  assert.deepEqual(filesWith('src', '.ts', /enableScripting|enableXfa|AnnotationLayer|XfaLayer|JSActions/), []);
});
