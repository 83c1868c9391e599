import { lookUp } from '../base/json.js';
import type { Code, LookupOptions } from './source.js';
import { canonicalCode, canonicalSystem, keyOf, SYSTEMS } from './systems.js';
import { HL7_TABLES } from './tables/hl7.js';
import type { Table, Tables } from './tables/table.js';
import type { Terminology } from './terminology.js';

const TABLES: Table[] = [
  { systems: [SYSTEMS.cvx], load: async () => ({ [SYSTEMS.cvx]: (await import('./tables/cvx.js')).CVX_NAMES }) },
  {
    systems: [SYSTEMS.loinc],
    load: async () => ({ [SYSTEMS.loinc]: (await import('./tables/loinc.js')).LOINC_NAMES }),
  },
  ...HL7_TABLES,
];

/** The tables that have been loaded. They hold nothing of any record, so all records share them. */
const loaded: Tables = {};

/** Names the codes of some records. It learns which are wanted by being asked, so it fetches only what is shown. */
export class CodeNames {
  readonly #named = new Map<string, string>();
  readonly #unnamed = new Map<string, Code>();
  /** Tables and codes, each of which is tried once. */
  readonly #tried = new Set<Table | string>();

  /** For `describeRecord`. */
  readonly nameOf = (written: string, writtenCode: string): string | undefined => {
    const system = canonicalSystem(written);
    const code = canonicalCode(system, writtenCode);
    const name = nameInTables({ system, code }) ?? this.#named.get(keyOf(system, code));
    if (!name && system) this.#unnamed.set(keyOf(system, code), { system, code });
    return name;
  };

  /** Loads the offline tables of the codes that were asked for. Resolves to whether any has a name now. */
  async loadTables(): Promise<boolean> {
    const systems = new Set([...this.#unnamed.values()].map(({ system }) => system));
    const wanted = TABLES.filter(
      (table) => !this.#tried.has(table) && table.systems.some((system) => systems.has(system)),
    );
    for (const table of wanted) this.#tried.add(table);
    // A table that cannot be fetched leaves its codes showing.
    for (const tables of await Promise.all(wanted.map((table) => table.load().catch(() => ({})))))
      Object.assign(loaded, tables);
    const named = [...this.#unnamed].filter(([, code]) => nameInTables(code));
    for (const [key] of named) this.#unnamed.delete(key);
    return named.length > 0;
  }

  /** Whether there are codes that no source has been asked about. */
  get hasQuestions(): boolean {
    return [...this.#unnamed.keys()].some((key) => !this.#tried.has(key));
  }

  /** Asks sources for the names that are still wanted. Resolves to whether they gave any. */
  async ask(terminology: Terminology, options: LookupOptions): Promise<boolean> {
    const wanted = [...this.#unnamed].filter(([key, code]) => !this.#tried.has(key) && !nameInTables(code));
    for (const key of this.#unnamed.keys()) this.#tried.add(key);
    const codes = wanted.map(([, code]) => code);
    const answers = await terminology.lookup(codes, options).catch((abort: unknown) => {
      // A viewer that the page has only moved will ask again.
      for (const [key] of wanted) this.#tried.delete(key);
      throw abort;
    });
    const before = this.#named.size;
    wanted.forEach(([key], at) => {
      const answer = answers[at];
      if (answer?.status === 'found' && answer.display) this.#named.set(key, answer.display);
    });
    return this.#named.size > before;
  }
}

function nameInTables({ system, code }: Code): string | undefined {
  return lookUp(lookUp(loaded, system) ?? {}, code);
}
