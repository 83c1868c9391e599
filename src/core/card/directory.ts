import { isObject, objectsOf, stringOf, type JsonObject } from '../base/json.js';
import type { IssuerDirectory } from '../base/types.js';
import type { Documents } from './documents.js';

const MAX_AGE = 60 * 60_000;

/** What a trusted directory says of one issuer. */
export interface Listing {
  name?: string;
  /** The issuer's main URL, where this one is an alias. */
  canonical?: string;
  /** From a snapshot, as are `lists` and `retrievedAt`. */
  keys: JsonObject[];
  lists: JsonObject[];
  retrievedAt?: Date;
}

type Directory = Map<string, Listing>;

export interface Lookup {
  /** The newest snapshot first. */
  listings: Listing[];
  /** Whether every directory could be read. */
  isComplete: boolean;
}

/** Looks an issuer up by its exact URL. */
export async function lookUpIssuer(
  issuer: string,
  trust: readonly (string | IssuerDirectory)[],
  documents: Documents,
): Promise<Lookup> {
  const directories = await Promise.all(
    trust.map(async (source) =>
      typeof source === 'string'
        ? documents.get({ url: source, read: readDirectory, maxAge: MAX_AGE, configured: true })
        : readDirectory(source),
    ),
  );
  const timeOf = ({ retrievedAt }: Listing): number => retrievedAt?.getTime() ?? 0;
  return {
    listings: directories.flatMap((directory) => directory?.get(issuer) ?? []).sort((a, b) => timeOf(b) - timeOf(a)),
    isComplete: directories.every(Boolean),
  };
}

/** Reads the VCI's list of issuers or its snapshot. Gives `undefined` for anything else. */
export function readDirectory(json: unknown): Directory | undefined {
  if (!isObject(json)) return undefined;
  const { participating_issuers: list, issuerInfo: snapshot, time } = json;
  if (!Array.isArray(list) && !Array.isArray(snapshot)) return undefined;
  const entries = [...objectsOf(list).map((issuer): JsonObject => ({ issuer })), ...objectsOf(snapshot)];
  const directory: Directory = new Map();
  for (const { issuer, keys, crls, lastRetrieved } of entries) {
    if (!isObject(issuer) || typeof issuer.iss !== 'string') continue;
    const retrievedAt = new Date(stringOf(lastRetrieved) ?? stringOf(time) ?? NaN);
    directory.set(issuer.iss, {
      name: stringOf(issuer.name),
      canonical: stringOf(issuer.canonical_iss),
      keys: objectsOf(keys),
      lists: objectsOf(crls),
      retrievedAt: Number.isNaN(retrievedAt.getTime()) ? undefined : retrievedAt,
    });
  }
  for (const listing of directory.values()) listing.name ??= directory.get(listing.canonical ?? '')?.name;
  return directory;
}
