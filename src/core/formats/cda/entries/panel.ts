import type { DiagnosticReport, FhirResource, Observation, ObservationComponent } from 'fhir/r4.js';
import type { XmlElement } from '../../xml/element.js';
import { hasCode, notesOf, subjectMatter } from '../datatypes/concepts.js';
import { LOINC } from '../datatypes/systems.js';
import { startOf } from '../datatypes/times.js';
import type { Scope } from '../scope.js';
import { first, related } from '../tree.js';
import { observation, resultStatus } from './observation.js';

const [SYSTOLIC, DIASTOLIC] = ['8480-6', '8462-4'];

function membersOf(organizer: XmlElement, scope: Scope): Observation[] {
  return related(organizer).flatMap((statement) => {
    if (statement.name === 'organizer') return membersOf(statement, scope);
    const member = statement.name === 'observation' ? observation(statement, scope, organizer) : undefined;
    if (!member) scope.text.show();
    return member ?? [];
  });
}

/** A panel of results as a report. One with no name gives its results alone. */
export function resultPanel(organizer: XmlElement, scope: Scope): FhirResource[] {
  const members = membersOf(organizer, scope);
  const code = subjectMatter(organizer, first(organizer, 'code'), scope);
  if (!code || !members.length) return members;
  const report: DiagnosticReport = {
    resourceType: 'DiagnosticReport',
    status: resultStatus(organizer),
    code,
    subject: scope.patient,
    effectiveDateTime: startOf(first(organizer, 'effectiveTime')) ?? members[0]?.effectiveDateTime,
    result: members.map((member) => scope.bundle.add(member)),
    conclusion: notesOf(organizer, scope)
      .map(({ text }) => text)
      .join('\n'),
  };
  return [report];
}

/** One set of vital signs. CDA has a blood pressure as two observations, and FHIR as one. */
export function vitalSigns(organizer: XmlElement, scope: Scope): Observation[] {
  const members = membersOf(organizer, scope);
  const withCode = (code: string): Observation[] => members.filter((member) => hasCode(member.code, code));
  const [[systolic, ...moreSystolic], [diastolic, ...moreDiastolic]] = [withCode(SYSTOLIC), withCode(DIASTOLIC)];
  if (!systolic?.valueQuantity || !diastolic?.valueQuantity || moreSystolic.length || moreDiastolic.length)
    return members;
  if (systolic.effectiveDateTime !== diastolic.effectiveDateTime || systolic.status !== diastolic.status)
    return members;
  const { resourceType, status, category, subject, effectiveDateTime, effectivePeriod, bodySite, method } = systolic;
  const pressure: Observation = {
    ...{ resourceType, status, category, subject, effectiveDateTime, effectivePeriod, bodySite, method },
    code: { coding: [{ system: LOINC, code: '85354-9' }], text: 'Blood pressure' },
    note: [systolic, diastolic].flatMap(({ note = [] }) => note),
    component: [systolic, diastolic].map(componentOf),
  };
  return members.filter((member) => member !== diastolic).map((member) => (member === systolic ? pressure : member));
}

function componentOf({ code, valueQuantity, interpretation, referenceRange }: Observation): ObservationComponent {
  return { code, valueQuantity, interpretation, referenceRange };
}
