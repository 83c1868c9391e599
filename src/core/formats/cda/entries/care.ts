// Procedures, visits and devices.
import type { Coding, Encounter, Procedure } from 'fhir/r4.js';
import { lookUp } from '../../../base/json.js';
import { conceptOf, holdsMore, isSomething, notesOf, subjectMatter, valuesOf } from '../datatypes/concepts.js';
import { nameTextOf, partiesOf } from '../datatypes/parties.js';
import { HL7 } from '../datatypes/systems.js';
import { periodOf, timeOrPeriod } from '../datatypes/times.js';
import type { Converter } from '../scope.js';
import { all, first, follows, isNegated, participants, related, statusOf } from '../tree.js';
import { isUnknownWhether } from './evidence.js';

const PROCEDURE_STATUSES: Record<string, Procedure['status']> = {
  completed: 'completed',
  active: 'in-progress',
  aborted: 'stopped',
  cancelled: 'not-done',
  nullified: 'entered-in-error',
};
const ENCOUNTER_STATUSES: Record<string, Encounter['status']> = {
  completed: 'finished',
  active: 'in-progress',
  aborted: 'cancelled',
  cancelled: 'cancelled',
  nullified: 'entered-in-error',
};
const UNKNOWN_CLASS: Coding = { system: `${HL7}v3-NullFlavor`, code: 'UNK' };

export const procedure: Converter = (statement, scope) => {
  const code = subjectMatter(statement, first(statement, 'code'), scope);
  const { time, period } = timeOrPeriod(first(statement, 'effectiveTime'));
  // Negated, "procedure" and an empty code are fillers for "none", which the text says.
  const isFiller = isNegated(statement) && !code?.coding?.some((each) => each.code !== '71388002');
  if (!code || isFiller || isUnknownWhether(statement)) return undefined;
  const hasDevice = !!first(statement, 'participant', 'participantRole', 'playingDevice');
  if (isNegated(statement) || hasDevice || holdsMore(statement, related(statement, 'RSON'))) scope.text.show();
  return {
    resourceType: 'Procedure',
    status: isNegated(statement) ? 'not-done' : (lookUp(PROCEDURE_STATUSES, statusOf(statement)) ?? 'unknown'),
    code,
    subject: scope.patient,
    performedDateTime: time,
    performedPeriod: period,
    performer: partiesOf(statement, 'performer').map((actor) => ({ actor })),
    reasonCode: valuesOf(related(statement, 'RSON'), scope),
    bodySite: all(statement, 'targetSiteCode').flatMap((site) => conceptOf(site, scope) ?? []),
    note: notesOf(statement, scope),
  };
};

/** A visit's diagnoses stay with it, since those of years ago are not today's problems. */
export const encounter: Converter = (statement, scope) => {
  const type = subjectMatter(statement, first(statement, 'code'), scope);
  const period = periodOf(first(statement, 'effectiveTime'));
  if ((!type && !period.start) || isNegated(statement)) return undefined;
  const diagnoses = related(statement)
    .filter((each) => follows(each, '4.80'))
    .flatMap((each) => related(each));
  const reasons = [...related(statement, 'RSON'), ...diagnoses].filter((each) => !isNegated(each));
  return {
    resourceType: 'Encounter',
    status: lookUp(ENCOUNTER_STATUSES, statusOf(statement)) ?? 'unknown',
    class: type?.coding?.find(({ system }) => system === `${HL7}v3-ActCode`) ?? UNKNOWN_CLASS,
    type: type && [type],
    subject: scope.patient,
    participant: partiesOf(statement, 'performer').map((individual) => ({ individual })),
    period,
    reasonCode: valuesOf(reasons, scope),
    hospitalization: { dischargeDisposition: conceptOf(first(statement, 'dischargeDispositionCode'), scope) },
    location: participants(statement, 'LOC').map((place) => ({
      location: { display: nameTextOf(first(place, 'participantRole', 'playingEntity')) },
    })),
  };
};

/** "Completed" says that a device was supplied or put in, and not whether it is still in use. */
export const device: Converter = (statement, scope) => {
  const [role, ...others] = all(statement, 'participant', 'participantRole').filter((each) =>
    first(each, 'playingDevice'),
  );
  const type = conceptOf(first(role, 'playingDevice', 'code'), scope);
  const isInUse = /^(completed|active)$/.test(statusOf(statement) ?? 'completed');
  if (!isSomething(type) || isNegated(statement) || isUnknownWhether(statement) || !isInUse) return undefined;
  if (others.length) scope.text.show();
  // An end alone is when the supply was complete.
  const { start, end } = periodOf(first(statement, 'effectiveTime'));
  const hasEnded = !!start && !!end && start.slice(0, 10) !== end.slice(0, 10);
  return {
    resourceType: 'DeviceUseStatement',
    status: hasEnded ? 'completed' : 'active',
    subject: scope.patient,
    ...(hasEnded ? { timingPeriod: { start, end } } : { timingDateTime: start ?? end }),
    device: scope.bundle.add({ resourceType: 'Device', type, patient: scope.patient }),
    bodySite: conceptOf(first(statement, 'targetSiteCode'), scope),
  };
};
