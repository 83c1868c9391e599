import { transform } from 'esbuild';
import { minify as terse } from 'terser';

const FIRST_LOAD = ['shl', 'record', 'sections', 'documents', 'sanitize', 'cards', 'verdict', 'names'];

const RUN_AT_ONCE = ['shl', 'record'];
// Has Chromium compile a file on another thread as it downloads, rather than each function on its first call.
const COMPILE_HINT = '//# allFunctionsCalledOnLoad\n';

/** esbuild for every chunk. Terser saves a little more but is slow, so it only goes over the first load of a release build. */
export function minify() {
  return {
    name: 'minify',
    async renderChunk(source, { name }) {
      const { code } = await transform(source, { minify: true, target: 'es2022', legalComments: 'none' });
      const isTersed = process.env.RELEASE && FIRST_LOAD.includes(name);
      const smallest = isTersed
        ? (await terse(code, { module: true, ecma: 2022, compress: { passes: 2 } })).code
        : code;
      return (RUN_AT_ONCE.includes(name) ? COMPILE_HINT : '') + smallest;
    },
  };
}
