import type { Immunization } from 'fhir/r4.js';
import { conceptOf, isSomething, named, nameOf, notesOf } from '../datatypes/concepts.js';
import { nameTextOf, partiesOf } from '../datatypes/parties.js';
import { amountOf } from '../datatypes/quantities.js';
import { startOf } from '../datatypes/times.js';
import type { Converter } from '../scope.js';
import { first, isEvent, isNegated, ownText, related, statusOf } from '../tree.js';
import { oddsMark } from './agreement.js';
import { materialOf, productOf } from './product.js';
import { request } from './request.js';

const SAYS_NOT_GIVEN = /^(patient |parent )?(refus|declin|object|not (given|done|administered)|cancel)/;
const UNKNOWN = {
  extension: [{ url: 'http://hl7.org/fhir/StructureDefinition/data-absent-reason', valueCode: 'unknown' }],
};

export const immunization: Converter = (administration, scope) => {
  const vaccineCode = named(productOf(administration, scope), scope.references.textOf(first(administration, 'text')));
  if (!isSomething(vaccineCode)) return undefined;
  if (!isEvent(administration)) return request(administration, vaccineCode, scope);
  const code = statusOf(administration) ?? 'completed';
  const isNotDone = isNegated(administration) || /^(aborted|cancelled)$/.test(code);
  // FHIR has no word for a dose that is pending or on hold.
  if (!isNotDone && !/^(completed|nullified|active)$/.test(code)) return undefined;
  const lines = scope.text.linesAbout(administration, nameOf(vaccineCode));
  const isRefusedInText =
    lines.length === 1 && lines.some(({ cells }) => cells.some((cell) => SAYS_NOT_GIVEN.test(cell)));
  if (isNotDone !== isRefusedInText || code === 'active') scope.text.show();
  const [reason] = related(administration, 'RSON');
  const time = startOf(first(administration, 'effectiveTime'));
  const { quantity } = amountOf(first(administration, 'doseQuantity'));
  const manufacturer = first(administration, 'consumable', 'manufacturedProduct', 'manufacturerOrganization');
  const status: Immunization['status'] =
    code === 'nullified' ? 'entered-in-error' : isNotDone ? 'not-done' : 'completed';
  return {
    resourceType: 'Immunization',
    extension: oddsMark(!isNotDone && isRefusedInText, scope),
    status,
    statusReason: isNotDone
      ? (conceptOf(first(reason, 'value'), scope) ?? conceptOf(first(reason, 'code'), scope))
      : undefined,
    vaccineCode,
    patient: scope.patient,
    ...(time ? { occurrenceDateTime: time } : { _occurrenceDateTime: UNKNOWN }),
    manufacturer: { display: nameTextOf(manufacturer) },
    lotNumber: ownText(first(materialOf(administration), 'lotNumberText')),
    site: conceptOf(first(administration, 'approachSiteCode'), scope),
    route: conceptOf(first(administration, 'routeCode'), scope),
    doseQuantity: quantity?.value ? quantity : undefined,
    performer: partiesOf(administration, 'performer').map((actor) => ({ actor })),
    note: notesOf(administration, scope),
  };
};
