import { limitsFrom } from '../../core/base/limits.js';
import { joined } from '../../core/base/text.js';
import type { HealthRecord } from '../../core/base/types.js';
import type { KeyOf, Language } from '../../core/base/words.js';
import { jwsOf } from '../../core/card/card-text.js';
import { dateOfClaim, decodeCard } from '../../core/card/decode.js';
import { dayText } from '../../core/card/verdict.js';
import { verdictWords } from '../../core/card/words.js';
import { namesFor } from '../../core/codes/names-for.js';
import { describeRecord } from '../../core/display/describe.js';
import type { RecordView } from '../../core/display/model.js';
import { healthRecord, kindWords } from '../../core/fhir/health-record.js';
import type { Content } from '../../core/input/content.js';
import { readInput } from '../../core/input/read-input.js';

const MAX_ENTRIES = 2;

interface Held {
  record: HealthRecord;
  /** Only a card has this. */
  issuedAt?: Date;
}

/**
 * What a code shows of itself without any request. A family's cards often share a sheet, and one person may have
 * several, so a card names its patient, its newest entries and its date. `isDiscreet` leaves out labels, titles and
 * entries, which could tell a bystander of a condition.
 */
export async function namesOf(text: string, language: Language, isDiscreet = false): Promise<string[]> {
  const input = await readInput(text, limitsFrom({}));
  if ('link' in input) return isDiscreet ? [] : distinct([input.link.label, new URL(input.link.url).host]);
  const held = await Promise.all(input.contents.flatMap(heldIn));
  const views = await Promise.all(held.map(({ record }) => viewOf(record, language)));
  const kinds = held.map(({ record }) => kindWords.in(language)(record.kind as KeyOf<typeof kindWords>));
  const issued = verdictWords.in(language)('issued');
  return distinct([
    ...views.map(({ patient }) => patient?.name),
    ...(isDiscreet ? kinds : [...views.map(({ title }) => title), ...newestEntries(views)]),
    ...held.map(({ issuedAt }) => issuedAt && `${issued}: ${dayText(issuedAt, language)}`),
  ]);
}

function heldIn(content: Content): Promise<Held>[] {
  if (content.type === 'fhir') return [Promise.resolve({ record: healthRecord(content.resource) })];
  if (content.type === 'access') return [];
  return content.credentials.map(async (credential) => {
    const { bundle, claims } = await decodeCard(jwsOf(credential));
    return { record: healthRecord(bundle), issuedAt: dateOfClaim(claims.nbf) };
  });
}

/** Cards come without the names of their codes. */
async function viewOf(record: HealthRecord, language: Language): Promise<RecordView> {
  return describeRecord(record, { language, nameOf: await namesFor(record) });
}

/** The name comes last, so that cutting a long one short never costs the date or a flag such as "not given". */
function newestEntries(views: RecordView[]): string[] {
  return views
    .flatMap(({ sections }) => sections)
    .flatMap(({ groups }) => groups)
    .flatMap(({ entries }) => entries)
    .sort((a, b) => (b.time ?? 0) - (a.time ?? 0))
    .slice(0, MAX_ENTRIES)
    .map(({ row }) => joined([row.date, ...row.flags.map(({ text }) => text), row.name], ': '));
}

function distinct(names: (string | undefined)[]): string[] {
  return [...new Set(names.filter((name): name is string => !!name))];
}
