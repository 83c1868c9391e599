import type * as fhir from 'fhir/r4.js';
import { memoized } from '../../base/collections.js';
import { joined, shortened } from '../../base/text.js';
import { classesOf, identifierValue } from '../../clinical/entries/coverage.js';
import type { ClinicalEntry } from '../../clinical/model.js';
import type { Item } from '../../fhir/bundle-index.js';
import { readChoice } from '../../fhir/choices.js';
import { codesOf, hasCode } from '../../fhir/concepts.js';
import { readConcept } from '../../fhir/datatypes.js';
import { extensionAt, extensionsAt, many, one, written } from '../../fhir/elements.js';
import { personName } from '../../fhir/names.js';
import { follow, readNamed } from '../../fhir/references.js';
import { asR4 } from '../../fhir/versions.js';
import type { Formatter } from '../format/formatter.js';
import type { Attachment, Field, Flag } from '../model.js';
import { identifierField } from '../overview/banner.js';
import { contactText } from '../rows/care.js';
import type { RowContext, RowParts } from '../rows/row-context.js';
import { attachmentOf } from './attachment.js';
import { readableColors } from './colors.js';
import { labelled, wordForCode, wordsOf, type DocumentOrCoverageWord } from './words.js';

const MOST_PAYER_FIELDS = 30;

/** The extensions of the CARIN digital insurance card. */
function carin(element: Pick<fhir.Element, 'extension'> | undefined, name: string): fhir.Extension[] {
  return extensionsAt(element, new RegExp(`C4DIC-${name}-extension$`));
}

export function coverageRow({ item, entry, format }: RowContext): RowParts {
  const coverage = asR4<fhir.Coverage>(item.resource);
  const payer = follow(many(coverage.payor)[0], item);
  const ofPayer = payer && payerFields(format)(payer);
  const name = entry.name ?? wordsOf(format)('insurance');
  const [palette] = carin(coverage, 'ColorPalette');
  const colors = ['Background', 'Foreground', 'Highlight'].map(
    (role) => codesOf(carin(palette, `${role}Color`)[0]?.valueCodeableConcept)[0],
  );
  const images = (kind: string): Attachment[] => carin(coverage, kind).map((image) => imageOf(image, item, format));
  const remarks = carin(coverage, 'AdditionalCardInformation').map(({ valueAnnotation, valueString }) =>
    written(valueAnnotation?.text ?? valueString),
  );
  return {
    name,
    flags: inactiveFlags(entry, format),
    detail: format.concept(readConcept(coverage.type)),
    date: format.value(entry.when),
    notes: [
      ...labelled(format, 'issued', format.date(written(carin(coverage, 'CardIssueDate')[0]?.valueDate))),
      ...remarks.flatMap((remark) => format.field('note', remark)),
    ],
    attachments: ['QRCode', 'Barcode', 'SupportingImage'].flatMap(images),
    card: {
      payer: name,
      people: peopleOf(coverage, item, format),
      numbers: [...numbersOf(coverage, item, format), ...(ofPayer?.ids ?? [])],
      costs: many(coverage.costToBeneficiary).map((cost) => costField(cost, item, format)),
      contacts: ofPayer?.contacts ?? [],
      colors: readableColors(colors),
      logo: images('Logo')[0],
    },
  };
}

function inactiveFlags({ statuses, cautions }: ClinicalEntry, format: Formatter): Flag[] {
  const reasons: [boolean, string, DocumentOrCoverageWord][] = [
    [statuses.some(({ code }) => code !== 'active' && code !== 'ended'), 'not-active', 'notActive'],
    [cautions.includes('end-date-passed'), 'end-date-passed', 'coverageEnded'],
    [cautions.includes('not-begun'), 'not-begun', 'coverageNotBegun'],
  ];
  const [, code, word] = reasons.find(([applies]) => applies) ?? [];
  return code && word ? [{ code, text: wordsOf(format)(word), tone: 'negative' }] : [];
}

