import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const integrityOf = (content) => `sha384-${createHash('sha384').update(content).digest('base64')}`;

/** Writes `integrity.json`: the Subresource Integrity hash of each file that a page may load, by its path in `dist`. */
export function integrity() {
  return {
    name: 'integrity',
    writeBundle({ dir }) {
      const files = readdirSync(dir, { recursive: true }).map((file) => file.replaceAll('\\', '/'));
      const loaded = files.filter(
        (file) => /^chunks\/|^\w+\.js$/.test(file) && !file.endsWith('.map') && statSync(join(dir, file)).isFile(),
      );
      const hashes = loaded.sort().map((file) => [file, integrityOf(readFileSync(join(dir, file)))]);
      writeFileSync(join(dir, 'integrity.json'), `${JSON.stringify(Object.fromEntries(hashes), null, 2)}\n`);
    },
  };
}
