// Finding the chart of a record's patient, where the launch gave none. It only lists candidates: the user chooses.
import type * as fhir from 'fhir/r4.js';
import { distinct } from '../core/base/collections.js';
import type { JsonObject } from '../core/base/json.js';
import type { ClinicalPatient } from '../core/clinical/model.js';
import { collected, type Query } from './fhir-api.js';
import { refusesSearch, wasAnswered } from './problems.js';
import { dateTime, oneOf, pruned } from './r4/datatypes.js';
import type { EhrSession } from './session.js';

/** Only what tells one person from another. */
export function buildPatient(patient: ClinicalPatient): fhir.Patient {
  const { name, given, family, phone, email, address } = patient;
  const { lines, ...place } = address ?? {};
  return pruned({
    resourceType: 'Patient',
    identifier: patient.identifiers.flatMap(({ system, value }) => (system ? { system, value } : [])),
    name: [family ? { use: 'official', family, given } : { text: name }],
    telecom: [phone && { system: 'phone', value: phone }, email && { system: 'email', value: email }].filter(
      (contact): contact is Required<Pick<fhir.ContactPoint, 'system' | 'value'>> => !!contact,
    ),
    gender: oneOf(['male', 'female', 'other', 'unknown'], patient.gender),
    birthDate: dateTime(patient.birthDate)?.slice(0, 10),
    address: [{ line: lines, ...place }],
  });
}

export function canBeFound({ name, birthDate }: ClinicalPatient): boolean {
  return !!name && !!dateTime(birthDate);
}

/** By the EHR's own matching where it has any. A search follows where that finds nobody, since it may be strict. */
export async function findCandidates(
  session: EhrSession,
  patient: ClinicalPatient,
  signal: AbortSignal,
): Promise<JsonObject[]> {
  const matched = session.permissions.hasOperation('Patient', 'match') ? await match(session, patient, signal) : [];
  const found = matched.length ? matched : await search(session, patient, signal);
  return distinct(
    found.filter(({ id, active }) => id && active !== false),
    ({ id }) => id,
  );
}

async function match(
  { api, dialect }: EhrSession,
  patient: ClinicalPatient,
  signal: AbortSignal,
): Promise<JsonObject[]> {
  const parameters: fhir.Parameters = {
    resourceType: 'Parameters',
    parameter: [
      { name: 'resource', resource: buildPatient(patient) },
      { name: 'onlyCertainMatches', valueBoolean: dialect.onlyCertainMatches },
    ],
  };
  try {
    const resources = await api.query('Patient/$match', parameters, signal);
    return resources.filter(({ resourceType }) => resourceType === 'Patient');
  } catch (error) {
    // Epic answers 400 where it has only doubtful matches.
    if (wasAnswered(error, 400, 403, 404, 405, 422, 501)) return [];
    throw error;
  }
}

/** By each name with the birth date, since a family name changes and a given name is shortened. */
async function search({ api }: EhrSession, patient: ClinicalPatient, signal: AbortSignal): Promise<JsonObject[]> {
  const { family, given, name = '' } = patient;
  const birthdate = patient.birthDate?.slice(0, 10) ?? '';
  const find = (query: Query): Promise<JsonObject[]> => collected(api.search('Patient', query, signal));
  // US Core requires a search by `name`, and leaves those by its parts to the server.
  const findBy = (part: 'family' | 'given', value: string): Promise<JsonObject[]> =>
    find({ birthdate, [part]: escaped(value) }).catch((error: unknown) => {
      if (!refusesSearch(error)) throw error;
      return find({ birthdate, name: escaped(value) });
    });
  const found = await (family ? findBy('family', family) : find({ birthdate, name: escaped(name) }));
  const further = [
    ...given.slice(0, 1).map((first) => () => findBy('given', first)),
    ...patient.identifiers
      .filter(({ system, kind }) => system && (kind === 'mrn' || kind === 'health-number'))
      .slice(0, 2)
      .map(
        ({ system = '', value }) =>
          () =>
            find({ identifier: `${escaped(system)}|${escaped(value)}` }),
      ),
  ];
  for (const findMore of further) {
    try {
      found.push(...(await findMore()));
    } catch (error) {
      // Not every server takes these searches.
      if (!wasAnswered(error, 400, 403, 422, 501)) throw error;
    }
  }
  return found;
}

/** In a search, these characters join values. */
function escaped(value: string): string {
  return value.replace(/[\\,|$]/g, '\\$&');
}
