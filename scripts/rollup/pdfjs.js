import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const PACKAGE = 'node_modules/pdfjs-dist';

/** Copies pdf.js, which comes minified, beside the chunks, with the files that it fetches for rarer documents. */
export function pdfjs() {
  return {
    name: 'pdfjs',
    resolveId(id) {
      const name = /^pdfjs-dist\/legacy\/build\/(.*)\.mjs$/.exec(id)?.[1];
      return name ? { id: `./pdfjs/${name}.js`, external: true } : null;
    },
    generateBundle() {
      const copy = (from, name) =>
        this.emitFile({ type: 'asset', fileName: `chunks/pdfjs/${name}`, source: readFileSync(`${PACKAGE}/${from}`) });
      // Not every server knows the type of `.mjs`.
      for (const name of ['pdf', 'pdf.worker']) copy(`legacy/build/${name}.min.mjs`, `${name}.js`);
      for (const name of readdirSync(`${PACKAGE}/cmaps`)) copy(`cmaps/${name}`, name);
      copy('wasm/openjpeg_nowasm_fallback.js', 'openjpeg_nowasm_fallback.js');
    },
  };
}

/** Writes `src/pdf/generated/worker-source.js`. With `inline` it holds the worker, in the one form that every bundler carries along. */
export function pdfWorkerSource({ inline = false } = {}) {
  const module = resolve('src/pdf/generated/worker-source.js');
  const source = () => JSON.stringify(readFileSync(`${PACKAGE}/legacy/build/pdf.worker.min.mjs`, 'utf8'));
  return {
    name: 'pdf-worker-source',
    resolveId: (id, importer) => (importer && resolve(importer, '..', id) === module ? module : null),
    load: (id) => (id === module ? `export default ${inline ? source() : 'undefined'};` : null),
  };
}
