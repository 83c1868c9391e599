import { firstObject, objectsOf, plain, type JsonObject } from '../../base/json.js';
import { joined } from '../../base/text.js';
import { choiceOf, codeOf, codesOf, codingsOf } from '../../fhir/concepts.js';
import type { Field, Table } from '../model.js';
import type { Reader } from '../reader.js';
import type { RowParts } from '../rows/row-maker.js';
import { labelled, wordForCode, wordsOf } from './words.js';

/** A Claim or an ExplanationOfBenefit. */
export function claimRow(claim: JsonObject, read: Reader): RowParts {
  const t = wordsOf(read);
  const payment = firstObject(claim.payment);
  const use = plain(claim.use);
  const team = objectsOf(claim.careTeam).map(({ provider, role }) =>
    joined([read.text(provider), read.text(role) && `(${read.text(role)})`], ' '),
  );
  const tables: Table[] = [
    {
      title: t('services'),
      headings: [read.t('name'), read.t('date'), read.t('quantity'), t('amounts')],
      rows: objectsOf([claim.item, claim.addItem].flat())
        .flatMap(serviceLines)
        .map((line) => serviceCells(line, read)),
    },
    {
      title: t('diagnoses'),
      headings: [read.t('name'), read.t('type')],
      rows: objectsOf(claim.diagnosis).map((each) => [
        withCode(choiceOf(each, 'diagnosis')?.value, read),
        read.text(each.type),
      ]),
    },
    {
      title: t('procedures'),
      headings: [read.t('name'), read.t('date')],
      rows: objectsOf(claim.procedure).map((each) => [
        withCode(choiceOf(each, 'procedure')?.value, read),
        read.text(each.date),
      ]),
    },
    {
      title: t('amounts'),
      headings: [read.t('type'), read.t('detail')],
      rows: amountsOf(claim.adjudication, read).map(({ label, text }) => [label, text]),
    },
  ];
  return {
    name: joined([t('claim'), joined([read.text(claim.type), read.text(claim.subType)])], ': '),
    flags: /^pre/.test(use) ? [{ text: t('notAClaim', { use }), tone: 'caution' }] : [],
    detail: read.text(claim.provider),
    date: read.first(claim, 'billablePeriod', 'created'),
    notes: [
      ...labelled(read, 'claimNumber', claim.identifier),
      ...labelled(read, 'insurer', claim.insurer),
      ...labelled(read, 'facility', claim.facility),
      ...labelled(read, 'careTeam', team),
      ...labelled(read, 'outcome', [claim.outcome, claim.disposition, payment.type]),

      ...amountsOf(claim.total ?? claim.totalCost, read),
      ...labelled(read, 'paid', joined([read.text(payment.amount), read.text(payment.date)])),
      ...objectsOf(claim.processNote).flatMap(({ text }) => read.field('note', text)),
    ],
    tables: tables.filter(({ rows }) => rows.length).map(withoutEmptyColumns),
  };
}

function serviceLines(line: JsonObject): JsonObject[] {
  return [line, ...objectsOf(line.detail ?? line.subDetail).flatMap(serviceLines)];
}

function serviceCells(line: JsonObject, read: Reader): string[] {
  const what = [line.productOrService ?? line.service, line.revenue, ...objectsOf(line.modifier)].map((concept) =>
    withCode(concept, read),
  );
  const amounts = [
    read.text(line.net),
    ...amountsOf(line.adjudication, read).map(({ label, text }) => `${label}: ${text}`),
  ];
  return [
    joined(what, '; ') || read.t('unnamed'),
    read.choice(line, 'serviced'),
    read.text(line.quantity),
    joined(amounts, '\n'),
  ];
}

function amountsOf(lines: unknown, read: Reader): Field[] {
  return objectsOf(lines).flatMap((line) => {
    const text = line.category
      ? joined([read.text(line.amount), read.text(line.value), read.text(line.reason)])
      : read.text(line);
    return text
      ? {
          label:
            wordForCode('amount', codesOf(line.category), read) || read.text(line.category) || wordsOf(read)('amounts'),
          text,
        }
      : [];
  });
}

/** Billing goes by the code, so it stands beside the name. */
function withCode(concept: unknown, read: Reader): string {
  const name = read.text(concept);
  const [code] = codingsOf(concept)
    .filter(({ system }) => !/data-absent|NullFlavor/.test(plain(system)))
    .map(codeOf);
  return code && !name.includes(code) ? `${name} (${code})` : name;
}

function withoutEmptyColumns({ title, headings, rows }: Table): Table {
  const isUsed = headings.map((_, column) => rows.some((cells) => cells[column]));
  const used = (cells: string[]): string[] => cells.filter((_, column) => isUsed[column]);
  return { title, headings: used(headings), rows: rows.map(used) };
}
