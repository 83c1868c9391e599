import { isObject, stringOf, type JsonObject } from '../../base/json.js';
import { failure } from '../../base/problems.js';
import { hasCode } from '../../fhir/concepts.js';
import { canonicalSystem, SYSTEMS } from '../systems.js';

const MAX_DEPTH = 200;

/** The resource that a finding is grouped under. What it contains counts as its own. */
export interface Owner {
  resource: JsonObject;
  path: string;
}

/** One use of a code or an NPI. */
export interface FoundCode {
  /** Canonical. */
  system: string;
  /** As it was written. */
  code: string;
  /** FHIR writes every code as a string, and a long one does not survive as a number. */
  isString: boolean;
  /** The Coding, Quantity or Identifier. */
  element: JsonObject;
  /** The list that the element stands in, such as the codings of one concept. */
  siblings?: readonly unknown[];
  /** FHIRPath of the element, and the name of the field that holds the code. */
  path: string;
  field: 'code' | 'value';
  owner: Owner;
}

/** Every code and NPI in a resource of any type or FHIR version, in the order written. */
export function findCodes(root: JsonObject): FoundCode[] {
  const found: FoundCode[] = [];
  const trail: (string | number)[] = [];
  const path = (): string =>
    String(root.resourceType) + trail.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');

  function visit(value: object, outer: Owner, siblings?: readonly unknown[]): void {
    if (trail.length > MAX_DEPTH) throw failure('too-large.depth', { limit: MAX_DEPTH });
    const isOwner = isObject(value) && !!value.resourceType && !trail.includes('contained');
    const owner = isOwner ? { resource: value, path: path() } : outer;
    const code = isObject(value) && codeIn(value);
    if (code) found.push({ element: value, siblings, path: path(), owner, ...code });
    const list = Array.isArray(value) ? (value as unknown[]) : undefined;
    for (const step of list?.keys() ?? Object.keys(value)) {
      const child = (value as Record<string | number, unknown>)[step];
      if (typeof child !== 'object' || !child) continue;
      trail.push(step);
      visit(child, owner, list);
      trail.pop();
    }
  }

  visit(root, { resource: root, path: path() });
  return found;
}

function codeIn(element: JsonObject): Pick<FoundCode, 'system' | 'code' | 'isString' | 'field'> | undefined {
  const field = element.code === undefined ? 'value' : 'code';
  const code = element[field];
  if (typeof code !== 'string' && typeof code !== 'number') return undefined;
  const written = stringOf(element.system);
  const system = written
    ? canonicalSystem(written)
    : field === 'value' && hasCode(element.type, 'NPI', 'npi') && SYSTEMS.npi;
  if (!system || (field === 'value' && system !== SYSTEMS.npi)) return undefined;
  return { system, code: String(code), isString: typeof code === 'string', field };
}
