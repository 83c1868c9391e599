import { isObject, listOf, objectsOf, plain, type JsonObject } from '../base/json.js';
import { joined } from '../base/text.js';
import { choiceOf, codeOf, codingsOf, extensionsOf } from '../fhir/concepts.js';
import { systemName } from '../fhir/systems.js';
import type { Wording } from './wording.js';

/** The sender's text, any display, a name that we know, and failing those the system and code. */
export function conceptText(concept: unknown, wording: Wording): string {
  if (!isObject(concept)) return wording.status(plain(concept)) ?? plain(concept);
  const codings = codingsOf(concept);
  const own = plain(concept.text) || codings.map(({ display }) => plain(display)).find(Boolean);
  if (own) return own;
  const coded = codings.flatMap((coding) => {
    const code = codeOf(coding);
    return code ? { system: plain(coding.system), code } : [];
  });
  for (const { system, code } of coded) {
    const isFhirsOwn = /hl7\.org\/(fhir\/(?!sid)|CodeSystem\/).*(status|clinical|verif|interpret|0078|allerg)/i.test(
      system,
    );
    const name =
      (isFhirsOwn && code !== 'unknown' ? wording.status(code) : undefined) ?? wording.nameOf?.(system, code);
    if (name) return name;
  }
  return (
    coded.map(({ system, code }) => joined([systemName(system), code], ' ')).join(', ') || absentText(concept, wording)
  );
}

/** Why an element has no value, where its sender says so. */
export function absentText(element: unknown, wording: Wording): string {
  const [extension] = extensionsOf(element, '/data-absent-reason');
  const reason = extension && plain(choiceOf(extension, 'value')?.value);
  return reason ? wording.t('noValueBecause', { reason }) : '';
}

export function quantityText(quantity: JsonObject, wording: Wording): string {
  const { value, comparator, currency } = quantity;
  const unit = plain(quantity.unit) || plain(quantity.units) || plain(quantity.code);
  if (typeof value === 'number' && /^[A-Z]{3}$/.test(plain(currency))) {
    return value.toLocaleString(wording.language.tag, {
      style: 'currency',
      currency: plain(currency),
      maximumFractionDigits: 10,
    });
  }
  const amount = typeof value === 'number' ? wording.number(value) : plain(value);
  if (typeof value === 'number' && !comparator && /^(a|mo|wk)$/.test(unit)) return wording.duration(value, unit);
  if (!amount) return absentText(quantity, wording) || absentText(quantity._value, wording) || (unit && `? ${unit}`);
  return joined([plain(comparator) + amount, unit !== '1' && unit, plain(currency)], ' ');
}

export function rangeText(range: JsonObject, wording: Wording): string {
  const [low, high] = [range.low, range.high].map((end) => (isObject(end) && plain(end.value) ? end : undefined));
  const text = (end: JsonObject): string => quantityText(end, wording);
  if (!low || !high) {
    const end = low ?? high;
    return end ? `${end.comparator ? '' : low ? '≥ ' : '≤ '}${text(end)}` : '';
  }
  const sameUnit = low.unit === high.unit && low.code === high.code && low.currency === undefined;
  return `${text(sameUnit ? { value: low.value, comparator: low.comparator } : low)} – ${text(high)}`;
}

export function ratioText({ numerator, denominator }: JsonObject, wording: Wording): string {
  const [above, below] = [numerator, denominator].map((part) => (isObject(part) ? quantityText(part, wording) : ''));
  return joined([above, below], /[a-z]/i.test(`${above}${below}`) ? ' / ' : ':');
}

export function periodText({ start, end }: JsonObject, { date, t }: Wording): string {
  const [from, to] = [date(plain(start)), date(plain(end))];
  if (from && to) return from === to ? from : `${from} – ${to}`;
  return from ? t('since', { date: from }) : to && t('until', { date: to });
}

export function addressText(address: JsonObject): string {
  const { text, line, city, district, state, postalCode, country } = address;
  return (
    plain(text) ||
    joined([...listOf(line), city, district, joined([plain(state), plain(postalCode)], ' '), country].map(plain))
  );
}

export function contactText({ telecom, address }: JsonObject): string {
  return joined(
    [...objectsOf(telecom).map(({ value }) => plain(value)), ...objectsOf(address).map(addressText)],
    ' · ',
  );
}

/** What kind of identifier this is: its type, or else its system. */
export function identifierLabel({ type, system }: JsonObject, wording: Wording): string {
  const [coding] = codingsOf(type);
  const named = isObject(type) && (plain(type.text) || plain(coding?.display));
  if (named) return named;
  const code = plain(coding?.code);
  return (code && wording.nameOf?.(plain(coding?.system), code)) || code || identifierSystem(plain(system), wording);
}

/** The last part of a URL, which is usually its name. An OID or UUID tells a reader nothing, and stays in the details. */
function identifierSystem(system: string, wording: Wording): string {
  const name = systemName(system);
  if (!name.includes(':') && name) return name;
  return joined([wording.t('identifier'), /^https?:.*\/([^/]+)\/?$/.exec(name)?.[1]], ' · ');
}
