import { existsSync } from 'node:fs';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { ShlError } from '../core/base/error.js';
import type { KeySet, RevocationList } from '../core/card/issue/index.js';
import { readJsonFile } from './argument-input.js';

/** The folder that an issuer publishes at its URL: public keys and revocation lists, and nothing secret. */
export class IssuerSite {
  readonly keysPath: string;

  constructor(private readonly folder: string) {
    this.keysPath = join(folder, '.well-known', 'jwks.json');
  }

  holds(path: string): boolean {
    const inside = relative(this.folder, path);
    return inside.split(sep)[0] !== '..' && !isAbsolute(inside);
  }

  listPath(kid: string): string {
    return join(this.folder, '.well-known', 'crl', `${encodeURIComponent(kid)}.json`);
  }

  async keys(): Promise<KeySet> {
    const json = existsSync(this.keysPath) ? await readJsonFile(this.keysPath) : { keys: [] };
    if (!Array.isArray(json.keys)) throw new ShlError('invalid-content', `${this.keysPath} is not a key set.`);
    return json as unknown as KeySet;
  }

  async list(kid: string): Promise<RevocationList | undefined> {
    const path = this.listPath(kid);
    return existsSync(path) ? ((await readJsonFile(path)) as unknown as RevocationList) : undefined;
  }

  /** The list goes first, so that a key never announces one that is not there yet. */
  async publish({ jwks, list }: { jwks: KeySet; list?: RevocationList }): Promise<void> {
    if (list) await replace(this.listPath(list.kid), list);
    await replace(this.keysPath, jwks);
  }
}

/** In one step, since a server may be reading the file. */
async function replace(path: string, json: unknown): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  await mkdir(dirname(path), { recursive: true });
  await writeFile(draft, `${JSON.stringify(json, undefined, 2)}\n`);
  await rename(draft, path);
}
