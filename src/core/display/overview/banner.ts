import { joined } from '../../base/text.js';
import type { ClinicalPatient, PatientIdentifier } from '../../clinical/model.js';
import { ageOf } from '../../fhir/dates.js';
import { systemName } from '../../fhir/systems.js';
import type { Formatter } from '../format/formatter.js';
import type { Entry, Field, Flag, PatientView } from '../model.js';

const NEWBORN_DAYS = 28;
const DAY = 86_400_000;

/** Who the record is about. `entry` holds everything else that is known of them. */
export function patientView(
  patient: ClinicalPatient,
  entry: Entry,
  format: Formatter,
  birthTime?: string,
): PatientView {
  const { birthDate, deceased, gender } = patient;
  const age = deceased ? undefined : ageOf(birthDate, format.now);
  const days = Math.floor((format.now - Date.parse(birthTime ?? birthDate ?? '')) / DAY);
  const isNewborn = !!age && days >= 0 && days < NEWBORN_DAYS;
  const died = joined([format.t('deceased'), deceased !== true && format.date(deceased, 'minute')], ' ');
  const death: Flag[] = deceased ? [{ code: 'deceased', text: died, tone: 'negative' }] : [];
  return {
    name: patient.name ?? format.t('noName'),
    facts: [
      ...format.field('born', isNewborn ? format.date(birthTime ?? birthDate, 'minute') : format.date(birthDate)),
      ...format.field('age', isNewborn ? format.duration(days, 'd') : age && format.duration(age.value, age.unit)),
      ...format.field('gender', gender === 'unknown' ? format.t('unknown') : (format.status(gender) ?? gender)),
      ...format.field('language', otherLanguage(patient.language, format)),
    ],
    identifiers: bannerIdentifiers(patient.identifiers).map((identifier) => identifierField(identifier, format)),
    flags: [...death, ...entry.row.flags],
    entry,
  };
}

/** A national number and a record number, or else the first other that is no secret. */
function bannerIdentifiers(identifiers: PatientIdentifier[]): PatientIdentifier[] {
  // Some senders use the Social Security number as their record number too.
  const secrets = identifiers.filter(isSecret).map(({ value }) => value.replace(/\W/g, ''));
  const open = identifiers.filter(({ value }) => !secrets.includes(value.replace(/\W/g, '')));
  const known = ['health-number', 'mrn'].flatMap((wanted) => open.find(({ kind }) => kind === wanted) ?? []);
  return known.length ? known : open.slice(0, 1);
}

/** Whether someone who reads it over a shoulder could pass for the patient. */
export function isSecret({ kind }: PatientIdentifier): boolean {
  return kind === 'ssn' || kind === 'license' || kind === 'passport';
}

export function identifierField({ kind, type, system = '', value }: PatientIdentifier, format: Formatter): Field {
  const known = systemName(system);
  const ours = kind === 'mrn' || kind === 'health-number' ? format.t(kind) : format.t('identifier');
  // An OID or a URL tells a reader nothing, and stays in the details.
  const label = type?.text ?? (known && !known.includes(':') && !known.startsWith('HL7') ? known : '');
  return { key: kind, label: label || (kind === 'other' && format.knownName(type)) || ours, text: value };
}

function otherLanguage(tag: string | undefined, { language }: Formatter): string | undefined {
  const baseOf = (each: string): string | undefined => each.toLowerCase().split('-')[0];
  if (!tag || baseOf(tag) === baseOf(language.tag) || (tag === 'eng' && baseOf(language.tag) === 'en'))
    return undefined;
  try {
    return new Intl.DisplayNames(language.tag, { type: 'language' }).of(tag);
  } catch {
    return tag;
  }
}
