// Finding things in a CDA document. Each function takes a missing element, since any part may be left out.
import { localName, type XmlElement } from '../xml/element.js';

export type Maybe = XmlElement | undefined;

const V3 = 'urn:hl7-org:v3';
/** CDA's own, those of its American and European extensions, and none at all. */
const NAMESPACES = /^(urn:hl7-org:(v3|sdtc|pharm)|urn:epsos-org:ep:medication|urn:ihe:pharm(:medication)?|)$/;
const STATEMENTS = /^(act|encounter|observation(Media)?|organizer|procedure|substanceAdministration|supply)$/;
const C_CDA = '2.16.840.1.113883.10.20.22.';

function isNamed(element: XmlElement, name: string): boolean {
  return element.name === name && (element.namespace === V3 || NAMESPACES.test(element.namespace));
}

/** Every element at a path of names. */
export function all(parent: Maybe, ...path: string[]): XmlElement[] {
  let found = parent ? [parent] : [];
  for (const name of path) {
    const next: XmlElement[] = [];
    for (const { children } of found) for (const child of children) if (isNamed(child, name)) next.push(child);
    found = next;
  }
  return found;
}

/** The first element at each step of a path. */
export function first(parent: Maybe, ...path: string[]): Maybe {
  let found = parent;
  for (const name of path) found = found?.children.find((each) => isNamed(each, name));
  return found;
}

/** Every element of a name, at any depth. */
export function descendants(parent: Maybe, name: string, found: XmlElement[] = []): XmlElement[] {
  for (const child of parent?.children ?? []) {
    if (isNamed(child, name)) found.push(child);
    descendants(child, name, found);
  }
  return found;
}

export function attribute(element: Maybe, name: string): string | undefined {
  return element?.attributes[name]?.trim() || undefined;
}

/** The `code` attribute at a path. */
export function codeAt(parent: Maybe, ...path: string[]): string | undefined {
  return attribute(first(parent, ...path), 'code');
}

export function isTrue(element: Maybe, name: string): boolean {
  return /^(true|1)$/i.test(attribute(element, name) ?? '');
}

export function isNegated(statement: Maybe): boolean {
  return isTrue(statement, 'negationInd');
}

export function isNull(element: Maybe): boolean {
  return !element || !!attribute(element, 'nullFlavor');
}

/** Whether a statement says that something happened, rather than that it is planned or asked for. */
export function isEvent(statement: XmlElement): boolean {
  return (attribute(statement, 'moodCode') ?? 'EVN').toUpperCase() === 'EVN';
}

export function statusOf(statement: Maybe): string | undefined {
  return codeAt(statement, 'statusCode')?.toLowerCase();
}

/** The datatype that `xsi:type` names, whatever the prefixes. */
export function datatypeOf(element: Maybe): string | undefined {
  const key = Object.keys(element?.attributes ?? {}).find((name) => name.endsWith(':type'));
  return key && localName(attribute(element, key) ?? '');
}

/** The C-CDA templates that an element follows, by the end of their ids, such as `4.7`. */
export function templatesOf(element: Maybe): string[] {
  const roots = all(element, 'templateId').map((id) => attribute(id, 'root') ?? '');
  return roots.filter((root) => root.startsWith(C_CDA)).map((root) => root.slice(C_CDA.length));
}

export function follows(element: Maybe, ...templates: string[]): boolean {
  return templatesOf(element).some((template) => templates.includes(template));
}

/** The clinical statement inside an `entry`, a `component` or an `entryRelationship`. */
export function statementIn(wrapper: XmlElement): Maybe {
  return wrapper.children.find(({ name, namespace }) => STATEMENTS.test(name) && NAMESPACES.test(namespace));
}

/** The statements inside a statement, or only those linked to it in one way. A negated link is none. */
export function related(statement: Maybe, typeCode?: string): XmlElement[] {
  const found: XmlElement[] = [];
  for (const link of statement?.children ?? []) {
    if (!isNamed(link, 'entryRelationship') && !isNamed(link, 'component')) continue;
    const inside = !isNegated(link) && (!typeCode || attribute(link, 'typeCode') === typeCode) && statementIn(link);
    if (inside) found.push(inside);
  }
  return found;
}

/** The first statement inside a statement that has one of these codes. */
export function relatedWithCode(statement: Maybe, ...codes: string[]): Maybe {
  return related(statement).find((each) => codes.includes(codeAt(each, 'code') ?? ''));
}

export function participants(statement: Maybe, typeCode: string): XmlElement[] {
  return all(statement, 'participant').filter((each) => attribute(each, 'typeCode') === typeCode);
}

/** An element's own text, on one line, without that of the elements inside it. */
export function ownText(element: Maybe): string | undefined {
  const text = element?.content.filter((node) => typeof node === 'string').join(' ');
  return text?.replace(/\s+/g, ' ').trim() || undefined;
}
