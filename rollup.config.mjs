import minifyTemplates from '@lit-labs/rollup-plugin-minify-html-literals';
import commonjs from '@rollup/plugin-commonjs';
import json from '@rollup/plugin-json';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { chmodSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import esbuild from 'rollup-plugin-esbuild';
import { base64Assets } from './scripts/rollup/base64-assets.js';
import { fhirclient, FHIRCLIENT } from './scripts/rollup/fhirclient.js';
import { fhirDefinitions } from './scripts/rollup/fhir-definitions.js';
import { minify, sharedByEntry, viewerChunk, withoutWaterfalls } from './scripts/rollup/chunks.js';
import { integrity } from './scripts/rollup/integrity.js';
import { licenses } from './scripts/rollup/licenses.js';
import { importableOnServers, withoutNodePaths } from './scripts/rollup/platform.js';
import { scanAssets } from './scripts/rollup/scan-assets.js';
import { ownSourceMaps } from './scripts/rollup/source-maps.js';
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

const typescript = () => esbuild({ target: 'es2022' });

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
];

function onwarn(warning) {
  if (warning.code === 'UNRESOLVED_IMPORT' || warning.code === 'MISSING_EXPORT') throw new Error(warning.message);
}

/** For a page with no bundler: an entry that needs no other file to start, with everything else in chunks beside it. */
const forPages = (name, input, plugins = [], output = {}) => ({
  input: { [name]: input },
  preserveEntrySignatures: 'allow-extension',
  plugins: [
    ...browserPlugins(),
    sharedByEntry(`${name}.js`),
    withoutWaterfalls(),
    minify(),
    ...plugins,
    ownSourceMaps(),
  ],
  output: {
    dir: 'dist',
    sourcemap: 'hidden',
    // Some file systems and stores ignore case.
    hashCharacters: 'base36',
    chunkFileNames: 'chunks/[name]-[hash].js',
    assetFileNames: 'chunks/[name]-[hash][extname]',
    ...output,
  },
  onwarn,
});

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
      // In a clone, `npx shl` links to the file once, and a later build replaces it.
      { name: 'executable', writeBundle: () => chmodSync(bin.shl, 0o755) },
    ],
    output: { dir: 'dist/lib', preserveModules: true, preserveModulesRoot: 'src' },
    onwarn,
  },
  forPages('core', 'src/core/index.ts'),
  forPages(
    'shl',
    'src/index.ts',
    [licenses(), integrity()],
    viewerChunk('src/index.ts', 'src/elements/viewer/result-pane.ts'),
  ),
];

// `--environment LIB` is the quick build for tests that need no browser.
export default process.env.LIB ? builds.slice(0, 1) : builds;
