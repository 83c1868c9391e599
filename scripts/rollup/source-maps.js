import { basename } from 'node:path';

const isOurs = (source) => /^(\.\.\/)+src\//.test(source);

/**
 * Keeps a source map for each file that has code of ours, with our source in it. That of the dependencies would add
 * megabytes to every install, and is on npm. The maps must be made `hidden`, since this points to those that stay.
 */
export function ownSourceMaps() {
  return {
    name: 'own-source-maps',
    generateBundle(_, bundle) {
      for (const chunk of Object.values(bundle).filter(({ type }) => type === 'chunk')) {
        const name = `${chunk.fileName}.map`;
        const map = JSON.parse(bundle[name].source);
        if (!map.sources.some(isOurs)) {
          delete bundle[name];
          continue;
        }
        map.sourcesContent = map.sources.map((source, at) => (isOurs(source) ? map.sourcesContent[at] : null));
        bundle[name].source = JSON.stringify(map);
        chunk.code += `//# sourceMappingURL=${basename(name)}\n`;
      }
    },
  };
}
