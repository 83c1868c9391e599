// Rollup chooses the chunks. This keeps its choice from costing round trips.
import { transform } from 'esbuild';
import { resolve } from 'node:path';

const VIEWER = 'viewer';

/** Keeps what every record needs in one file. Rollup would split off each piece of it that another chunk also uses. */
export function viewerChunk(entry, root) {
  let members;
  function manualChunks(id, { getModuleInfo }) {
    const reach = (start) => {
      const reached = new Set([resolve(start)]);
      for (const each of reached) for (const imported of getModuleInfo(each).importedIds) reached.add(imported);
      return reached;
    };
    if (!members) {
      const first = reach(entry);
      members = new Set([...reach(root)].filter((each) => !first.has(each)));
    }
    return members.has(id) ? VIEWER : undefined;
  }
  return { manualChunks, onlyExplicitManualChunks: true };
}

/**
 * A page may ask for the entry as `shl.js?v=2`. A chunk that imported `shl.js` would then fetch and run it again, maybe
 * from an older release. So the entry leaves what it shares under the address of its folder, and chunks take it from there.
 */
export function sharedByEntry(entry) {
  const shelf = (folder) => `globalThis[Symbol.for(new URL('${folder}${entry}', import.meta.url))]`;
  const fields = (names, order) => names.replace(/([\w$]+) as ([\w$]+)/g, order);
  return {
    name: 'shared-by-entry',
    renderChunk(code, { fileName, exports, facadeModuleId }) {
      const imported = new RegExp(`^import (?:\\{(.*)\\} from )?'\\.\\./${entry}';$`, 'm');
      // Each line keeps its place, so the source map holds.
      const take = (_, names) => (names ? `const {${fields(names, '$1: $2')}} = ${shelf('../')};` : '');
      if (fileName !== entry) return { code: code.replace(imported, take), map: null };
      const own = this.getModuleInfo(facadeModuleId).exports;
      const leave = (_, names) => {
        const isOwn = (name) => own.includes(name.replace(/.* as /, ''));
        return `${shelf('./')} ??= {${fields(names, '$2: $1')}}; export { ${names.split(', ').filter(isOwn)} };`;
      };
      return exports.length ? { code: code.replace(/^export \{ (.*) \};$/m, leave), map: null } : null;
    },
  };
}

/** A browser learns what a chunk imports only once that has come. This has it fetch them all together. */
export function withoutWaterfalls() {
  return {
    name: 'without-waterfalls',
    renderDynamicImport({ getTargetChunkImports }) {
      const needed = getTargetChunkImports()?.filter(({ chunk }) => chunk && !chunk.isEntry) ?? [];
      // Should one fail, the import that needs it fails too, and reports it.
      const fetches = needed.map(({ resolvedImportPath }) => `import(${resolvedImportPath}).catch(() => {})`);
      return fetches.length ? { left: `(${fetches}, import(`, right: '))' } : null;
    },
  };
}

/** Has Chromium compile a file on another thread as it downloads, rather than each function on its first call. */
const COMPILE_HINT = '//# allFunctionsCalledOnLoad';

export function minify() {
  return {
    name: 'minify',
    renderChunk(source, { name }) {
      const banner = name === VIEWER || name === 'shl' ? COMPILE_HINT : '';
      return transform(source, { minify: true, target: 'es2022', legalComments: 'none', sourcemap: true, banner });
    },
  };
}
