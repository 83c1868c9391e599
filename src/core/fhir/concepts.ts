import { isObject, objectsOf, stringOf, type JsonObject } from '../base/json.js';

/** The codings of one or many concepts. A bare Coding, a plain code and an R5 CodeableReference count too. */
export function codingsOf(value: unknown): JsonObject[] {
  if (Array.isArray(value)) return value.flatMap(codingsOf);
  if (typeof value === 'string') return [{ code: value }];
  if (!isObject(value)) return [];
  if (value.coding) return objectsOf(value.coding);
  return value.concept ? codingsOf(value.concept) : value.code === undefined && !value.display ? [] : [value];
}

export function codeOf(coding: JsonObject): string | undefined {
  return typeof coding.code === 'number' ? String(coding.code) : stringOf(coding.code);
}

export function codesOf(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return value === undefined ? [] : codingsOf(value).flatMap((coding) => codeOf(coding) ?? []);
}

export function hasCode(value: unknown, ...codes: string[]): boolean {
  return codesOf(value).some((code) => codes.includes(code));
}

/** The value of a choice element: for `onset`, whichever of `onset`, `onsetDateTime`, `onsetAge`… is there. */
export function choiceOf(element: JsonObject, name: string): { type: string; value: unknown } | undefined {
  for (const key in element) {
    if (!key.startsWith(name)) continue;
    const type = key.slice(name.length);
    if (/^([A-Z]|$)/.test(type) && element[key] !== null && element[key] !== undefined)
      return { type, value: element[key] };
  }
  return undefined;
}

export function typeOf(resource: JsonObject | undefined): string {
  return stringOf(resource?.resourceType) ?? '';
}
