import { ShlError } from '../core/base/error.js';
import type { IssuerDirectory } from '../core/base/types.js';
import { readDirectory } from '../core/card/directory.js';
import { readJsonFile } from './json-file.js';

/** What each `--trust` stands for: URLs, or the content of a directory's file. */
export async function trustOption(values: readonly string[] = []): Promise<(string | IssuerDirectory)[]> {
  const sources = values.map(async (value) => {
    if (/^https?:\/\//i.test(value)) return value.trim().split(/\s+/);
    const json = await readJsonFile(value);
    if (!readDirectory(json)) throw new ShlError('invalid-content', `${value} is not a directory of issuers.`);
    return [json as IssuerDirectory];
  });
  return (await Promise.all(sources)).flat();
}
