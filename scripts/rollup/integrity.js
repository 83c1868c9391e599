import { createHash } from 'node:crypto';

export const integrityOf = (content) => `sha384-${createHash('sha384').update(content).digest('base64')}`;

/** Writes `integrity.json`: the Subresource Integrity hash of each file that a page may load, by its path in `dist`. */
export function integrity() {
  return {
    name: 'integrity',
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        const loaded = Object.keys(bundle).filter((file) => /^chunks\/|\.js$/.test(file) && !file.endsWith('.map'));
        const hashes = loaded.sort().map((file) => [file, integrityOf(bundle[file].code ?? bundle[file].source)]);
        const source = `${JSON.stringify(Object.fromEntries(hashes), null, 2)}\n`;
        this.emitFile({ type: 'asset', fileName: 'integrity.json', source });
      },
    },
  };
}
