// The types say what FHIR allows. Senders write anything, so every element passes through one of these.
import type { Element, Extension } from 'fhir/r4.js';
import { firstObject, objectsOf, plain } from '../base/json.js';

/** An element that repeats, or that does so in some version of FHIR. */
export function many<Type extends object>(value: Type | (Type | undefined)[] | undefined): Type[] {
  return objectsOf(value) as Type[];
}

/** An element that should stand once. Where it is missing, it has no elements of its own. */
export function one<Type extends object>(value: Type | Type[] | undefined): Partial<Type> {
  return firstObject(value) as Partial<Type>;
}

/** A string, code, date or identifier, exactly as written. */
export function written(value: string | number | undefined): string | undefined {
  return plain(value) || undefined;
}

export function numberOf(value: number | undefined): number | undefined {
  if (typeof value === 'number') return value;
  const text = plain(value);
  return /^-?\d*\.?\d+$/.test(text) ? Number(text) : undefined;
}

export function isTrue(value: unknown): boolean {
  return value === true || value === 'true';
}

/** The extensions whose URL fits, since each guide publishes the same idea under its own address. */
export function extensionsAt(element: Pick<Element, 'extension'> | undefined, url: RegExp): Extension[] {
  return element?.extension ? many(element.extension).filter((each) => url.test(plain(each.url))) : [];
}

export function extensionAt(element: Pick<Element, 'extension'> | undefined, url: RegExp): Partial<Extension> {
  return extensionsAt(element, url)[0] ?? {};
}
