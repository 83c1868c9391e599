import { firstObject, objectsOf, plain, type JsonObject } from '../../base/json.js';
import { joined } from '../../base/text.js';
import { codesOf, extensionsOf, hasCode } from '../../fhir/concepts.js';
import { contactText, identifierLabel } from '../datatypes.js';
import { isPast, timeOf } from '../dates.js';
import type { Attachment, Field, Flag } from '../model.js';
import { shared, shortenedFields, type Reader } from '../reader.js';
import type { RowParts } from '../rows/row-maker.js';
import { attachmentOf } from './attachment.js';
import { readableColors } from './colors.js';
import { labelled, wordForCode, wordsOf, type PaperworkWord } from './words.js';

/** The extensions of the CARIN digital insurance card. */
const carin = (element: unknown, name: string): JsonObject[] => extensionsOf(element, `C4DIC-${name}-extension`);
const partOf = (extension: unknown, name: string): JsonObject => extensionsOf(extension, name)[0] ?? {};

export function coverageRow(coverage: JsonObject, read: Reader): RowParts {
  const payerReference = [coverage.payor ?? coverage.insurer ?? coverage.issuer].flat()[0];
  const payer = read.follow(payerReference);
  const name = read.text(payerReference) || wordsOf(read)('insurance');
  const [palette] = carin(coverage, 'ColorPalette');
  const colors = ['Background', 'Foreground', 'Highlight'].map(
    (role) => codesOf(carin(palette, `${role}Color`)[0]?.valueCodeableConcept)[0],
  );
  const images = (kind: string): Attachment[] => carin(coverage, kind).flatMap((image) => imagesOf(image, read));
  return {
    name,
    flags: inactiveFlags(coverage, read),
    detail: read.text(coverage.type),
    date: read.text(coverage.period),
    notes: [
      ...labelled(read, 'issued', carin(coverage, 'CardIssueDate')[0]?.valueDate),
      ...carin(coverage, 'AdditionalCardInformation').flatMap((each) => read.field('note', read.choice(each, 'value'))),
    ],
    attachments: ['QRCode', 'Barcode', 'SupportingImage'].flatMap(images),
    card: {
      payer: name,
      people: peopleOf(coverage, read),
      numbers: [...numbersOf(coverage, read), ...(payer ? payerIdsOf(payer) : [])],
      costs: objectsOf(coverage.costToBeneficiary).map((cost) => costField(cost, read)),
      contacts: payer ? contactsOf(payer) : [],
      colors: readableColors(colors),
      logo: images('Logo')[0],
    },
  };
}

function inactiveFlags({ status, period }: JsonObject, read: Reader): Flag[] {
  const { start, end } = firstObject(period);
  const { now } = read.wording;
  const reasons: [boolean, PaperworkWord][] = [
    [!!status && status !== 'active', 'notActive'],
    [isPast(end, now), 'coverageEnded'],
    [(timeOf(start) ?? now) > now, 'coverageNotBegun'],
  ];
  const word = reasons.find(([applies]) => applies)?.[1];
  return word ? [{ text: wordsOf(read)(word), tone: 'negative' }] : [];
}

function peopleOf(coverage: JsonObject, read: Reader): Field[] {
  const others = carin(coverage, 'PlanBeneficiaries').map((member) => ({
    label: read.choice(partOf(member, 'name'), 'value'),
    text: read.choice(partOf(member, 'memberId'), 'value'),
  }));
  return [
    ...labelled(read, 'member', coverage.beneficiary),
    ...labelled(read, 'subscriber', coverage.subscriber),
    ...labelled(read, 'relationship', coverage.relationship),
    ...others,
  ];
}

function numbersOf(coverage: JsonObject, read: Reader): Field[] {
  const t = wordsOf(read);
  const number = (label: string, value: unknown): Field[] => (plain(value) ? [{ label, text: plain(value) }] : []);

  return [
    ...objectsOf(coverage.identifier).flatMap((id) =>
      number(hasCode(id.type, 'MB') ? t('memberId') : identifierLabel(id, read.wording), id.value),
    ),
    ...number(t('subscriberId'), read.text(coverage.subscriberId)),
    ...number(t('dependent'), coverage.dependent),
    ...objectsOf(coverage.class).flatMap(({ type, value, name }) =>
      number(
        joined([wordForCode('class', codesOf(type), read) ?? read.text(type), plain(name)], ' · '),
        read.text(value) || name,
      ),
    ),
  ];
}

const payerIdsOf = shared((payer): Field[] => {
  const ids = objectsOf(payer.item.resource.identifier).filter(
    ({ type, value }) => hasCode(type, 'payerid') && plain(value),
  );
  return shortenedFields(ids.map(({ value }) => ({ label: wordsOf(payer)('payerId'), text: plain(value) })));
});

function costField(cost: JsonObject, read: Reader): Field {
  const codes = codesOf(cost.type);
  const parts = /^(Ind|Fam)(Rx)?(In|Out)(Ded|Max)$/.exec(codes[0] ?? '')?.slice(1) ?? [];
  const label =
    joined(parts.map((part) => wordForCode('cost', [part], read))) ||
    (wordForCode('cost', codes, read) ?? read.text(cost.type));
  const written = plain(carin(cost.valueMoney, 'BeneficiaryCostString')[0]?.valueString);
  return { label, text: written || read.choice(cost, 'value') || read.t('noValue') };
}

const contactsOf = shared((payer): Field[] => {
  const organization = payer.item.resource;
  return shortenedFields(
    [organization, ...objectsOf(organization.contact)]
      .map((contact) => ({
        label: (contact !== organization && payer.first(contact, 'name', 'purpose')) || wordsOf(payer)('contact'),
        text: contactText(contact),
      }))
      .filter(({ text }) => text),
  );
});

function imagesOf(extension: JsonObject, read: Reader): Attachment[] {
  const { valueAttachment, valueReference } = partOf(extension, 'image');
  const title = joined(
    ['label', 'description'].map((name) => plain(partOf(extension, name).valueString)),
    ': ',
  );
  const document = read.follow(valueReference);
  const file = valueAttachment ?? firstObject(document?.item.resource.content).attachment;
  return [attachmentOf(firstObject(file), document ?? read, title || wordsOf(read)('document'))];
}
