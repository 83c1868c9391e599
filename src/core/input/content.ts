import type { Bytes } from '../base/bytes.js';
import { isObject, objectsOf, parseJson, type JsonObject } from '../base/json.js';
import type { Limits } from '../base/limits.js';
import { failure } from '../base/problems.js';
import type { OpenedFile } from '../base/types.js';

export interface FhirContent {
  type: 'fhir';
  resource: JsonObject;
  /** The resource as JSON, where a file holds it and nothing else. */
  bytes?: Bytes;
  /** The resource is a bundle of our own making, around resources that came one to a line. */
  isGathered?: boolean;
  /** What it was converted from. */
  source?: OpenedFile;
}

/** What a file, or a part of one, turned out to be. */
export type Content =
  | FhirContent
  | { type: 'cards'; credentials: unknown[]; revoked?: readonly unknown[] }
  | { type: 'access'; grant: JsonObject };

export function looksLikeJson(text: string): boolean {
  return /^\s*(\{|\[\s*[{[\]"])/.test(text);
}

/** Reads JSON, a JSON array or NDJSON. Gives nothing for JSON that is not ours, and `undefined` for other text. */
export function readJson(text: string, { maxDepth, maxFiles }: Limits): Content[] | undefined {
  const json = parseJson(text, maxDepth);
  const values = json === undefined ? parseLines(text, maxDepth) : Array.isArray(json) ? (json as unknown[]) : [json];
  if (!values) return undefined;
  // The entries of a bundle, without the bundle around them
  if (values.length && values.every((value) => isObject(value) && !value.resourceType && contentOf(value.resource))) {
    return [{ type: 'fhir', resource: { resourceType: 'Bundle', type: 'collection', entry: values } }];
  }
  const contents = values.map(contentOf).filter((content) => !!content);
  if (contents.length && contents.length < values.length) throw failure('invalid-content');
  const gathered = contents.length > 1 ? gatherLoose(contents) : contents;
  if (gathered.length > maxFiles) throw failure('too-large.files', { limit: maxFiles });
  return gathered;
}

/** Whether a text is sound JSON or NDJSON, whoever it is for. */
export function isJsonText(text: string): boolean {
  return (parseJson(text, Infinity) ?? parseLines(text, Infinity)) !== undefined;
}

function parseLines(text: string, maxDepth: number): unknown[] | undefined {
  const values: unknown[] = [];
  for (const [line] of text.matchAll(/\S[^\r\n]*/g)) {
    const value = parseJson(line, maxDepth);
    if (!isObject(value)) return undefined;
    values.push(value);
  }
  return values;
}

export function contentOf(json: unknown): Content | undefined {
  if (!isObject(json)) return undefined;
  if ('access_token' in json) return { type: 'access', grant: json };
  if (json.verifiableCredential) return { type: 'cards', credentials: [json.verifiableCredential].flat() };
  if (typeof json.resourceType !== 'string' || !json.resourceType) return undefined;
  // The answer of a `$health-cards-issue` operation
  const issued = objectsOf(json.parameter).filter(({ name }) => name === 'verifiableCredential');
  if (issued.length) return { type: 'cards', credentials: issued.map(({ valueString }) => valueString) };
  return { type: 'fhir', resource: json };
}

/** Resources that come one to a line refer to each other, so they make one record. */
function gatherLoose(contents: Content[]): Content[] {
  const entry: { resource: JsonObject }[] = [];
  const whole: Content[] = [];
  for (const content of contents) {
    if (content.type === 'fhir' && content.resource.resourceType !== 'Bundle')
      entry.push({ resource: content.resource });
    else whole.push(content);
  }
  if (entry.length)
    whole.push({ type: 'fhir', resource: { resourceType: 'Bundle', type: 'collection', entry }, isGathered: true });
  return whole;
}
