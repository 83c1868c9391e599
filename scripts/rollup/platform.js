import { createRequire } from 'node:module';

const SHIM = '@lit-labs/ssr-dom-shim';
const { resolve } = createRequire(import.meta.url);

/**
 * Lets `dist/shl.js` be imported where there is no DOM. Lit's Node build does that and runs in browsers too, but it
 * brings a whole DOM shim, of which an import needs only a class to extend.
 */
export function litInNode() {
  return {
    name: 'lit-in-node',
    resolveId(id) {
      if (id === SHIM) return `\0${SHIM}`;
      return /^(lit-html|@lit\/reactive-element)(\/|$)/.test(id) ? { id: resolve(id) } : null;
    },
    load: (id) =>
      id === `\0${SHIM}`
        ? 'export class HTMLElement {}; export const customElements = undefined, CSSStyleSheet = undefined;'
        : null,
  };
}

/** A page has no use for the paths that only Node takes, and with this they fall away as dead code. */
export function withoutNodePaths() {
  return {
    name: 'without-node-paths',
    load: (id) => (/src[\\/]core[\\/]node\.ts$/.test(id) ? 'export const isNode = false, builtIn = undefined;' : null),
  };
}
