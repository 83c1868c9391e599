import { ShlError } from './base/error.js';
import { Budget, limitsFrom } from './base/limits.js';
import { asShlError, failure, loaded } from './base/problems.js';
import type { HealthRecord, OpenInput, OpenOptions, OpenResult } from './base/types.js';
import { healthRecord } from './fhir/health-record.js';
import { joinCardParts } from './input/code-text.js';
import type { Content, FhirContent } from './input/content.js';
import { readEnclosed, readInput } from './input/read-input.js';
import type { Input, LinkInput, Reading } from './input/reading.js';
import { retrieve, type Retrieved } from './link/retrieve.js';
import { failureOf, mergeResults } from './visit/results.js';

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
    const inputs = withPasscode(await readAll([input].flat(), context.budget), options.passcode);
    const parts = await Promise.all(inputs.map((each) => openInput(each, context).catch(failed)));
    signal?.throwIfAborted();
    const result = mergeResults(parts.flat(), inputs.length === 1 ? parts[0]?.[0] : undefined);
    const error = failureOf(result);
    if (error) throw error;
    return result;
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
  const inputs: (Input | ShlError)[] = [];
  for (const each of joinCardParts(given)) inputs.push(await readInput(each, limits, budget).catch(asShlError));
  const hasLines = (input: Input | ShlError): boolean =>
    'contents' in input && input.contents.some((each) => 'isGathered' in each);
  if (inputs.length < 2 || !inputs.some(hasLines)) return inputs;
  return (await loaded(import('./input/loose-resources.js'))).joinLooseFiles(inputs);
}

/** One passcode goes to one link: the first that says that it needs one, or else the only one, should its host ask. */
function withPasscode(inputs: (Input | ShlError)[], passcode: string | undefined): (Input | ShlError)[] {
  const links = inputs.filter((input) => 'link' in input).filter((input) => !input.passcode);
  const locked = links.find(({ link }) => link.flags.includes('P'));
  const chosen = locked ?? (links.length === 1 ? links[0] : undefined);
  return inputs.map((input) => (input === chosen ? { ...input, passcode, isOnlyIfAsked: !locked } : input));
}

async function openInput(input: Input | ShlError, context: Context): Promise<Part[]> {
  if (input instanceof ShlError) throw input;
  if (!('link' in input)) return openReading(input, context);
  return [...(await openLink(input, context)), { problems: input.problems }];
}

async function openLink(input: LinkInput, { options, budget }: Context): Promise<Part[]> {
  const { link: parsed, passcode, isOnlyIfAsked } = input;
  const ask = (sent?: string): Promise<Retrieved> => retrieve(parsed, { ...options, passcode: sent }, budget);
  const { files, warnings, updates } = await (isOnlyIfAsked && passcode
    ? ask().catch((error: unknown) =>
        asShlError(error).code === 'passcode-required' ? ask(passcode) : Promise.reject(error as Error),
      )
    : ask(passcode));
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
      return (await loaded(import('./card/open-cards.js'))).openCards(content, options, budget);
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
