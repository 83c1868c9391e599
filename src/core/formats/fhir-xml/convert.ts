import { markedDecimal, stringifyMarked } from '../../base/decimals.js';
import { escapeXml, XHTML, type XmlElement } from '../xml/element.js';
import { elementType } from './element-types.js';

type Json = Record<string, unknown>;

/** The same resource as JSON text, in which a decimal keeps its digits. */
export function fhirXmlToJson(root: XmlElement): string {
  return stringifyMarked(resourceOf(root));
}

function resourceOf(element: XmlElement): Json {
  return { resourceType: element.name, ...objectOf(element, element.name, true) };
}

function objectOf(element: XmlElement, parentType: string, isResource = false): Json {
  const { id, url } = element.attributes;
  const properties = new Map<string, unknown>(Object.entries({ id, url }).filter(([, value]) => value !== undefined));
  for (const [name, group] of byName(element)) {
    const { type, isList } = elementType(parentType, name, isResource);
    // An element that repeats where R4 allows one is kept as a list, so that none is lost.
    const set = (key: string, values: unknown[]): void => {
      if (values.some((value) => value !== null)) properties.set(key, isList || values.length > 1 ? values : values[0]);
    };
    const pairs = group.map((child) => valueOf(child, type));
    set(
      name,
      pairs.map(({ value }) => value ?? null),
    );
    set(
      `_${name}`,
      pairs.map(({ extras }) => extras ?? null),
    );
  }
  return Object.fromEntries(properties);
}

function byName({ children, namespace }: XmlElement): Map<string, XmlElement[]> {
  const groups = new Map<string, XmlElement[]>();
  for (const child of children) {
    if ((child.namespace !== namespace && child.name !== 'div') || child.name === 'resourceType') continue;
    const group = groups.get(child.name) ?? [];
    group.push(child);
    groups.set(child.name, group);
  }
  return groups;
}

/** `extras` are a primitive's id and extensions, which JSON keeps beside it. */
function valueOf(element: XmlElement, type: string): { value?: unknown; extras?: Json } {
  const { attributes, children } = element;
  if (type === 'xhtml') return { value: xhtmlOf({ ...element, attributes: { ...attributes, xmlns: XHTML } }) };
  if (type === 'Resource') return { value: children[0] && resourceOf(children[0]) };
  // The document has the last word, since an element that is text in R4 may be a structure in another version.
  const isPrimitiveType = /^(number|boolean|)$/.test(type);
  const isPrimitive =
    attributes.value !== undefined || (isPrimitiveType && children.every(({ name }) => name === 'extension'));
  if (!isPrimitive) return { value: objectOf(element, type) };
  const hasExtras = children.length > 0 || attributes.id !== undefined;
  return { value: primitiveOf(attributes.value, type), extras: hasExtras ? objectOf(element, 'Element') : undefined };
}

/** A value that is not of its type stays as it was written. */
function primitiveOf(written: string | undefined, type: string): unknown {
  const trimmed = written?.trim() ?? '';
  if ((type === 'boolean' || type === 'unknown') && /^(true|false)$/.test(trimmed)) return trimmed === 'true';
  const number = trimmed.replace(/^\+/, '');
  if (type === 'number' && /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/.test(number)) return markedDecimal(number);
  return written;
}

/** As markup again, without prefixes. It is the sender's, and is sanitised where it is shown. */
function xhtmlOf({ name, attributes, content }: XmlElement): string {
  const written = Object.entries(attributes)
    .filter(([key]) => !key.startsWith('xmlns:'))
    .map(([key, value = '']) => ` ${key}="${escapeXml(value)}"`);
  const inner = content.map((node) => (typeof node === 'string' ? escapeXml(node) : xhtmlOf(node))).join('');
  const start = `<${name}${written.join('')}`;
  return inner ? `${start}>${inner}</${name}>` : `${start}/>`;
}
