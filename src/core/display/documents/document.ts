import type * as fhir from 'fhir/r4.js';
import { objectsOf } from '../../base/json.js';
import { shortened } from '../../base/text.js';
import type { Item } from '../../fhir/bundle-index.js';
import { periodValue } from '../../fhir/choices.js';
import { codesOf } from '../../fhir/concepts.js';
import { readConcept, readConcepts } from '../../fhir/datatypes.js';
import { many, one, written } from '../../fhir/elements.js';
import { isPatientShared } from '../../fhir/health-record.js';
import { follow, readAllNamed, readNamed } from '../../fhir/references.js';
import { asR4 } from '../../fhir/versions.js';
import type { Formatter } from '../format/formatter.js';
import type { Field, Flag } from '../model.js';
import type { RowExtension } from '../rows/resource-row.js';
import type { RowContext, RowParts } from '../rows/row-context.js';
import { attachmentOf } from './attachment.js';
import { labelled, wordsOf } from './words.js';

const RELATIONS = ['replaces', 'appends', 'transforms', 'signs'] as const;

/** With the two elements that R5 adds. */
type Document = fhir.DocumentReference & { period?: fhir.Period; attester?: { party?: fhir.Reference }[] };

export function documentRow({ item, format }: RowContext): RowParts {
  const t = wordsOf(format);
  const document = asR4<Document>(item.resource);
  const files = many(document.content).map(({ attachment }) => one(attachment));
  const type = format.concept(readConcept(document.type));
  const name = written(document.description) ?? written(files[0]?.title) ?? (type || t('document'));
  const flags: Flag[] = isPatientShared(item.resource)
    ? [{ code: 'patient-shared', text: t('byPatient'), tone: 'caution' }]
    : [];
  const attesters = many(document.attester).map(({ party }) => party);
  const namesOf = (...references: Parameters<typeof readAllNamed>[1][]): string =>
    format.concepts(readAllNamed(item, ...references), '; ');
  return {
    name,
    flags,
    detail: format.join([
      type !== name && type,
      !flags.length && format.concepts(readConcepts(document.category), '; '),
    ]),
    extra: namesOf(document.author),
    date: format.date(written(document.date ?? files[0]?.creation)),
    notes: [
      ...many(document.relatesTo).map((relation) => relationField(relation, item, format)),
      ...labelled(format, 'covers', format.value(periodValue(document.period ?? one(document.context).period))),
      ...format.field('attester', namesOf(document.authenticator, attesters)),
      ...format.field('custodian', namesOf(document.custodian)),
      ...format.field('security', format.concepts(readConcepts(document.securityLabel, document.meta?.security), '; ')),
    ],
    attachments: (files.length ? files : [{}]).map((file) => attachmentOf(file, item, name, format)),
  };
}

function relationField({ code, target }: fhir.DocumentReferenceRelatesTo, from: Item, format: Formatter): Field {
  const known = RELATIONS.find((relation) => codesOf(code).includes(relation));
  const other = follow(target, from);
  const label = known ? wordsOf(format)(known) : format.concept(readConcept(code));
  const text = other
    ? citation(other, format)
    : format.concept(readNamed(target, from)) || wordsOf(format)('noContent');
  return { key: known ?? 'relatesTo', label, text };
}

function citation({ resource }: Item, format: Formatter): string {
  const { description, type, date } = resource as Partial<fhir.DocumentReference>;
  const name = written(description) ?? format.concept(readConcept(type));
  return format.join([shortened(name), format.date(written(date))]);
}

export function binaryRow({ item, format }: RowContext): RowParts {
  const name = wordsOf(format)('document');
  return { name, attachments: [attachmentOf(item.resource, item, name, format)] };
}

/** Adds the files in one element to the row that a resource has anyway. */
export function withFiles(element: string): RowExtension {
  return ({ item, entry, format }, standard) => {
    const parts = standard();
    const title = parts.name || entry.name || wordsOf(format)('document');
    const attachments = objectsOf(item.resource[element]).map((file) => attachmentOf(file, item, title, format));
    return { ...parts, notes: parts.notes?.filter(({ key }) => key !== element), attachments };
  };
}
