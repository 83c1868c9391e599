import { ShlError } from './base/error.js';
import { Budget, limitsFrom } from './base/limits.js';
import { HEALTH_CARD } from './base/media-type.js';
import { asShlError, failure, loaded } from './base/problems.js';
import type { HealthRecord, OpenInput, OpenOptions, OpenResult } from './base/types.js';
import { asIncomplete, healthRecord } from './fhir/health-record.js';
import type { Content, FhirContent } from './input/content.js';
import { readEnclosed, readInput } from './input/read-input.js';
import type { Input, Reading } from './input/reading.js';
import type { ParsedLink } from './link/payload.js';
import { retrieve } from './link/retrieve.js';

/** What one input or file adds to a result. */
type Part = Partial<OpenResult>;

/** One call of `open`, and the link that the files at hand came by. */
interface Context {
  options: OpenOptions;
  budget: Budget;
  link?: OpenResult['link'];
}

/**
 * Opens a SMART Health Link, a card, a FHIR resource or a file. A list of them gives one result with the records of all.
 * Rejects with a `ShlError` when nothing opens, or with the signal's reason on abort.
 * @example const { records } = await open(scannedText, { recipient: 'Northside Clinic' });
 */
export async function open(input: OpenInput | readonly OpenInput[], options: OpenOptions = {}): Promise<OpenResult> {
  const { signal } = options;
  const context = { options: { ...options }, budget: new Budget(limitsFrom(options), signal) };
  try {
    signal?.throwIfAborted();
    const inputs = await readAll([input].flat(), context.budget);
    const parts = await Promise.all(inputs.map((each) => openInput(each, context).catch(failed)));
    signal?.throwIfAborted();
    return merge(parts.flat(), inputs.length === 1 ? parts[0]?.[0] : undefined);
  } catch (error) {
    signal?.throwIfAborted();
    throw asShlError(error);
  }
}

/** One after the other, so that it is always the later inputs that a limit leaves out. */
async function readAll(given: OpenInput[], budget: Budget): Promise<(Input | ShlError)[]> {
  const { limits } = budget;
  if (!given.length) throw failure('unrecognized-input.empty');
  if (given.length > limits.maxFiles) throw failure('too-large.files', { limit: limits.maxFiles });
  const whole = given.length > 1 ? (await loaded(import('./input/code-text.js'))).joinCardParts(given) : given;
  const inputs: (Input | ShlError)[] = [];
  for (const each of whole) inputs.push(await readInput(each, limits, budget).catch(asShlError));
  return inputs;
}

async function openInput(input: Input | ShlError, context: Context): Promise<Part[]> {
  if (input instanceof ShlError) throw input;
  if (!('link' in input)) return openReading(input, context);
  return [...(await openLink(input.link, context)), { problems: input.problems }];
}

async function openLink(parsed: ParsedLink, { options, budget }: Context): Promise<Part[]> {
  const { files, warnings, updates } = await retrieve(parsed, options, budget);
  const link = { label: parsed.label, expiresAt: parsed.expiresAt, flags: parsed.flags };
  const parts = files.map(async (file) =>
    file instanceof ShlError ? failed(file) : openReading(await readEnclosed(file, budget), { options, budget, link }),
  );
  return [{ link, warnings, updates }, ...(await Promise.all(parts)).flat()];
}

async function openReading({ contents, origin, ...found }: Reading, context: Context): Promise<Part[]> {
  const link = origin?.link ?? context.link;
  const parts = contents.map((content) => openContent(content, { ...context, link }).catch(failed));
  return [{ ...origin, ...found }, ...(await Promise.all(parts)).flat()];
}

async function openContent(content: Content, context: Context): Promise<Part[]> {
  const { options, budget } = context;
  switch (content.type) {
    case 'fhir':
      return [{ records: [await openFhir(content, context)] }];
    case 'access':
      return [{ access: [(await loaded(import('./access.js'))).accessGrant(content.grant, options)] }];
    case 'cards':
      return (await loaded(import('./card/open-cards.js'))).openCards(content.credentials, options, budget);
  }
}

async function openFhir({ resource, bytes, source }: FhirContent, { options, link }: Context): Promise<HealthRecord> {
  const record = Object.assign(healthRecord(resource, bytes, link), source && { source });
  if (!options.apps?.length || !resource.meta) return record;
  // Nothing that goes wrong with an attestation keeps the record from opening.
  const attestation = await import('./card/attestation.js').then(
    ({ checkAttestation }) => checkAttestation(resource, options),
    () => undefined,
  );
  return Object.assign(record, attestation && { attestation });
}

function failed(error: unknown): Part[] {
  return [{ problems: [asShlError(error)] }];
}

function merge(parts: Part[], { link, updates }: Part = {}): OpenResult {
  const records = parts.flatMap((part) => part.records ?? []);
  const files = parts.flatMap((part) => part.files ?? []);
  const problems = parts.flatMap((part) => part.problems ?? []);
  const warnings = parts.flatMap((part) => part.warnings ?? []);
  const access = parts.flatMap((part) => part.access ?? []);
  const hasDocuments = files.some(({ contentType }) => contentType !== HEALTH_CARD);
  if (problems[0] && !records.length && !access.length && !hasDocuments) throw problems[0];
  return {
    ...(link && { link, updates }),
    records: problems.length ? records.map(asIncomplete) : records,
    files,
    problems,
    warnings,
    ...(access.length > 0 && { access }),
  };
}
