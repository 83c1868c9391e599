import { isObject, listOf, lookUp, objectsOf, plain, type JsonObject } from '../base/json.js';
import { joined } from '../base/text.js';
import { codesOf, extensionsOf, hasCode, typeOf } from '../fhir/concepts.js';
import type { Flag, Tone } from './model.js';
import { shortened, type Reader } from './reader.js';
import type { Wording } from './wording.js';

/** Where an entry belongs in its list. */
export type Standing = 'current' | 'past' | 'error';

const STATUS_ELEMENTS = ['verificationStatus', 'docStatus', 'clinicalStatus', 'status', 'lifecycleStatus'];
const NEGATIVE =
  /^(entered-in-error|refuted|not-(done|given|taken)|do-not-.*|stopped|cancelled|revoked|declined|rejected|superseded|aborted|abandoned|deprecated|retired|subpotent)$/;
const PAST = /^(inactive|resolved|remission|completed|ended)$/;
const PLAIN = /^(active|recurrence|relapse|in-progress|accepted|achieved)$/;
// The ordinary state of an entry, which needs no word.
const UNREMARKABLE = /^(final|confirmed|current|finished|available|recorded|order)$/;
// Before R4, and in R5's `adherence`, these say what `status` says in R4.
const NEGATIONS = {
  wasNotGiven: 'not-given',
  notGiven: 'not-given',
  wasNotTaken: 'not-taken',
  notPerformed: 'not-done',
  notDone: 'not-done',
  isSubpotent: 'subpotent',
};
const SYNONYMS: Record<string, string> = {
  410594000: 'refuted', // SNOMED CT "definitely not present"
  723511001: 'refuted',
  723510000: 'entered-in-error',
  413322009: 'resolved',
  73425007: 'inactive',
  55561003: 'active',
  410605003: 'confirmed',
  'not-taking': 'not-taken',
  canceled: 'cancelled',
  suspended: 'on-hold',
};

/** The codes of everything that says whether an entry holds, in one spelling. */
function statusCodes(resource: JsonObject): string[] {
  const codes: string[] = [];
  for (const key of STATUS_ELEMENTS) if (resource[key] !== undefined) codes.push(...spelled(resource[key]));
  if (resource.resourceType === 'Observation') return codes;
  const isDrug = /^(Medication|Immunization)/.test(typeOf(resource));
  if (isTrue(resource.doNotPerform)) codes.push(isDrug ? 'do-not-give' : 'do-not-perform');
  for (const [key, code] of Object.entries(NEGATIONS)) if (isTrue(resource[key])) codes.push(code);
  if (resource.taken === 'n') codes.push('not-taken');
  if (resource.taken === 'unk') codes.push('unknown');
  if (isObject(resource.adherence)) codes.push(...spelled(resource.adherence.code).filter((code) => code !== 'taking'));
  if (resource.intent === 'proposal' || resource.intent === 'option') codes.push('proposal');
  if (isDrug && resource.intent === 'plan') codes.push('plan');
  if (hasCode(exposureRisk(resource).exposureRisk, 'no-known-reaction-risk')) codes.push('refuted');
  if (resource.active === false) codes.push('inactive');
  return codes;
}

/** The parts of the extension that stands in for an allergy's `code`. */
export function exposureRisk(resource: JsonObject): JsonObject {
  const parts = objectsOf(extensionsOf(resource, '-substanceExposureRisk')[0]?.extension);
  return Object.fromEntries(parts.map(({ url, valueCodeableConcept }) => [plain(url), valueCodeableConcept]));
}

function isTrue(value: unknown): boolean {
  return value === true || value === 'true';
}

/** One code for a status element: the one that we know, where several codings say the same thing. */
function spelled(status: unknown): string[] {
  if (status === 'final') return [status];
  const written = [...codesOf(status), ...listOf(status).map((each) => (isObject(each) ? plain(each.text) : ''))];
  const codes = written
    .filter(Boolean)
    .map((code) =>
      code
        .trim()
        .toLowerCase()
        .replace(/[\s_]+/g, '-'),
    )
    .map((code) => lookUp(SYNONYMS, code) ?? code);
  const known = [NEGATIVE, PAST, PLAIN, UNREMARKABLE].flatMap((pattern) => codes.filter((code) => pattern.test(code)));
  return [...known, ...codes].slice(0, 1);
}

export function standingOf(resource: JsonObject): Standing {
  if (resource.resourceType === 'Observation' && resource.status === 'final') return 'current';
  const codes = statusCodes(resource);
  if (codes.includes('entered-in-error')) return 'error';
  // A drug that was handed over may well still be in use.
  if (resource.resourceType === 'MedicationDispense' && codes.join() === 'completed') return 'current';
  // An order not to give something stands, and is as urgent as any other.
  return codes.some((code) => (NEGATIVE.test(code) && !code.startsWith('do-not')) || PAST.test(code))
    ? 'past'
    : 'current';
}

export function statusFlags(read: Reader): Flag[] {
  const { resource } = read.item;
  const type = typeOf(resource);
  let codes = [...new Set(statusCodes(resource))].filter((code) => !UNREMARKABLE.test(code));

  if (!/^Medication|^CarePlan|Request$/.test(type)) codes = codes.filter((code) => code !== 'completed');
  if (type === 'Immunization') codes = codes.map((code) => (code === 'not-done' ? 'not-given' : code));
  const flags = codes.map((code) => ({ text: read.wording.status(code) ?? asWritten(code, read), tone: toneOf(code) }));
  return [...flags, ...modifierFlags(read)];
}

function asWritten(code: string, read: Reader): string {
  const element = STATUS_ELEMENTS.map((key) => read.item.resource[key]).find((value) => spelled(value)[0] === code);
  return read.text(element) || code;
}

function toneOf(code: string): Tone {
  return NEGATIVE.test(code) ? 'negative' : PAST.test(code) || PLAIN.test(code) ? 'quiet' : 'caution';
}

/** We know no modifier extension, so each one gets a warning, at any depth. */
export function modifierFlags(read: Reader): Flag[] {
  const found = new Set<string>();
  const add = (extension: JsonObject): unknown =>
    found.add(joined([plain(extension.url), read.choice(extension, 'value')], ' = ') || read.text(extension));
  const visit = (value: unknown): void => {
    if (Array.isArray(value)) return value.forEach(visit);
    if (!isObject(value)) return;
    for (const key in value) {
      if (key === 'modifierExtension') objectsOf(value[key]).forEach(add);
      visit(value[key]);
    }
  };
  visit(read.item.resource);
  if (read.item.resource.implicitRules) found.add(read.text(read.item.resource.implicitRules));
  return found.size ? [{ text: read.t('modifier', { name: shortened([...found].join('; ')) }), tone: 'caution' }] : [];
}

/** Why an entry was stopped or not done. */
export function statusReason(read: Reader): string {
  const { resource } = read.item;
  const reason =
    resource.reasonNotGiven ?? resource.reasonNotTaken ?? resource.reasonNotPerformed ?? resource.notDoneReason;
  const explained = isObject(resource.explanation) ? resource.explanation.reasonNotGiven : undefined;
  return read.choice(resource, 'statusReason') || read.text(reason ?? explained ?? resource.reasonEnded);
}

/** "Active" beside "Do not give" or "Ruled out" would read as its opposite. */
export function withoutContradiction(flags: Flag[], wording: Wording): Flag[] {
  const affirming = [wording.status('active'), wording.status('completed')];
  return flags.some(({ tone }) => tone === 'negative') ? flags.filter(({ text }) => !affirming.includes(text)) : flags;
}
