// Holds the oldest browsers that we support. What is newer must be listed here, with the reason why it does no harm.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import ts from 'typescript';
import { FLOOR, newerInScript, newerInStyles, newerInTyped, stylesIn } from '../support/browser-floor.js';
import { scratchFile } from '../support/cli.js';

/** By file, so that a second use has to be looked at too. */
const HARMLESS_IN_SOURCE = {
  'src/elements/ehr/pinned-warning.ts': ['HTMLElement.popover', 'HTMLElement.togglePopover'], // Has a fallback.
  'src/share/prepare-link.ts': ['Intl.Segmenter', 'Segmenter.segment', 'Segments.containing'], // Has a fallback.
  // Called only where they exist.
  'src/scan/frame-loop.ts': ['HTMLVideoElement.cancelVideoFrameCallback', 'HTMLVideoElement.requestVideoFrameCallback'],
  'src/scan/camera.ts': ['HTMLVideoElement.playsInline', 'MediaStreamTrack.getCapabilities'],
  // Hints, which an older browser ignores.
  'src/elements/kiosk/photo-taker.ts': ['HTMLVideoElement.playsInline'],
  'src/scan/bitmap-reader.ts': ['OffscreenCanvasRenderingContext2D.imageSmoothingQuality'],
  'src/views/documents/tiff-document.ts': ['CanvasRenderingContext2D.imageSmoothingQuality'],
};

const HARMLESS_IN_STYLES = [
  /^(:has|box-decoration-break|break-after: avoid|cursor: \w+)$/, // Finishing touches.
  /^(content-visibility|contain-intrinsic-|overflow-clip-margin)/, // A saving of time, and a width for parents that shrink to fit.
  /^forced-color-adjust/, // Safari has no forced colours.
  /^print-color-adjust/, // Beside its prefixed form.
  /^:popover-open$/, // Only asked about.
];

const HARMLESS_IN_BUILD = [
  /^\.(adopt|grow|resize|take|toArray|use)$/, // Methods of ours or a library's, with the name of a newer built-in.
  /^(\.fromBase64|\.toBase64|Uint8Array\.fromBase64|Error\.captureStackTrace|Symbol\.dispose|Intl\.Segmenter)$/, // Tested for.
];

const unexcused = (found, excuses) => [...new Set(found)].filter((name) => !excuses.some((each) => each.test(name)));
const withFindings = (entries) => Object.fromEntries(entries.filter(([, found]) => found.length));

const { options, fileNames } = ts.parseJsonConfigFileContent(JSON.parse(readFileSync('tsconfig.json')), ts.sys, '.');
const sample = scratchFile(
  'sample.ts',
  `AbortSignal.any([]); URL.canParse(''); [1].at(0); document.body.checkVisibility(); new Highlight();
   Object.assign(document.body, { popover: 'auto' }); ({ showPopover() {} }).showPopover();
   async () => { for await (const chunk of new ReadableStream()); };`,
);
const program = ts.createProgram([...fileNames, sample], options);
const newerIn = (name) => [...new Set(newerInTyped(program.getSourceFile(name), program.getTypeChecker()))].sort();
const sources = fileNames.filter((name) => !name.startsWith('src/cli/'));

test('the check finds what is newer, and passes what is not', () => {
  assert.deepEqual(newerIn(sample), [
    'AbortSignal.any',
    'Element.checkVisibility',
    'HTMLElement.popover',
    'Highlight',
    'ReadableStream.@@asyncIterator',
    'URL.canParse',
  ]);
  assert.deepEqual(newerInScript('Object.groupBy(a); Object.hasOwn(a); a.union(b); a.at(0); /[a--b]/v'), [
    'Object.groupBy',
    '.union',
    'syntax',
  ]);
  assert.deepEqual(
    newerInStyles('a:state(on) { field-sizing: content; color: light-dark(red, blue); b { top: 0; } }'),
    ['field-sizing', 'field-sizing: content', 'light-dark()', ':state', 'nesting'],
  );
});

test('our source uses no newer built-in without a reason', () => {
  assert.deepEqual(withFindings(sources.map((name) => [name, newerIn(name)])), HARMLESS_IN_SOURCE);
});

test('our styles need nothing newer, and only the theme, which has a fallback, uses light-dark()', () => {
  const inFile = (name) => stylesIn(program.getSourceFile(name)).flatMap(newerInStyles);
  const found = sources.map((name) => [name, unexcused(inFile(name), HARMLESS_IN_STYLES)]);
  assert.deepEqual(withFindings(found), { 'src/views/theme.ts': ['light-dark()'] });
});

test('the built scripts, with the libraries in them, need nothing newer', () => {
  const scripts = readdirSync('dist', { recursive: true }).filter((name) => /^(?!lib\b).*\.js$/.test(name));
  assert.ok(scripts.length > 20);
  const found = scripts.map((name) => {
    const newer = newerInScript(readFileSync(`dist/${name}`, 'utf8'));
    // pdf.js brings polyfills, so its names say nothing. old-browser.slow.test.js runs it without the built-ins.
    return [name, unexcused(newer, name.includes('pdfjs') ? [/^(?!syntax$)/] : HARMLESS_IN_BUILD)];
  });
  assert.deepEqual(withFindings(found), {});
});

test('the manual states this floor', () => {
  const floor = `Safari ${FLOOR.safari}, Chrome and Edge ${FLOOR.chrome}, and Firefox ${FLOOR.firefox}`;
  assert.ok(readFileSync('docs/dependencies.md', 'utf8').replace(/\s+/g, ' ').includes(floor));
});
