import { objectsOf, plain, type JsonObject } from '../../base/json.js';
import { joined } from '../../base/text.js';
import type { Reader } from '../reader.js';
import { dateOr, type RowParts } from './row-maker.js';

export function immunizationRow(immunization: JsonObject, read: Reader): RowParts {
  const protocols = objectsOf(immunization.protocolApplied ?? immunization.vaccinationProtocol);
  const lot = plain(immunization.lotNumber);
  const performers = objectsOf(immunization.performer ?? immunization.practitioner).map((each) => each.actor ?? each);
  const isSecondHand = immunization.primarySource === false || immunization.reported === true;
  return {
    flags: isSecondHand ? [{ text: read.t('reported'), tone: 'quiet' }] : [],
    detail: joined([
      ...protocols.map((protocol) => doseText(protocol, read)),
      ...['doseQuantity', 'route', 'site', 'manufacturer'].map((key) => read.text(immunization[key])),
      lot && read.t('lot', { lot }),
    ]),
    extra: read.text(performers) || read.text(immunization.location),
    date: dateOr(read, read.choice(immunization, 'occurrence') || read.text(immunization.date), 'recorded'),
    notes: read.field('reaction', immunization.reaction),
  };
}

function doseText(protocol: JsonObject, read: Reader): string {
  const number = read.choice(protocol, 'doseNumber') || read.text(protocol.doseSequence);
  const total = read.choice(protocol, 'seriesDoses');
  return joined([
    number && read.t(total ? 'doseOf' : 'doseNumber', { number, total }),
    read.text(protocol.targetDisease),
  ]);
}
