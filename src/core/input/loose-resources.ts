// Files that hold one resource each, as a phone's export has them, become one record for each person.
import { utf8 } from '../base/bytes.js';
import { markDecimals, stringifyMarked } from '../base/decimals.js';
import { decodeText } from '../base/encoding.js';
import { firstObject, isObject, stringOf, type JsonObject } from '../base/json.js';
import { comparePeople } from '../clinical/identity/compare-people.js';
import { joinReadings, readingOf, type Reading } from './reading.js';

export interface LooseResource {
  resource: JsonObject;
  /** The same, with its decimals marked so that they keep their digits. */
  exact: unknown;
  folder: string;
}

/** The resources of a file that holds neither a bundle nor a card, or `undefined` for any other file. */
export function looseResourcesOf({ contents, files }: Reading, path: string): LooseResource[] | undefined {
  const [content] = contents;
  if (content?.type !== 'fhir' || contents.length > 1 || files.length > 1 || !content.bytes) return undefined;
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const { resource, bytes } = content;
  if (resource.resourceType === 'Bundle' && !content.isGathered) return undefined;
  const text = markDecimals(decodeText(bytes)?.trim() ?? '');
  if (!content.isGathered) return [{ resource, exact: [JSON.parse(text)].flat()[0], folder }];
  const lines = text.startsWith('[')
    ? (JSON.parse(text) as unknown[])
    : text.split(/\s*[\r\n]\s*/).map((line) => JSON.parse(line) as unknown);
  const entries = resource.entry as { resource: JsonObject }[];
  return entries.map((entry, at) => ({ resource: entry.resource, exact: lines[at], folder }));
}

/** The files of a bulk export, each with one type of resource, refer to each other. Given together, they are one record. */
export function joinLooseFiles<Other>(inputs: (Reading | Other)[]): (Reading | Other)[] {
  const isReading = (input: Reading | Other): input is Reading => isObject(input) && 'contents' in input;
  const parts = inputs.filter(isReading).flatMap((reading, at) => {
    const [content] = reading.contents;
    const loose = content?.type === 'fhir' && !reading.origin && looseResourcesOf(reading, `${at}/`);
    if (!loose) return [];
    const patients = loose.filter(({ resource }) => resource.resourceType === 'Patient');
    const isWhole = patients.length > 0 && patients.length < loose.length;
    return isWhole ? [] : { reading, loose, isGathered: content.isGathered };
  });
  if (parts.length < 2 || !parts.some(({ isGathered }) => isGathered)) return inputs;
  const joined = joinReadings(gatherByPerson(parts.flatMap(({ loose }) => loose)));
  const readings = new Set<unknown>(parts.map(({ reading }) => reading));
  return inputs.flatMap((input) => (input === parts[0]?.reading ? joined : readings.has(input) ? [] : [input]));
}

export function gatherByPerson(loose: LooseResource[]): Reading[] {
  const people = peopleAmong(loose);
  if (people.length < 2) return [bundleOf(loose)];
  // What has no subject, such as a drug or a doctor, may be referred to from any of the records.
  const shared = loose.filter(({ resource }) => resource.resourceType !== 'Patient' && !subjectOf(resource));
  const records = new Map(people.map((patients) => [patients, [...patients]]));
  const unplaced: LooseResource[] = [];
  for (const each of loose) {
    if (!subjectOf(each.resource)) continue;
    const person = personOf(each, people);
    (person ? records.get(person) : unplaced)?.push(each);
  }
  const groups = [...records.values(), ...(unplaced.length ? [unplaced] : [])];
  return groups.map((group) => bundleOf([...group, ...shared]));
}

/** Each provider has its own Patient for the same person. */
function peopleAmong(loose: LooseResource[]): LooseResource[][] {
  const people: LooseResource[][] = [];
  for (const patient of loose.filter(({ resource }) => resource.resourceType === 'Patient')) {
    const isSame = ({ resource }: LooseResource): boolean =>
      comparePeople(resource, patient.resource).agreement === 'same';
    const person = people.find((patients) => patients.every(isSame));
    if (person) person.push(patient);
    else people.push([patient]);
  }
  return people;
}

function subjectOf({ subject, patient, beneficiary }: JsonObject): JsonObject | undefined {
  const reference = subject ?? patient ?? beneficiary;
  return reference ? firstObject(reference) : undefined;
}

/** Two people may both be `Patient/1`, each in a folder of their own. Where that does not settle it, nothing does. */
function personOf({ resource, folder }: LooseResource, people: LooseResource[][]): LooseResource[] | undefined {
  const id = /([^/:]+)(\/_history\/.*)?$/.exec(stringOf(subjectOf(resource)?.reference) ?? '')?.[1];
  const isNamed = (patient: LooseResource): boolean => !!id && patient.resource.id === id;
  const named = people.filter((patients) => patients.some(isNamed));
  const near = named.filter((patients) => patients.some((patient) => isNamed(patient) && patient.folder === folder));
  return named.length === 1 ? named[0] : near.length === 1 ? near[0] : undefined;
}

function bundleOf(loose: LooseResource[]): Reading {
  const bundle = (resources: unknown[]): JsonObject => ({
    resourceType: 'Bundle',
    type: 'collection',
    entry: resources.map((resource) => ({ resource })),
  });
  const bytes = utf8(stringifyMarked(bundle(loose.map(({ exact }) => exact))));
  return readingOf([{ type: 'fhir', resource: bundle(loose.map(({ resource }) => resource)) }], bytes);
}
