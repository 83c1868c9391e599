import type { CodeableConcept, MedicationRequest, MedicationStatement } from 'fhir/r4.js';
import { lookUp } from '../../../base/json.js';
import type { XmlElement } from '../../xml/element.js';
import { hasCode, isSomething, named, nameOf, notesOf, valuesOf } from '../datatypes/concepts.js';
import { partyOf } from '../datatypes/parties.js';
import { SNOMED } from '../datatypes/systems.js';
import { authoredAt, periodOf, timeOf } from '../datatypes/times.js';
import type { Converter, Scope } from '../scope.js';
import { cellUnder } from '../section-text.js';
import { all, attribute, first, isEvent, isNegated, related, statusOf } from '../tree.js';
import { allSay, DENIAL, isHeldInText, isStruckOut, linesOfAbsence, oddsMark, statusInText } from './agreement.js';
import { statedStatus } from './clinical-status.js';
import { dosageOf } from './dosage.js';
import { productOf } from './product.js';
import { isFrequency } from './timing.js';

type Status = 'active' | 'completed' | 'stopped' | 'on-hold' | 'entered-in-error' | 'unknown';

const STATUSES: Record<string, Status> = {
  active: 'active',
  ordered: 'active',
  aborted: 'stopped',
  cancelled: 'stopped',
  obsolete: 'stopped',
  suspended: 'on-hold',
  held: 'on-hold',
  nullified: 'entered-in-error',
};
const ANY_DRUG = '410942007';
const NONE_KNOWN = { system: SNOMED, code: '787481004', display: 'No known medications' };
/** "No drug therapy prescribed" and "not on self-medication", beside the usual code. */
const NONE_KNOWN_CODES = [NONE_KNOWN.code, '182849000', '408350003'];
const TREATMENT_UNKNOWN = '182904002';

export const medication: Converter = (administration, scope) => {
  const coded = productOf(administration, scope);
  const product = isNegated(administration)
    ? coded
    : named(coded, scope.references.textOf(first(administration, 'text')));
  if (hasCode(product, TREATMENT_UNKNOWN)) return undefined;
  const isNamed = isSomething(product) && !hasCode(product, ANY_DRUG, ...NONE_KNOWN_CODES);
  if (isNamed) return namedMedication(administration, product, scope);
  return isNegated(administration) || hasCode(product, ...NONE_KNOWN_CODES)
    ? noneKnown(administration, scope)
    : undefined;
};

function namedMedication(
  administration: XmlElement,
  product: CodeableConcept,
  scope: Scope,
): MedicationStatement | MedicationRequest {
  const lines = scope.text.linesAbout(administration, nameOf(product));
  const concept = named(product, cellUnder(/^(medication|drug|name)/, lines)) ?? product;
  const name = nameOf(concept) ?? '';
  const written = statusInText(lines);
  const time = all(administration, 'effectiveTime').find((each) => !isFrequency(each));
  const period = periodOf(time);
  const coded = statusOfMedication(administration, period.end, scope);
  const stated = coded ?? (written === 'current' ? 'active' : written === 'past' ? 'stopped' : 'unknown');
  const status = /^(active|unknown)$/.test(stated) && isHeldInText(lines) ? 'on-hold' : stated;
  const isNotTaken = isNegated(administration);
  const contradicts = written === (status === 'active' ? 'past' : 'current');
  const isAtOdds = (isNotTaken ? !allSay(lines, DENIAL) : contradicts) || isStruckOut(administration, scope);
  if (isNotTaken || status === 'unknown') scope.text.show();
  const { dosage, isAtOdds: hasOtherDose } = dosageOf(administration, name, lines, scope);
  const shared = {
    extension: oddsMark(isAtOdds || hasOtherDose, scope),
    medicationCodeableConcept: concept,
    subject: scope.patient,
    reasonCode: valuesOf(related(administration, 'RSON'), scope),
    note: notesOf(administration, scope),
  };
  const isPlanned = scope.kind === 'plan' || !/^(EVN|INT)$/i.test(attribute(administration, 'moodCode') ?? 'EVN');
  const resource: MedicationStatement | MedicationRequest =
    isEvent(administration) && !isPlanned
      ? {
          resourceType: 'MedicationStatement',
          status: isNotTaken && status !== 'entered-in-error' ? 'not-taken' : status,
          ...shared,
          ...(timeOf(time) ? { effectiveDateTime: timeOf(time) } : { effectivePeriod: period }),
          dateAsserted: authoredAt(administration),
          dosage: dosage && [dosage],
        }
      : {
          resourceType: 'MedicationRequest',
          status: isPlanned && !isNotTaken && /^(active|unknown)$/.test(status) ? 'draft' : status,
          intent: isPlanned ? 'plan' : 'order',
          doNotPerform: isNotTaken || undefined,
          ...shared,
          authoredOn: authoredAt(administration),
          requester: partyOf(first(administration, 'author')),
          dosageInstruction: [{ ...dosage, timing: { repeat: { boundsPeriod: period, ...dosage?.timing?.repeat } } }],
        };
  scope.text.match(lines, resource);
  return resource;
}

/** "Completed" may only mean that the prescription was written, so it takes an end date to make a medicine past. */
function statusOfMedication(
  administration: XmlElement,
  end: string | undefined,
  { kind, date }: Scope,
): Status | undefined {
  const coded = lookUp(STATUSES, statusOf(administration));
  if (coded && coded !== 'active') return coded;
  // What was given during a visit is not what the patient takes at home.
  if (kind === 'administered') return isEvent(administration) || !coded ? 'completed' : 'unknown';
  const stated = statedStatus(administration);
  if (stated) return stated === 'active' ? 'active' : 'stopped';
  if (coded || !end) return coded;
  return date && end.slice(0, 10) > date.slice(0, 10) ? 'active' : 'completed';
}

/** Only the list of medicines can say that there are none. */
function noneKnown(administration: XmlElement, scope: Scope): MedicationStatement | undefined {
  const lines = scope.kind === 'medications' && linesOfAbsence(scope, administration);
  if (!lines) return undefined;
  const resource: MedicationStatement = {
    resourceType: 'MedicationStatement',
    status: 'active',
    medicationCodeableConcept: { coding: [NONE_KNOWN] },
    subject: scope.patient,
  };
  scope.text.match(lines, resource);
  return resource;
}