function peopleOf(coverage: Partial<fhir.Coverage>, item: Item, format: Formatter): Field[] {
  const others = carin(coverage, 'PlanBeneficiaries').map((member) => ({
    key: 'beneficiary',
    label: personName(extensionAt(member, /name$/).valueHumanName),
    text: format.value(readChoice(extensionAt(member, /memberId$/), 'value', item)),
  }));
  return [
    ...labelled(format, 'member', format.concept(readNamed(coverage.beneficiary, item))),
    ...labelled(format, 'subscriber', format.concept(readNamed(coverage.subscriber, item))),
    ...labelled(format, 'relationship', format.concept(readConcept(coverage.relationship))),
    ...others,
  ];
}

function numbersOf(coverage: Partial<fhir.Coverage>, item: Item, format: Formatter): Field[] {
  const identifiers = many(coverage.identifier).flatMap(({ type, system, value }) => {
    const text = written(value);
    if (!text || hasCode(type, 'MB')) return labelled(format, 'memberId', text);
    return identifierField({ kind: 'other', type: readConcept(type), system: written(system), value: text }, format);
  });
  const classes = classesOf(item.resource).flatMap(({ type, value, name }) => {
    const kind = wordForCode('class', codesOf(type), format) ?? format.concept(readConcept(type));
    const text = identifierValue(value) ?? written(name);
    return text
      ? { key: `class.${codesOf(type)[0] ?? 'other'}`, label: joined([kind, written(name)], ' · '), text }
      : [];
  });
  return [
    ...identifiers,
    ...labelled(format, 'subscriberId', identifierValue(coverage.subscriberId)),
    ...labelled(format, 'dependent', written(coverage.dependent)),
    ...classes,
  ];
}

function costField(cost: fhir.CoverageCostToBeneficiary, item: Item, format: Formatter): Field {
  const codes = codesOf(cost.type);
  const parts = /^(Ind|Fam)(Rx)?(In|Out)(Ded|Max)$/.exec(codes[0] ?? '')?.slice(1) ?? [];
  const label =
    joined(parts.map((part) => wordForCode('cost', [part], format))) ||
    (wordForCode('cost', codes, format) ?? format.concept(readConcept(cost.type)));
  const text =
    written(carin(cost.valueMoney, 'BeneficiaryCostString')[0]?.valueString) ??
    format.value(readChoice(cost, 'value', item));
  return { key: `cost.${codes[0] ?? 'other'}`, label, text: text || format.t('noValue') };
}

/** Worded once for each payer, however many coverages name it. */
const payerFields = memoized((format: Formatter) =>
  memoized(({ resource }: Item): { ids: Field[]; contacts: Field[] } => {
    const organization = resource as Partial<fhir.Organization>;
    const ids = many(organization.identifier)
      .filter(({ type }) => hasCode(type, 'payerid'))
      .flatMap(({ value }) => labelled(format, 'payerId', written(value)));
    const named = many(organization.contact).map((contact) => ({
      key: 'contact',
      label: personName(contact.name) || format.concept(readConcept(contact.purpose)) || wordsOf(format)('contact'),
      text: contactText(contact, format),
    }));
    const contacts = [
      ...labelled(format, 'contact', contactText(organization, format)),
      ...named.filter(({ text }) => text),
    ];
    const bounded = (fields: Field[]): Field[] =>
      fields
        .slice(0, MOST_PAYER_FIELDS)
        .map(({ key, label, text }) => ({ key, label: shortened(label), text: shortened(text) }));
    return { ids: bounded(ids), contacts: bounded(contacts) };
  }),
);

function imageOf(extension: fhir.Extension, item: Item, format: Formatter): Attachment {
  const { valueAttachment, valueReference } = extensionAt(extension, /image$/);
  const title = joined(
    [/label$/, /description$/].map((part) => written(extensionAt(extension, part).valueString)),
    ': ',
  );
  const document = follow(valueReference, item);
  const file = valueAttachment ?? one((document?.resource as Partial<fhir.DocumentReference>)?.content).attachment;
  return attachmentOf(one(file), document ?? item, title || wordsOf(format)('document'), format);
}
