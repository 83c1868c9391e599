import { ShlError } from '../core/base/error.js';
import type { IssuerDirectory } from '../core/base/types.js';
import { readDirectory } from '../core/card/directory.js';
import type { TerminologySource } from '../core/codes/source.js';
import { fhirServer } from '../core/codes/sources/fhir-server.js';
import { readJsonFile } from './argument-input.js';

/** The server that `--terminology` names. Its credentials come from the environment, where other users cannot see them. */
export function terminologyServer(url: string): TerminologySource {
  const authorization = process.env.SHL_TERMINOLOGY_AUTH;
  return fhirServer(url, { headers: authorization ? { authorization } : undefined });
}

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
