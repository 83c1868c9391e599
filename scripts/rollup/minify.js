import { transform } from 'esbuild';
import { minify as terse } from 'terser';

const FIRST_LOAD = ['shl', 'record', 'paperwork', 'sanitize', 'cards', 'verdict', 'names'];

/** esbuild for every chunk. Terser saves a little more but is slow, so it only goes over the first load of a release build. */
export function minify() {
  return {
    name: 'minify',
    async renderChunk(source, { name }) {
      const { code } = await transform(source, { minify: true, target: 'es2022', legalComments: 'none' });
      return process.env.RELEASE && FIRST_LOAD.includes(name)
        ? (await terse(code, { module: true, ecma: 2022, compress: { passes: 2 } })).code
        : code;
    },
  };
}
