import type * as fhir from 'fhir/r4.js';
import { groupBy } from '../../base/collections.js';
import { joined } from '../../base/text.js';
import { readChoice } from '../../fhir/choices.js';
import { isNullCode, nameIn, readConcept, readConcepts, readQuantity } from '../../fhir/datatypes.js';
import { many, written } from '../../fhir/elements.js';
import { readAllNamed, readNamed } from '../../fhir/references.js';
import { asR4 } from '../../fhir/versions.js';
import type { Code, Concept, Immunization } from '../model.js';
import { cautionIf, type EntryContext, type OwnParts } from './common.js';

export function readImmunization({ item }: EntryContext): OwnParts<Immunization> {
  const immunization = asR4<fhir.Immunization>(item.resource);
  const protocols = many(immunization.protocolApplied);
  const performers = readAllNamed(
    item,
    many(immunization.performer).map(({ actor }) => actor),
  );
  const doses = protocols.map((protocol) => ({
    number: written(protocol.doseNumberPositiveInt ?? protocol.doseNumberString),
    of: written(protocol.seriesDosesPositiveInt ?? protocol.seriesDosesString),
  }));
  return {
    kind: 'immunization',
    concept: readVaccine(immunization.vaccineCode),
    doses: doses.filter(({ number }) => number),
    targetDiseases: protocols.flatMap(({ targetDisease }) => readConcepts(targetDisease)),
    amount: readQuantity(immunization.doseQuantity),
    route: readConcept(immunization.route),
    site: readConcept(immunization.site),
    manufacturer: readNamed(immunization.manufacturer, item)?.text,
    lot: written(immunization.lotNumber),
    performers: performers.length ? performers : readAllNamed(item, immunization.location),
    reactions: many(immunization.reaction).map(({ detail, date }) => ({
      what: readNamed(detail, item),
      date: written(date),
    })),
    when: readChoice(immunization, 'occurrence', item),
    recorded: written(immunization.recorded),
    statusReasons: readConcepts(immunization.subpotentReason),
    cautions: cautionIf(immunization.primarySource === false, 'second-hand'),
  };
}

/** Some registries code each antigen of a combination beside the product. The first of those is not its name. */
function readVaccine(vaccineCode: fhir.CodeableConcept | undefined): Concept | undefined {
  const concept = readConcept(vaccineCode);
  if (!concept || nameIn(vaccineCode?.text)) return concept;
  const displayIn = (system: RegExp): string | undefined =>
    nameIn(many(vaccineCode?.coding).find((coding) => system.test(String(coding.system)))?.display);
  const brand = displayIn(/trade-?name|brand/i);
  const product = displayIn(/generic/i) ?? productCodes(concept.codes).find(({ display }) => display)?.display;
  const name = product ?? (joined([...new Set(concept.codes.map(({ display }) => display))], ' + ') || concept.text);
  return { ...concept, text: name && brand && brand !== name ? `${name} (${brand})` : name };
}

/** The codes that name the whole vaccine: not an antigen, nor one of several from one system. */
export function productCodes(codes: Code[]): Code[] {
  const bySystem = groupBy(codes, ({ system }) => system);
  return codes.filter(
    (code) => !isNullCode(code) && !/antigen/i.test(code.system ?? '') && bySystem.get(code.system)?.length === 1,
  );
}
