import { transform } from 'esbuild';
import { minify as terse } from 'terser';

const FIRST_LOAD = /^(shl|start|record|patient-shared|sections|documents|sanitize|cards|verdict|names)(-core)?$/;

const RUN_AT_ONCE = /^(shl|start|record|sections)(-core)?$/;
// Has Chromium compile a file on another thread as it downloads, rather than each function on its first call.
const COMPILE_HINT = '//# allFunctionsCalledOnLoad';

/** esbuild for every chunk. Terser saves a little more but is slow, so it only goes over the first load of a release build. */
export function minify() {
  return [
    {
      name: 'esbuild',
      renderChunk: (source) =>
        transform(source, { minify: true, target: 'es2022', legalComments: 'none', sourcemap: true }),
    },
    {
      name: 'terser',
      renderChunk(source, { name }) {
        if (!process.env.RELEASE || !FIRST_LOAD.test(name)) return null;
        const format = { preamble: RUN_AT_ONCE.test(name) ? COMPILE_HINT : undefined };
        return terse(source, { module: true, ecma: 2022, compress: { passes: 2 }, format, sourceMap: true });
      },
    },
  ];
}
