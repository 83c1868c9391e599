import { resolve } from 'node:path';
import { START } from './steps.js';

/**
 * Gives each step of showing a record its own chunk, of everything that it needs beyond the steps before it. Left alone,
 * Rollup splits off every piece that two chunks share, and small files compress badly.
 *
 * What `core` can reach goes in a second chunk beside each, so that `dist/core.js` shares it without loading Lit.
 *
 * No chunk may import `entry`: a page that asks for `shl.js?v=1` would fetch and run it again under its plain name.
 */
export function chunksByStep({ entry, core, steps }) {
  let chunkOf;
  return (id, { getModuleInfo }) => {
    chunkOf ??= assign({ entry, core, steps }, getModuleInfo);
    return chunkOf.get(id);
  };
}

function assign({ entry, core, steps }, getModuleInfo) {
  const reach = (roots, { lazily = false } = {}) => {
    const reached = new Set(roots);
    for (const id of reached) {
      const { importedIds, dynamicallyImportedIds } = getModuleInfo(id);
      for (const imported of [...importedIds, ...(lazily ? dynamicallyImportedIds : [])]) reached.add(imported);
    }
    return reached;
  };
  const first = reach([resolve(entry)]);
  const ofCore = reach([resolve(core)], { lazily: true });
  const loadedLater = [...first].flatMap((id) => getModuleInfo(id).dynamicallyImportedIds);
  const neededLater = reach(loadedLater, { lazily: true });

  const chunkOf = new Map();
  for (const id of first) chunkOf.set(id, ofCore.has(id) ? `${START}-core` : neededLater.has(id) ? START : undefined);
  for (const { name, root } of steps) {
    for (const id of reach([root].flat().map((file) => resolve(file)))) {
      if (!chunkOf.has(id)) chunkOf.set(id, ofCore.has(id) ? `${name}-core` : name);
    }
  }
  return chunkOf;
}

/**
 * The script-tag entry has defined every element before a chunk can load. Were a chunk to import a definition, that
 * element would have to leave the entry, and the names of all the chunks that it loads would go with it.
 */
export function definedByEntry(entry) {
  const DEFINED = '\0defined';
  const isDefinition = (id) => /[\\/]define\.[jt]s$/.test(id);
  return {
    name: 'defined-by-entry',
    resolveId: (id, importer) =>
      isDefinition(id) && importer !== resolve(entry) && !isDefinition(importer) ? DEFINED : null,
    load: (id) => (id === DEFINED ? 'export {};' : null),
  };
}

/** A browser learns what a chunk imports only once that has come. This has it fetch a step's two chunks together. */
export function withoutWaterfalls() {
  return {
    name: 'without-waterfalls',
    renderDynamicImport({ targetChunk, getTargetChunkImports }) {
      const half = getTargetChunkImports()?.find(({ chunk }) => chunk?.name === `${targetChunk.name}-core`);
      // Should the half fail, the import that needs it fails too, and reports it.
      return half ? { left: `(import(${half.resolvedImportPath}).catch(() => {}), import(`, right: '))' } : null;
    },
  };
}
