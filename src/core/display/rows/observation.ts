import { firstObject, listOf, objectsOf, plain, type JsonObject } from '../../base/json.js';
import { joined } from '../../base/text.js';
import { codesOf, hasCode } from '../../fhir/concepts.js';
import { quantityText, rangeText } from '../datatypes.js';
import type { Field, Flag } from '../model.js';
import { shortened, type Reader } from '../reader.js';
import { dateOr, type RowParts } from './row-maker.js';

const [SYSTOLIC, DIASTOLIC] = ['8480-6', '8462-4'];

export function observationRow(observation: JsonObject, read: Reader): RowParts {
  const components = objectsOf(observation.component);
  const pair = bloodPressureOf(components);
  const isPanel = components.length > 0 || !!(observation.hasMember ?? observation.related);
  return {
    flags: [observation, ...components].flatMap((part) => interpretationFlags(part, read)),
    detail:
      joined([valueText(observation, read), pair && pairText(pair, read)], '; ') || (isPanel ? '' : read.t('noValue')),
    extra: rangesText(observation, read),
    date: dateOr(read, read.choice(observation, 'effective') || read.choice(observation, 'applies'), 'issued'),
    notes: [
      ...components
        .filter((part) => !pair?.includes(part) || part.referenceRange)
        .map((part) => componentField(part, read)),
      ...((read.follow(observation.specimen) ?? firstObject(observation.specimen).display)
        ? read.field('specimen', observation.specimen)
        : []),
      ...read.field('site', observation.bodySite),
      ...read.field('method', observation.method),
    ],
  };
}

export function valueText(part: JsonObject, read: Reader): string {
  const reason = read.text(part.dataAbsentReason);
  return read.choice(part, 'value') || (reason && read.t('noValueBecause', { reason }));
}

/** Paired by code, never by order, and only where there is one plain number of each, in one unit. */
function bloodPressureOf(components: JsonObject[]): JsonObject[] | undefined {
  if (components.length < 2) return undefined;
  const matches = [SYSTOLIC, DIASTOLIC].map((code) => components.filter((part) => hasCode(part.code, code)));
  const [high, low] = matches.map(([part]) => firstObject(part?.valueQuantity));
  const arePlain = [high, low].every((quantity) => typeof quantity?.value === 'number' && !quantity.comparator);
  return arePlain && matches.flat().length === 2 && high?.unit === low?.unit ? matches.flat() : undefined;
}

function pairText([systolic, diastolic]: JsonObject[], { wording }: Reader): string {
  const { value } = firstObject(systolic?.valueQuantity);
  return `${quantityText({ value }, wording)}/${quantityText(firstObject(diastolic?.valueQuantity), wording)}`;
}

function componentField(component: JsonObject, read: Reader): Field {
  const range = rangesText(component, read);
  const value = valueText(component, read) || read.t('noValue');
  return {
    label: read.text(component.code) || read.t('unnamed'),
    text: range ? `${value} (${read.t('range')}: ${range})` : value,
  };
}

function rangesText({ referenceRange }: JsonObject, read: Reader): string {
  const ranges = objectsOf(referenceRange).map((range) => {
    const limits = rangeText(range, read.wording);
    const scope = read.text([range.type ?? range.meaning, ...listOf(range.appliesTo), range.age].filter(Boolean));
    const text = plain(range.text);
    const words = limits && /^[\d\s.,<>=–-]*$/.test(text) ? '' : text;
    return joined([limits, read.text(range.normalValue), words, scope && `(${scope})`], ' ');
  });
  return joined(ranges, '; ');
}

function interpretationFlags(part: JsonObject, read: Reader): Flag[] {
  const whose = part === read.item.resource ? '' : shortened(read.text(part.code));
  return listOf(part.interpretation).flatMap((interpretation) => {
    const [code] = codesOf(interpretation);
    const written = read.text(interpretation);
    const text = (written === code && read.wording.status(code)) || written;
    const isNormal = /^(N|NEG|ND|NR|S|normal)$/i.test(code ?? text);
    return text ? { text: joined([whose, text], ': '), tone: isNormal ? 'quiet' : 'alert' } : [];
  });
}

export function reportRow(report: JsonObject, read: Reader): RowParts {
  return {
    detail: joined([read.text(report.conclusion), read.first(report, 'conclusionCode', 'codedDiagnosis')], '; '),
    date: dateOr(read, read.choice(report, 'effective'), 'issued'),
    notes: read.field('author', [report.performer, report.resultsInterpreter].flat()),
  };
}
