import { transform } from 'esbuild';
import { minify as terse } from 'terser';
import { START, STEPS } from './steps.js';

// The entry and the sanitiser are not steps, so the build checks that their names still hold.
const FIRST_LOAD = [
  { name: 'shl', runsAtOnce: true },
  { name: 'sanitize' },
  { name: START, runsAtOnce: true },
  ...STEPS,
];

const isChunkOf = (step, chunk) => [step.name, `${step.name}-core`].includes(chunk.name);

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
      renderChunk(source, chunk) {
        const step = FIRST_LOAD.find((each) => isChunkOf(each, chunk));
        if (!process.env.RELEASE || !step) return null;
        const format = { preamble: step.runsAtOnce ? COMPILE_HINT : undefined };
        return terse(source, { module: true, ecma: 2022, compress: { passes: 2 }, format, sourceMap: true });
      },
      generateBundle(_, bundle) {
        const lost = FIRST_LOAD.find((step) => !Object.values(bundle).some((chunk) => isChunkOf(step, chunk)));
        if (lost) this.error(`No chunk is named ${lost.name}, so that part of the first load would not be minified`);
      },
    },
  ];
}
