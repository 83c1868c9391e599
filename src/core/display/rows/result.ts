import { says, shortened } from '../../base/text.js';
import { flagOf } from '../../clinical/entries/measurement.js';
import type { Measurement, ReferenceRange, Result } from '../../clinical/model.js';
import { isCodedAs } from '../../fhir/datatypes.js';
import type { DatePrecision } from '../format/dates.js';
import type { Formatter } from '../format/formatter.js';
import type { Field, Flag } from '../model.js';
import { spellingsOf } from '../search/synonyms.js';
import { resultWords } from '../words.js';
import { codedOtherwise, conceptOf, whenText, type RowParts } from './row-context.js';

type Component = Result['components'][number];

export const [SYSTOLIC, DIASTOLIC] = ['8480-6', '8462-4'];

export function resultRow(result: Result, format: Formatter, precision: DatePrecision = 'minute'): RowParts {
  const { value, components, specimenConditions } = result;
  const pressure = bloodPressureOf(components);
  const condition = format.concepts(specimenConditions);
  return {
    flags: [
      ...measurementFlags(result, '', format),
      ...components.flatMap((part) => measurementFlags(part, shortened(format.concept(part.name)), format)),
      ...(condition
        ? [{ code: 'specimen-condition', text: `${format.t('specimen')}: ${condition}`, tone: 'caution' } as const]
        : []),
    ],
    detail: format.join([valueText(result, format), pressure && pressureText(pressure, format)], '; '),
    extra: rangesText(result.ranges, format),
    date: whenText(result, format, { precision }),
    notes: [
      ...components
        .filter((part) => !pressure?.includes(part) || part.ranges.length)
        .map((part) => componentField(part, format)),
      ...(isMisnamed(result) ? codedOtherwise(conceptOf(result), format) : []),
      ...(value?.type === 'concept' ? codedOtherwise(value, format) : []),
      ...format.field('specimen', format.knownName(result.specimen)),
      ...format.field('site', format.concepts([result.site, result.bodyPosition])),
      ...format.field('method', format.concept(result.method)),
    ],
  };
}

/** A test has many true names, so only a short name whose meaning we know is held against its code. */
function isMisnamed({ name = '', codes }: Result): boolean {
  const spellings = spellingsOf(name.toLowerCase());
  if (spellings.length === 1) return false;
  const coded = codes.map(({ code, display }) => `${code} ${display}`.toLowerCase()).join();
  return !spellings.some((spelling) => coded.includes(spelling));
}

function valueText({ value, ranges }: Measurement, format: Formatter): string {
  return value?.type === 'text' ? format.note(value.text) : format.value(value, { ranges, precision: 'minute' });
}

/** Paired by code, never by order, and only where there is one plain number of each, in one unit. */
function bloodPressureOf(components: Component[]): Component[] | undefined {
  if (components.length < 2) return undefined;
  const pair = [SYSTOLIC, DIASTOLIC].flatMap((code) => components.filter(({ name }) => isCodedAs(name, code)));
  const units = pair.map(({ value }) =>
    value?.type === 'quantity' && value.value && !value.comparator ? (value.unit ?? '') : undefined,
  );
  const isOneOfEach = pair.length === 2 && isCodedAs(pair[0]?.name, SYSTOLIC) && isCodedAs(pair[1]?.name, DIASTOLIC);
  return isOneOfEach && units[0] !== undefined && units[0] === units[1] ? pair : undefined;
}

function pressureText([systolic, diastolic]: Component[], format: Formatter): string {
  const upper = systolic?.value?.type === 'quantity' ? { value: systolic.value.value } : undefined;
  return format.isolate(`${format.quantity(upper, { ranges: [] })}/${format.value(diastolic?.value, { ranges: [] })}`);
}

function componentField(component: Component, format: Formatter): Field {
  const range = rangesText(component.ranges, format);
  const value = valueText(component, format) || format.t('noValue');
  return {
    key: 'component',
    label: format.concept(component.name) || format.t('unnamed'),
    text: format.join([value, range && `(${format.t('range')}: ${range})`], ' '),
  };
}

function rangesText(ranges: ReferenceRange[], format: Formatter): string {
  const texts = ranges.map((range) => {
    // Only the words can say that a limit lies outside its range.
    const isOpen = /^[<>](?!=)/.test(range.text ?? '') && repeatsLimits(range.text ?? '', range);
    const limits = isOpen ? '' : format.range(range);
    const scope = format.join([format.concepts(range.scope), range.age && format.range(range.age)]);
    const words =
      range.text && !(limits && repeatsLimits(range.text, range)) && format.isolate(format.note(range.text));
    return format.join([limits, words, scope && !says(range.text ?? '', scope) && `(${scope})`], ' ');
  });
  return format.join([...new Set(texts)], '; ');
}

/** Whether a range's text has the same numbers as its limits, and no more words than a unit. */
function repeatsLimits(text: string, { low, high }: ReferenceRange): boolean {
  const unit = low?.unit ?? high?.unit ?? '';
  const bare = unit ? text.replaceAll(unit, '') : text;
  const numbers = (bare.match(/\d*[.,]?\d+/g) ?? []).map((number) => Number(number.replace(',', '.')));
  const limits = [low?.value ?? [], high?.value ?? []].flat().map(Math.abs);
  return numbers.join() === limits.join() && (bare.match(/[\p{L}%/]+/gu) ?? []).length <= 1;
}

function measurementFlags({ interpretations, flag, position }: Measurement, whose: string, format: Formatter): Flag[] {
  const named = (text: string): string => format.join([whose, text], ': ');
  const flags = interpretations.map((concept): Flag => {
    const [{ code = '' } = {}] = concept.codes;
    const level = flagOf(concept);
    const text = (!concept.text || concept.text === code ? format.status(code) : undefined) ?? format.concept(concept);
    return { code: level, text: named(text), tone: level === 'normal' ? 'quiet' : 'alert' };
  });
  const isOutside = position === 'above' || position === 'below';
  if (!isOutside || flag === 'abnormal' || flag === 'critical') return flags;
  const said = format.concepts(interpretations);
  return [
    {
      code: 'outside-range',
      text: named(resultWords.in(format.language)(said ? 'outsideRangeBut' : 'outsideRange', { flag: said })),
      tone: 'alert',
    },
  ];
}
