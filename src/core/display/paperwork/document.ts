import { firstObject, objectsOf, type JsonObject } from '../../base/json.js';
import { joined } from '../../base/text.js';
import { codesOf } from '../../fhir/concepts.js';
import { isPatientShared } from '../../fhir/health-record.js';
import type { Field, Flag } from '../model.js';
import { shared, shortened, type Reader } from '../reader.js';
import type { RowMaker, RowParts } from '../rows/row-maker.js';
import { attachmentOf } from './attachment.js';
import { labelled, wordsOf } from './words.js';

const RELATIONS = ['replaces', 'appends', 'transforms', 'signs'] as const;

/** DSTU2 to R6, by shape. */
export function documentRow(document: JsonObject, read: Reader): RowParts {
  const t = wordsOf(read);
  const files = objectsOf(document.content).map(({ attachment }) => firstObject(attachment));
  const type = read.text(document.type);
  const name = read.text(document.description) || read.text(files[0]?.title) || type || t('document');
  const flags: Flag[] = isPatientShared(document) ? [{ text: t('byPatient'), tone: 'caution' }] : [];
  const attesters = objectsOf(document.attester).map(({ party }) => party);
  return {
    name,
    flags,
    detail: joined([type !== name && type, !flags.length && read.first(document, 'category', 'class')]),
    extra: read.text(document.author),
    date: read.first(document, 'date', 'created', 'indexed') || read.text(files[0]?.creation),
    notes: [
      ...objectsOf(document.relatesTo).map((relation) => relationField(relation, read)),
      ...labelled(read, 'covers', document.period ?? firstObject(document.context).period),
      ...read.field('attester', [document.authenticator, ...attesters]),
      ...read.field('custodian', document.custodian),
      ...read.field('security', [document.securityLabel, firstObject(document.meta).security].flat()),
    ],
    attachments: (files.length ? files : [{}]).map((file) => attachmentOf(file, read, name)),
  };
}

function relationField({ code, target }: JsonObject, read: Reader): Field {
  const known = RELATIONS.find((relation) => codesOf(code).includes(relation));
  const other = read.follow(target);
  return { label: known ? wordsOf(read)(known) : read.text(code), text: other ? citation(other) : read.text(target) };
}

const citation = shared((read) => {
  const { resource } = read.item;
  return shortened(joined([read.first(resource, 'description', 'type'), read.text(resource.date)]));
});

export function binaryRow(binary: JsonObject, read: Reader): RowParts {
  const name = wordsOf(read)('document');
  return { name, attachments: [attachmentOf(binary, read, name)] };
}

/** Adds the files in one element to another maker's row. */
export function withFiles(element: string, maker: RowMaker): RowMaker {
  return (resource, read) => {
    const parts = maker({ ...resource, [element]: undefined }, read);
    const title = parts.name || read.name() || wordsOf(read)('document');
    return { ...parts, attachments: objectsOf(resource[element]).map((file) => attachmentOf(file, read, title)) };
  };
}
