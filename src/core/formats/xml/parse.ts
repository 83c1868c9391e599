import { parseXml, XmlElement as ParsedElement, XmlError, XmlText } from '@rgrove/parse-xml';
import type { Limits } from '../../base/limits.js';
import { failure } from '../../base/problems.js';
import { formatFailure } from '../problems.js';
import { localName, type XmlElement } from './element.js';
import { rootOf } from './root.js';

/** A tag takes a hundred times its own length in memory. Real documents have about 20,000 to a megabyte. */
const MAX_TAGS = 1_000_000;

/** The namespaces that one element declares, by prefix, and those of the elements around it. */
interface Scope {
  declared: Map<string, string>;
  outer?: Scope;
}

/** Parses a document. A DOCTYPE is refused, so that no entity is ever expanded or fetched. */
export function readXml(text: string, { maxDepth }: Pick<Limits, 'maxDepth'>): XmlElement {
  if (rootOf(text)?.hasDoctype) throw formatFailure('invalid-content.doctype');
  checkTagCount(text);
  const tooDeep = (): Error => failure('too-large.depth', { limit: maxDepth });

  function resolve({ name, attributes, children }: ParsedElement, outer: Scope | undefined, depth: number): XmlElement {
    if (depth > maxDepth) throw tooDeep();
    const scope = scopeOf(attributes, outer);
    const namespace = namespaceOf(name, scope);
    const element: XmlElement = { name: localName(name), namespace, attributes, children: [], content: [] };
    for (const node of children) {
      if (node instanceof XmlText) element.content.push(node.text);
      if (!(node instanceof ParsedElement)) continue;
      const child = resolve(node, scope, depth + 1);
      element.children.push(child);
      element.content.push(child);
    }
    return element;
  }

  try {
    const { root } = parseXml(text.trimStart(), { resolveUndefinedEntity });
    if (!root) throw formatFailure('invalid-content.xml', { line: '1' });
    return resolve(root, undefined, 1);
  } catch (error) {
    // The parser's own error quotes the text, so it is not kept as the cause.
    if (error instanceof XmlError) throw formatFailure('invalid-content.xml', { line: String(error.line) });
    // The parser recurses. Firefox has an error of its own for a full stack.
    throw error instanceof RangeError || (error as Error).name === 'InternalError' ? tooDeep() : error;
  }
}

/** Runs before parsing, which would spend memory on every tag. */
function checkTagCount(text: string): void {
  let tags = 0;
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) {
    if (++tags > MAX_TAGS) throw formatFailure('too-large.tags', { limit: MAX_TAGS });
  }
}

/** Narrative that began as HTML often keeps this one entity. */
function resolveUndefinedEntity(entity: string): string | undefined {
  return entity === '&nbsp;' ? '\u00a0' : undefined;
}

function scopeOf(attributes: Record<string, string>, outer?: Scope): Scope | undefined {
  let declared: Scope['declared'] | undefined;
  for (const name in attributes) {
    if (name !== 'xmlns' && !name.startsWith('xmlns:')) continue;
    declared ??= new Map();
    declared.set(name.slice('xmlns:'.length), attributes[name] ?? '');
  }
  return declared ? { declared, outer } : outer;
}

function namespaceOf(name: string, innermost?: Scope): string {
  const prefix = name.slice(0, Math.max(name.indexOf(':'), 0));
  for (let scope = innermost; scope; scope = scope.outer) {
    const namespace = scope.declared.get(prefix);
    if (namespace !== undefined) return namespace;
  }
  return '';
}
