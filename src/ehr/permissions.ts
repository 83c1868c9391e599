import type { CapabilityStatement, CapabilityStatementRestResource } from 'fhir/r4.js';
import { many } from '../core/fhir/elements.js';

export type Interaction = 'create' | 'read' | 'search-type';

/** Why something is not offered for saving. */
export type Obstacle =
  | 'unsupported'
  | 'scope'
  | 'format'
  | 'encounter'
  | 'practitioner'
  | 'meaning'
  | 'doubt'
  | 'source'
  | 'person'
  | 'content';

// SMART's first version of scopes, in the letters of its second.
const LETTERS: Record<string, string> = { read: 'rs', write: 'cud', '*': 'cruds' };
const SCOPE = /^(?:patient|user|system)\/(\w+|\*)\.(read|write|\*|c?r?u?d?s?)(?:\?|$)/;

/** What the server offers and the sign-in granted. Where either says nothing at all, the server's answer decides. */
export class Permissions {
  readonly #resources: CapabilityStatementRestResource[];
  readonly #grants: { type: string; letters: string }[];

  constructor(statement: Partial<CapabilityStatement>, scope = '') {
    this.#resources = many(statement.rest).flatMap(({ mode, resource }) => (mode === 'client' ? [] : many(resource)));
    this.#grants = scope.split(/\s+/).flatMap((each) => {
      const [, type, access] = SCOPE.exec(each) ?? [];
      return type && access ? { type, letters: LETTERS[access] ?? access } : [];
    });
  }

  obstacleTo(interaction: Interaction, type: string): 'unsupported' | 'scope' | undefined {
    const isOffered = this.#about(type).some((each) => many(each.interaction).some(({ code }) => code === interaction));
    if (this.#resources.length && !isOffered) return 'unsupported';
    const isGranted = this.#grants.some(
      (grant) => (grant.type === type || grant.type === '*') && grant.letters.includes(interaction.charAt(0)),
    );
    return this.#grants.length && !isGranted ? 'scope' : undefined;
  }

  allows(interaction: Interaction, type: string): boolean {
    return !this.obstacleTo(interaction, type);
  }

  createsConditionally(type: string): boolean {
    return this.#about(type).some(({ conditionalCreate }) => conditionalCreate === true);
  }

  hasOperation(type: string, name: string): boolean {
    return this.#about(type).some(({ operation }) =>
      many(operation).some((each) => `$${each.name}`.endsWith(`$${name}`)),
    );
  }

  #about(type: string): CapabilityStatementRestResource[] {
    return this.#resources.filter((each) => each.type === type);
  }
}
