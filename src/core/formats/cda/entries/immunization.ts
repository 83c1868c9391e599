import type { Immunization } from 'fhir/r4.js';
import { absencesIn } from '../../../clinical/free-text/absence.js';
import { conceptOf, holdsMore, nameOf, notesOf, valuesOf } from '../datatypes/concepts.js';
import { nameTextOf, partiesOf } from '../datatypes/parties.js';
import { amountOf } from '../datatypes/quantities.js';
import { startOf } from '../datatypes/times.js';
import type { Converter } from '../scope.js';
import { first, follows, isEvent, isNegated, ownText, related, statusOf } from '../tree.js';
import { isUnknownWhether, oddsExtension, writtenStatus } from './evidence.js';
import { namingOf } from './naming.js';
import { materialOf, productOf } from './product.js';
import { request } from './request.js';

const UNKNOWN = {
  extension: [{ url: 'http://hl7.org/fhir/StructureDefinition/data-absent-reason', valueCode: 'unknown' }],
};

export const immunization: Converter = (administration, scope) => {
  const own = scope.references.textOf(first(administration, 'text'));
  const { concept: vaccineCode, name, lines } = namingOf(administration, productOf(administration, scope), scope, own);
  if (!vaccineCode || absencesIn(name)) return undefined;
  if (!isEvent(administration)) return request(administration, vaccineCode, scope);
  const code = statusOf(administration) ?? 'completed';
  const isNotDone = isNegated(administration) || /^(aborted|cancelled)$/.test(code);
  // FHIR has no word for a dose that is pending or on hold.
  if (!isNotDone && !/^(completed|nullified|active)$/.test(code)) return undefined;
  const written = writtenStatus(lines);
  if (isUnknownWhether(administration) && !isNotDone && written !== 'completed') return undefined;
  const isRefusedInText =
    written === 'not-given' || (written === 'past' && lines.some(({ text }) => /cancel/.test(text)));
  const reasons = related(administration, 'RSON');
  const reactions = related(administration).filter((each) => follows(each, '4.9') && !isNegated(each));
  const saysMore = holdsMore(administration, [...reasons, ...reactions]);
  if (isNotDone !== isRefusedInText || code === 'active' || saysMore) scope.text.show();
  const isAtOdds = !isNotDone && isRefusedInText;
  const [reason] = reasons;
  const time = startOf(first(administration, 'effectiveTime'));
  const { quantity } = amountOf(first(administration, 'doseQuantity'));
  const manufacturer = first(administration, 'consumable', 'manufacturedProduct', 'manufacturerOrganization');
  const status: Immunization['status'] =
    code === 'nullified' ? 'entered-in-error' : isNotDone ? 'not-done' : 'completed';
  return {
    resourceType: 'Immunization',
    extension: oddsExtension(isAtOdds, { statement: administration, name, lines }, scope),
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
    reaction: valuesOf(reactions, scope).map((sign) => ({
      detail: { display: nameOf(sign) ?? sign.coding?.[0]?.code },
    })),
    note: notesOf(administration, scope),
  };
};
