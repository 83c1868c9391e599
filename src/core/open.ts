import { fromUtf8 } from './base/bytes.js';
import { decodeText } from './base/encoding.js';
import { ShlError } from './base/error.js';
import type { JsonObject } from './base/json.js';
import { limitsFrom } from './base/limits.js';
import { API_ACCESS, bareType, FHIR_JSON, HEALTH_CARD, sniff } from './base/media-type.js';
import { asShlError, failure, loaded } from './base/problems.js';
import type { HealthRecord, OpenInput, OpenOptions, OpenResult } from './base/types.js';
import { healthRecord } from './fhir/health-record.js';
import { looksLikeJson, readJson, type Content } from './input/content.js';
import { isCardText, readCardText, readInput } from './input/read-input.js';
import type { ParsedLink } from './link/payload.js';
import { retrieve, type DecryptedFile } from './link/retrieve.js';

/** The options, and the link that the files came by. */
type Context = OpenOptions & Pick<OpenResult, 'link'>;

/** What one file adds to a result. */
type Part = Partial<OpenResult>;

/**
 * Opens a SMART Health Link, a card or a FHIR resource.
 * Rejects with a `ShlError` when nothing opens, or with the signal's reason on abort.
 * @example const { records } = await open(scannedText, { recipient: 'Northside Clinic' });
 */
export async function open(input: OpenInput, options: OpenOptions = {}): Promise<OpenResult> {
  options = { ...options }; // The cards of one call share their lookups, and know each other by this object.
  try {
    options.signal?.throwIfAborted();
    const read = await readInput(input, limitsFrom(options));
    const parts = await ('link' in read
      ? openLink(read.link, options)
      : openContents(read.contents, read.bytes, options));
    options.signal?.throwIfAborted();
    return merge(parts);
  } catch (error) {
    options.signal?.throwIfAborted();
    throw asShlError(error);
  }
}

async function openLink(link: ParsedLink, options: OpenOptions): Promise<Part[]> {
  const { files, warnings, updates } = await retrieve(link, options);
  const { label, expiresAt, flags } = link;
  const context = { ...options, link: { label, expiresAt, flags } };
  const parts = files.map(async (file) =>
    file instanceof ShlError ? failed(file) : openFile(file, context).catch(failed),
  );
  return [{ link: context.link, warnings, updates }, ...(await Promise.all(parts)).flat()];
}

/** The content decides what a file is. The declared type only says whether content that is not ours is a fault. */
async function openFile({ bytes, contentType }: DecryptedFile, options: Context): Promise<Part[]> {
  const declared = bareType(contentType);
  const sniffed = sniff(bytes);
  const text = sniffed ? '' : decodeText(bytes);
  const start = text ?? fromUtf8(bytes.subarray(0, 64));
  const isJson = looksLikeJson(start);
  const contents = isJson && text ? readJson(text, limitsFrom(options)) : undefined;
  if (contents?.length) return openContents(contents, bytes, options);
  if (text && isCardText(text)) {
    const cards = await readCardText(text);
    return openContents(cards.contents, cards.bytes, options);
  }
  const isMeantAsOurs = declared ? [FHIR_JSON, HEALTH_CARD, API_ACCESS].includes(declared) : isJson;
  const isXml = /^\s*</.test(start);
  if (sniffed || !isMeantAsOurs) {
    const guessed = isXml ? 'application/xml' : 'application/octet-stream';
    return [{ files: [{ contentType: sniffed ?? (declared || guessed), bytes }] }];
  }
  if (isXml) throw failure('invalid-content.xml');
  if (isJson && text === undefined) throw failure('invalid-content.encoding');
  throw failure(contents ? 'invalid-content' : 'invalid-content.json');
}

async function openContents(contents: Content[], bytes: Uint8Array, options: Context): Promise<Part[]> {
  const own = contents.length === 1 ? bytes : undefined;
  const parts = await Promise.all(contents.map((content) => openContent(content, own, options).catch(failed)));
  if (contents.some(({ type }) => type === 'access')) return parts.flat();
  const contentType = contents[0]?.type === 'cards' ? HEALTH_CARD : FHIR_JSON;
  return [{ files: [{ contentType, bytes }] }, ...parts.flat()];
}

async function openContent(content: Content, bytes: Uint8Array | undefined, options: Context): Promise<Part[]> {
  switch (content.type) {
    case 'fhir':
      return [
        { records: [await attested(healthRecord(content.resource, bytes, options.link), content.resource, options)] },
      ];
    case 'access':
      return [{ access: [(await loaded(import('./access.js'))).accessGrant(content.grant, options)] }];
    case 'cards':
      return (await loaded(import('./card/open-cards.js'))).openCards(content.credentials, options);
  }
}

/** Nothing that goes wrong with an attestation keeps the record from opening. */
async function attested(record: HealthRecord, fhir: JsonObject, options: OpenOptions): Promise<HealthRecord> {
  if (!options.apps?.length || !fhir.meta) return record;
  const attestation = await import('./card/attestation.js').then(
    ({ checkAttestation }) => checkAttestation(fhir, options),
    () => undefined,
  );
  return Object.assign(record, attestation && { attestation });
}

function failed(error: unknown): Part[] {
  return [{ problems: [asShlError(error)] }];
}

function merge(parts: Part[]): OpenResult {
  const records = parts.flatMap((part) => part.records ?? []);
  const files = parts.flatMap((part) => part.files ?? []);
  const problems = parts.flatMap((part) => part.problems ?? []);
  const warnings = parts.flatMap((part) => part.warnings ?? []);
  const access = parts.flatMap((part) => part.access ?? []);
  const hasDocuments = files.some(({ contentType }) => contentType !== HEALTH_CARD);
  if (problems[0] && !records.length && !access.length && !hasDocuments) throw problems[0];
  const { link, updates } = parts[0] ?? {};
  return { ...(link && { link, updates }), records, files, problems, warnings, ...(access.length > 0 && { access }) };
}
