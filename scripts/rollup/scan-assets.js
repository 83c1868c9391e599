import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { prebundle } from './prebundle.js';
import { integrityOf } from './integrity.js';

const FOLDER = resolve('src/scan/generated');
const WASM = createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm');

let bundled;
function workerSource() {
  const options = { minify: true, format: 'iife', target: 'es2022', legalComments: 'none' };
  return (bundled ??= prebundle({ ...options, entryPoints: ['src/scan/worker.ts'] }));
}

/**
 * Writes the modules that `src/scan/generated` declares. For a script tag, the worker and the WebAssembly are files
 * beside the chunks. With `inline` they are text in lazy modules, the one form that every bundler carries along.
 */
export function scanAssets({ inline = false } = {}) {
  const modules = {
    'worker-source.js': async () => `export default ${JSON.stringify(await workerSource())};`,
    'worker-url.js': async (urlOf) =>
      `export default ${inline ? 'undefined' : urlOf('scan-worker.js', await workerSource())};`,
    'zxing-binary.js': (urlOf) =>
      inline
        ? `import { fromBase64 } from '../../core/base/bytes.js';
           export default async () => fromBase64('${readFileSync(WASM, 'base64')}').buffer;`
        : `export default async () => {
             const options = { integrity: '${integrityOf(readFileSync(WASM))}' };
             return (await fetch(${urlOf('zxing.wasm', readFileSync(WASM))}, options)).arrayBuffer();
           };`,
  };
  const nameOf = (id) => Object.keys(modules).find((name) => id === resolve(FOLDER, name));
  return {
    name: 'scan-assets',
    resolveId(source, importer) {
      const id = importer && resolve(importer, '..', source);
      return id && nameOf(id) ? id : null;
    },
    load(id) {
      const urlOf = (name, source) => `import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'asset', name, source })}`;
      return modules[nameOf(id)]?.(urlOf);
    },
  };
}
