import { readFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { prebundle } from './prebundle.js';

const copied = (id) => readFileSync(`node_modules/${id.replace(/mjs$/, 'min.mjs')}`, 'utf8');
const bundled = (id) =>
  prebundle({
    stdin: { contents: `export * from '${id}';`, resolveDir: '.' },
    external: ['fflate'],
    format: 'esm',
    target: 'es2022',
    minify: true,
    legalComments: 'none',
  });

/** Packages that install tens of megabytes of other builds and source maps beside the one file that we use. */
const VENDORED = {
  'pdfjs-dist/legacy/build/pdf.mjs': ['pdfjs', copied],
  'pdfjs-dist/legacy/build/pdf.worker.mjs': ['pdfjs-worker', copied],
  '@cantoo/pdf-lib': ['pdf-lib', bundled],
  '@cantoo/fontkit': ['fontkit', bundled],
  'libphonenumber-js/min': ['libphonenumber', bundled],
  'zxing-wasm/reader': ['zxing-reader', bundled],
};

export const isVendored = (id) => Object.hasOwn(VENDORED, id);

/** Puts that one file in `dist/lib/vendor`, so that the package need not be installed. */
export function vendored() {
  const fileOf = (id) => `vendor/${VENDORED[id][0]}.js`;
  return {
    name: 'vendored',
    resolveId(id, importer) {
      if (!isVendored(id)) return null;
      // `dist/lib` has the folders of `src`.
      return { id: relative(dirname(importer), `src/${fileOf(id)}`).replaceAll('\\', '/'), external: true };
    },
    async generateBundle() {
      for (const [id, [, sourceOf]] of Object.entries(VENDORED)) {
        this.emitFile({ type: 'asset', fileName: fileOf(id), source: await sourceOf(id) });
      }
    },
  };
}
