// Public sample files are not ours to ship. Tests that read them skip where the folder is absent.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = process.env.SHL_SAMPLES ?? fileURLToPath(new URL('../../../shared/samples', import.meta.url));

/** Options for `test` or `describe`. */
export const needsSamples = { skip: !existsSync(ROOT) && 'the public samples are absent' };

const samplePath = (name) => join(ROOT, name);
export const sampleBytes = (name) => readFileSync(samplePath(name));
export const sampleText = (name) => sampleBytes(name).toString('utf8');
export const sampleJson = (name) => JSON.parse(sampleText(name));

export function sampleFiles(folder, pattern = /\.json$/) {
  if (needsSamples.skip) return [];
  return readdirSync(samplePath(folder), { recursive: true })
    .map((file) => `${folder}/${file}`)
    .filter((file) => pattern.test(file))
    .sort();
}
