import type * as fhir from 'fhir/r4.js';
import { plain } from '../../base/json.js';
import { joined } from '../../base/text.js';
import type { Item } from '../../fhir/bundle-index.js';
import { periodValue, readChoice } from '../../fhir/choices.js';
import { isNullCode, readConcept, readConcepts, readQuantity, type Concept } from '../../fhir/datatypes.js';
import { many, numberOf, one, written } from '../../fhir/elements.js';
import { readNamed } from '../../fhir/references.js';
import type { Formatter } from '../format/formatter.js';
import type { Field, Table } from '../model.js';
import type { RowContext, RowParts } from '../rows/row-context.js';
import { labelled, wordForCode, wordsOf } from './words.js';

/** A Claim or an ExplanationOfBenefit, with the names that STU3 has. */
type Claim = Omit<fhir.ExplanationOfBenefit, 'item'> & { item?: ServiceLine[]; totalCost?: fhir.Money };
type ServiceLine = Partial<Omit<fhir.ExplanationOfBenefitItem, 'detail'>> & {
  service?: fhir.CodeableConcept;
  detail?: ServiceLine[];
  subDetail?: ServiceLine[];
};
type Amount = Partial<fhir.ExplanationOfBenefitItemAdjudication>;

export function claimRow({ item, format }: RowContext): RowParts {
  const t = wordsOf(format);
  const claim = item.resource as Partial<Claim>;
  const payment = one(claim.payment);
  const use = plain(claim.use);
  const nameOf = (reference: fhir.Reference | undefined): string => format.concept(readNamed(reference, item));
  const team = many(claim.careTeam).map(({ provider, role }) => {
    const [name, part] = [nameOf(provider), format.concept(readConcept(role))];
    return name && format.join([name, part && `(${part})`], ' ');
  });
  const numbers = many(claim.identifier).map(({ value }) => written(value));
  return {
    name: joined([t('claim'), format.concepts(readConcepts(claim.type, claim.subType))], ': '),
    flags: /^pre/.test(use) ? [{ code: 'not-a-claim', text: t('notAClaim', { use }), tone: 'caution' }] : [],
    detail: nameOf(claim.provider),
    date: format.value(periodValue(claim.billablePeriod)) || format.date(written(claim.created)),
    notes: [
      ...labelled(format, 'claimNumber', format.join([...new Set(numbers)], '; ')),
      ...labelled(format, 'insurer', nameOf(claim.insurer)),
      ...labelled(format, 'facility', nameOf(claim.facility)),
      ...labelled(format, 'careTeam', format.join([...new Set(team)], '; ')),
      ...labelled(
        format,
        'outcome',
        format.join(
          [
            format.concept(readConcept(claim.outcome)),
            written(claim.disposition),
            format.concept(readConcept(payment.type)),
          ],
          '; ',
        ),
      ),
      ...amountsOf(totalsOf(claim), format),
      ...labelled(
        format,
        'paid',
        format.join([format.quantity(readQuantity(payment.amount)), format.date(written(payment.date))]),
      ),
      ...many(claim.processNote).flatMap(({ text }) => format.field('note', written(text))),
    ],
    tables: tablesOf(claim, item, format)
      .filter(({ rows }) => rows.length)
      .map(withoutEmptyColumns),
  };
}

/** A Claim has one sum where an ExplanationOfBenefit has a list. */
function totalsOf({ total, totalCost }: Partial<Claim>): Amount[] {
  return many<Amount>(total ?? totalCost).map((each) => (each.category ? each : { amount: each }));
}

function tablesOf(claim: Partial<Claim>, from: Item, format: Formatter): Table[] {
  const t = wordsOf(format);
  const [name, type, date] = [format.t('name'), format.t('type'), format.t('date')];
  const lines = [...many(claim.item), ...many<ServiceLine>(claim.addItem)].flatMap(withDetails);
  return [
    {
      title: t('services'),
      headings: [name, date, format.t('quantity'), t('amounts')],
      rows: lines.map((line) => serviceCells(line, from, format)),
    },
    {
      title: t('diagnoses'),
      headings: [name, type],
      rows: many(claim.diagnosis).map((each) => [
        withCode(readNamed(each.diagnosisCodeableConcept ?? each.diagnosisReference, from), format),
        format.concepts(readConcepts(each.type), '; '),
      ]),
    },
    {
      title: t('procedures'),
      headings: [name, date],
      rows: many(claim.procedure).map((each) => [
        withCode(readNamed(each.procedureCodeableConcept ?? each.procedureReference, from), format),
        format.date(written(each.date)),
      ]),
    },
    {
      title: t('amounts'),
      headings: [type, format.t('detail')],
      rows: amountsOf(many(claim.adjudication), format).map(({ label, text }) => [label, text]),
    },
  ];
}

function withDetails(line: ServiceLine): ServiceLine[] {
  return [line, ...many(line.detail ?? line.subDetail).flatMap(withDetails)];
}

function serviceCells(line: ServiceLine, from: Item, format: Formatter): string[] {
  const what = readConcepts(line.productOrService ?? line.service, line.revenue, line.modifier).map((each) =>
    withCode(each, format),
  );
  const amounts = amountsOf(many(line.adjudication), format).map(({ label, text }) => `${label}: ${text}`);
  return [
    format.join(what, '; ') || format.t('unnamed'),
    format.value(readChoice(line, 'serviced', from)),
    format.quantity(readQuantity(line.quantity)),
    joined([format.quantity(readQuantity(line.net)), ...amounts], '\n'),
  ];
}

function amountsOf(amounts: Amount[], format: Formatter): Field[] {
  return amounts.flatMap(({ category, amount, value, reason }) => {
    const number = numberOf(value);
    const text = format.join([
      format.quantity(readQuantity(amount)),
      number !== undefined && format.number(number),
      conceptText(readConcept(reason), format),
    ]);
    const kind = readConcept(category);
    return text
      ? {
          key: kind?.codes.at(-1)?.code ?? 'amount',
          label: conceptText(kind, format) || wordsOf(format)('amounts'),
          text,
        }
      : [];
  });
}

/** Medicare files its rate, charge and payment all under "submitted", and names each in a second coding. */
function conceptText(concept: Concept | undefined, format: Formatter): string {
  const own = concept?.codes.find(
    ({ system = '', code, display }) => display && /bluebutton\.cms\.gov/.test(system + code),
  );
  const codes = concept?.codes.map(({ code }) => code) ?? [];
  return own?.display ?? wordForCode('amount', codes, format) ?? format.concept(concept);
}

/** Billing goes by the code, so it stands beside the name. */
function withCode(concept: Concept | undefined, format: Formatter): string {
  const name = format.concept(concept);
  const code = concept?.codes.find((each) => !isNullCode(each))?.code;
  return code && !name.includes(code) ? `${name} (${code})` : name;
}

function withoutEmptyColumns({ title, headings, rows }: Table): Table {
  const isUsed = headings.map((_, column) => rows.some((cells) => cells[column]));
  const used = (cells: string[]): string[] => cells.filter((_, column) => isUsed[column]);
  return { title, headings: used(headings), rows: rows.map(used) };
}
