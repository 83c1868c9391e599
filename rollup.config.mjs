import minifyTemplates from '@lit-labs/rollup-plugin-minify-html-literals';
import commonjs from '@rollup/plugin-commonjs';
import json from '@rollup/plugin-json';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import esbuild from 'rollup-plugin-esbuild';
import { fingerprint } from './scripts/fingerprint.js';
import { base64Assets } from './scripts/rollup/base64-assets.js';
import { fhirclient, FHIRCLIENT } from './scripts/rollup/fhirclient.js';
import { fhirDefinitions } from './scripts/rollup/fhir-definitions.js';
import { wholeChunks } from './scripts/rollup/chunks.js';
import { licenses } from './scripts/rollup/licenses.js';
import { minify } from './scripts/rollup/minify.js';
import { importableOnServers, withoutNodePaths } from './scripts/rollup/platform.js';
import { scanAssets } from './scripts/rollup/scan-assets.js';
import { hl7Tables } from './scripts/rollup/hl7-tables.js';
import { pdfjs, pdfWorkerSource } from './scripts/rollup/pdfjs.js';
import { isVendored, vendored } from './scripts/rollup/vendored.js';

const { exports, bin } = JSON.parse(readFileSync('package.json', 'utf8'));
const sources = readdirSync('src', { recursive: true }).map((file) => `src/${file.replaceAll('\\', '/')}`);

function sourcesOf(target) {
  const pattern = target.replace(/.*dist\/lib(.*)js$/, 'src$1ts').replace('*', '[^/]+');
  return sources.filter((file) => new RegExp(`^${pattern}$`).test(file));
}

const entryPoints = [...Object.values(exports).map((target) => target.default ?? ''), bin.shl].flatMap(sourcesOf);

const typescript = () => esbuild({ target: 'es2022', sourceMap: false });

const browserPlugins = () => [
  hl7Tables(),
  fhirDefinitions(),
  withoutNodePaths(),
  importableOnServers(),
  scanAssets(),
  base64Assets(),
  pdfjs(),
  pdfWorkerSource(),
  fhirclient(),
  typescript(),
  // Spaces between tags are kept, since they part the words that a screen reader or a selection gets.
  minifyTemplates({ include: 'src/**', options: { minifyOptions: { conservativeCollapse: true } } }),
  nodeResolve({ browser: true }),
  json(),
  commonjs({ include: /node_modules/ }),
  minify(),
];

function onwarn(warning) {
  if (warning.code === 'UNRESOLVED_IMPORT' || warning.code === 'MISSING_EXPORT') throw new Error(warning.message);
}

rmSync('dist', { recursive: true, force: true });

const builds = [
  // For Node and for bundlers: a module for each source file, with dependencies left as imports.
  {
    input: entryPoints,
    external: (id) =>
      /^(?!src\/)[@\w]/.test(id) &&
      !id.startsWith(resolve()) &&
      !id.endsWith('?base64') &&
      id !== FHIRCLIENT &&
      !isVendored(id),
    plugins: [
      vendored(),
      scanAssets({ inline: true }),
      pdfWorkerSource({ inline: true }),
      base64Assets(),
      hl7Tables(),
      fhirDefinitions(),
      fhirclient(),
      typescript(),
    ],
    output: { dir: 'dist/lib', preserveModules: true, preserveModulesRoot: 'src' },
    onwarn,
  },
  // For a script tag: one entry, with everything else in lazy chunks beside it.
  {
    input: { shl: 'src/index.ts' },
    preserveEntrySignatures: 'allow-extension',
    plugins: [...browserPlugins(), licenses()],
    output: {
      dir: 'dist',
      // One mark for the whole build compresses away, where a hash for each chunk would add to the first load.
      chunkFileNames: `chunks/[name]-${fingerprint()}.js`,
      assetFileNames: 'chunks/[name]-[hash][extname]',
      manualChunks: wholeChunks('src/index.ts', {
        record: 'src/elements/viewer/result-pane.ts',
        sections: 'src/views/whole-record.ts',
        documents: 'src/views/documents/index.ts',
        cards: 'src/core/card/open-cards.ts',
        verdict: 'src/views/verdict.ts',
        names: 'src/elements/viewer/code-notes.ts',
        ...Object.fromEntries(['es', 'fr', 'de', 'pt', 'ar'].map((tag) => [tag, `src/locales/${tag}/index.ts`])),
      }),
      onlyExplicitManualChunks: true,
    },
    onwarn,
  },
  // `shl-elements/core` for a page with no bundler.
  {
    input: { core: 'src/core/index.ts' },
    plugins: browserPlugins(),
    output: { dir: 'dist', chunkFileNames: `chunks/core-[name]-${fingerprint()}.js` },
    onwarn,
  },
];

// `--environment LIB` is the quick build for tests that need no browser.
export default process.env.LIB ? builds.slice(0, 1) : builds;
