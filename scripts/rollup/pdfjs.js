import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const PACKAGE = 'node_modules/pdfjs-dist';

const scriptOf = (name) => readFileSync(`${PACKAGE}/legacy/build/${name}.min.mjs`, 'utf8');

/** Named by its content like any chunk, since pdf.js refuses a worker of another version. Not every server knows `.mjs`. */
const fileOf = (name) => `${name}-${createHash('sha256').update(scriptOf(name)).digest('hex').slice(0, 8)}.js`;

/** Copies pdf.js, which comes minified, beside the chunks, with the files that it fetches for rarer documents. */
export function pdfjs() {
  return {
    name: 'pdfjs',
    resolveId(id) {
      const name = /^pdfjs-dist\/legacy\/build\/(.*)\.mjs$/.exec(id)?.[1];
      return name ? { id: `./pdfjs/${fileOf(name)}`, external: true } : null;
    },
    generateBundle() {
      const copy = (from, name) =>
        this.emitFile({ type: 'asset', fileName: `chunks/pdfjs/${name}`, source: readFileSync(`${PACKAGE}/${from}`) });
      for (const name of ['pdf', 'pdf.worker']) copy(`legacy/build/${name}.min.mjs`, fileOf(name));
      for (const name of readdirSync(`${PACKAGE}/cmaps`)) copy(`cmaps/${name}`, name);
      copy('wasm/openjpeg_nowasm_fallback.js', 'openjpeg_nowasm_fallback.js');
    },
  };
}

/** Writes `src/pdf/generated/worker-source.js`. With `inline` it holds the worker, in the one form that every bundler carries along. */
export function pdfWorkerSource({ inline = false } = {}) {
  const module = resolve('src/pdf/generated/worker-source.js');
  const worker = () => (inline ? { source: scriptOf('pdf.worker') } : { file: fileOf('pdf.worker') });
  return {
    name: 'pdf-worker-source',
    resolveId: (id, importer) => (importer && resolve(importer, '..', id) === module ? module : null),
    load: (id) => (id === module ? `export default ${JSON.stringify(worker())};` : null),
  };
}
