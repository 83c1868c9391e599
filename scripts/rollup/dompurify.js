import { build } from 'esbuild';
import { readFileSync } from 'node:fs';

const PACKAGE = 'node_modules/dompurify';

/**
 * DOMPurify's default lists of tags and attributes are a quarter of its size, and we pass much shorter ones of our own.
 * An empty list can only refuse more. `#text` is not among them.
 */
const withoutDefaultLists = {
  name: 'without-default-lists',
  setup: ({ onLoad }) =>
    onLoad({ filter: /dompurify.src.(tags|attrs)\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/freeze\(\[\n[^\]]*\]/g, 'freeze([]'),
      loader: 'ts',
    })),
};

/** Compiles DOMPurify's own source for today's browsers, which is smaller than its build for much older ones. */
export function dompurify() {
  return {
    name: 'dompurify',
    resolveId: (id) => (id === 'dompurify' ? '\0dompurify' : null),
    async load(id) {
      if (id !== '\0dompurify') return null;
      const VERSION = JSON.stringify(JSON.parse(readFileSync(`${PACKAGE}/package.json`, 'utf8')).version);
      const options = { bundle: true, format: 'esm', target: 'es2022', write: false, define: { VERSION } };
      const entryPoints = [`${PACKAGE}/src/purify.ts`];
      return (await build({ entryPoints, plugins: [withoutDefaultLists], ...options })).outputFiles[0].text;
    },
  };
}
