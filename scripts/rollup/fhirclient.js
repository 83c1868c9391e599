import { prebundle } from './prebundle.js';

/** The name that our source imports it by. */
export const FHIRCLIENT = 'fhirclient:browser';

// Polyfills that no supported browser needs, and a logger that would write tokens to the console when switched on.
const LEFT_OUT = /^(cross-fetch|isomorphic-webcrypto|debug)$/;
const NOTHING = 'const nothing = () => nothing; nothing.extend = nothing; module.exports = nothing;';

const leaveOut = {
  name: 'leave-out',
  setup(bundler) {
    bundler.onResolve({ filter: LEFT_OUT }, () => ({ path: 'nothing', namespace: 'left-out' }));
    bundler.onLoad({ filter: /./, namespace: 'left-out' }, () => ({ contents: NOTHING }));
  },
};

/**
 * Builds fhirclient's browser half into both of our builds. As a dependency it would install React Native for every
 * user, by way of `isomorphic-webcrypto`, which `overrides` in package.json spares us too.
 */
export function fhirclient() {
  return {
    name: 'fhirclient',
    resolveId: (id) => (id === FHIRCLIENT ? '\0fhirclient' : null),
    async load(id) {
      if (id !== '\0fhirclient') return null;
      const stdin = {
        contents: `import adapter from 'fhirclient/lib/adapters/BrowserAdapter.js'; export const BrowserAdapter = adapter.default ?? adapter;`,
        resolveDir: '.',
      };
      return prebundle({ stdin, format: 'esm', define: { FHIRCLIENT_PURE: 'true' }, plugins: [leaveOut] });
    },
  };
}
