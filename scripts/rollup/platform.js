/** A page has no use for the paths that only Node takes, and with this they fall away as dead code. */
export function withoutNodePaths() {
  return {
    name: 'without-node-paths',
    load: (id) =>
      /src[\\/]core[\\/]base[\\/]node\.ts$/.test(id) ? 'export const isNode = false, builtIn = undefined;' : null,
  };
}

/**
 * Lit's browser build needs a few globals as it loads. A server that imports `dist/shl.js` is lent them for that moment,
 * and they are gone again before any of its own code runs.
 */
export function importableOnServers() {
  return {
    name: 'importable-on-servers',
    intro: ({ name }) =>
      name === 'shl'
        ? `const lentGlobals = globalThis.document ? {} : { HTMLElement: class {}, CSSStyleSheet: class {}, document: { createTreeWalker() {} } };
           Object.assign(globalThis, lentGlobals);`
        : '',
    outro: ({ name }) => (name === 'shl' ? 'for (const name in lentGlobals) delete globalThis[name];' : ''),
  };
}
