import type * as fhir from 'fhir/r4.js';
import { isObject, plain, type JsonObject } from '../../base/json.js';
import { periodValue } from '../../fhir/choices.js';
import { codesOf, hasCode } from '../../fhir/concepts.js';
import { readConcept, readPeriod } from '../../fhir/datatypes.js';
import { many, numberOf, one, written } from '../../fhir/elements.js';
import { follow, readNamed } from '../../fhir/references.js';
import { asR4 } from '../../fhir/versions.js';
import type { Coverage } from '../model.js';
import { cautionsOfPeriods, type EntryContext, type OwnParts } from './common.js';

export function readCoverage({ item, now }: EntryContext): OwnParts<Coverage> {
  const coverage = asR4<fhir.Coverage>(item.resource);
  const payer = readNamed(many(coverage.payor)[0], item);
  const classes = classesOf(item.resource);
  const classOf = (...codes: string[]): Partial<fhir.CoverageClass> =>
    classes.find(({ type }) => codesOf(type).some((code) => codes.includes(code.toLowerCase()))) ?? {};
  const member = many(coverage.identifier).find(({ type }) => hasCode(type, 'MB'));
  const cautions = cautionsOfPeriods([readPeriod(coverage.period)], now);
  return {
    kind: 'coverage',
    concept: payer && { text: payer.text, codes: [] },
    payer: payer?.text,
    memberId: written(member?.value),
    subscriberId: identifierValue(coverage.subscriberId),
    dependent: written(coverage.dependent),
    groupNumber: identifierValue(classOf('group').value),
    groupName: written(classOf('group').name),
    planNumber: identifierValue(classOf('plan').value),
    planName: written(classOf('plan').name),
    rxBin: identifierValue(classOf('rxbin', 'rxiin').value),
    rxPcn: identifierValue(classOf('rxpcn').value),
    rxGroup: identifierValue(classOf('rxgroup').value),
    rxId: identifierValue(classOf('rxid').value),
    subscriber: readNamed(coverage.subscriber, item)?.text,
    subscriberBirthDate: written((follow(coverage.subscriber, item)?.resource as Partial<fhir.Patient>)?.birthDate),
    relationship: readConcept(coverage.relationship),
    type: readConcept(coverage.type),
    order: numberOf(coverage.order),
    when: periodValue(coverage.period),
    // A medicine may be taken past its end date. Nobody is covered past theirs.
    statuses: cautions.includes('end-date-passed') ? [{ code: 'ended' }] : [],
    cautions,
  };
}

/** A string in R4, and one or more identifiers in other versions. */
export function identifierValue(value: string | undefined): string | undefined {
  return written(value) ?? written(one(value as fhir.Identifier | undefined).value);
}

/** STU3 keeps the group and plan in `grouping`, and DSTU2 on the resource itself. */
export function classesOf(resource: JsonObject): fhir.CoverageClass[] {
  const old = isObject(resource.grouping) ? resource.grouping : resource;
  const converted = ['group', 'subGroup', 'plan', 'subPlan']
    .filter((key) => plain(old[key]))
    .map((key) => ({
      type: { coding: [{ code: key.toLowerCase() }] },
      value: plain(old[key]),
      name: plain(old[`${key}Display`]),
    }));
  return [...many((resource as Partial<fhir.Coverage>).class), ...converted];
}
