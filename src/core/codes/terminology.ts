import { ShlError } from '../base/error.js';
import { formatOf } from './formats.js';
import { codeFailure } from './problems.js';
import type { Code, CodeAnswer, LookupOptions, TerminologySource } from './source.js';
import { canonicalCode, canonicalSystem, keyOf } from './systems.js';

/** `source` names the source that answered, or the last that could not. It is missing where none was asked. */
export type SourcedAnswer = CodeAnswer & { source?: string };

/** Room for every ICD-10 code there is, and a bound for a server that runs for months. */
const MAX_KEPT = 200_000;

/**
 * Asks sources about codes: each distinct code once, all systems at once, and the next source where one cannot tell.
 * Answers are kept in memory. Failures are not.
 * @example const [answer] = await new Terminology([fhirServer(url)]).lookup([{ system, code }]);
 */
export class Terminology {
  readonly #kept = new Map<string, SourcedAnswer>();

  constructor(private readonly sources: readonly TerminologySource[]) {}

  /** One answer for each code, in their order. Rejects only on abort. */
  async lookup(codes: readonly Code[], options: LookupOptions = {}): Promise<SourcedAnswer[]> {
    const answers = new Map<string, SourcedAnswer | undefined>();
    const wanted = new Map<string, Set<string>>();
    const keyFor = (system: string, code: string): string => `${options.language ?? ''} ${keyOf(system, code)}`;
    const keys = codes.map((written) => {
      const system = canonicalSystem(written.system);
      const code = canonicalCode(system, written.code);
      const key = keyFor(system, code);
      const isNew = !answers.has(key) && !this.#kept.has(key);
      // Whatever a source said of an ambiguous NDC, it might be speaking of another drug.
      if (isNew && formatOf(system, code)?.verdict !== 'ambiguous')
        wanted.set(system, (wanted.get(system) ?? new Set<string>()).add(code));
      answers.set(key, this.#kept.get(key));
      return key;
    });
    if (this.#kept.size > MAX_KEPT) this.#kept.clear();
    // Sources tell one lookup from the next by this object, and a caller may use theirs again.
    const lookup = { ...options };
    await Promise.all(
      [...wanted].map(async ([system, own]) => {
        for (const [code, answer] of await this.#ask(system, [...own], lookup)) {
          answers.set(keyFor(system, code), answer);
          if (answer.status !== 'unchecked' || !answer.problem) this.#kept.set(keyFor(system, code), answer);
        }
      }),
    );
    options.signal?.throwIfAborted();
    return keys.map((key) => answers.get(key) ?? { status: 'unchecked' });
  }

  async #ask(system: string, codes: string[], options: LookupOptions): Promise<Map<string, SourcedAnswer>> {
    const answers = new Map<string, SourcedAnswer>();
    let open = codes;
    for (const source of this.sources.filter((candidate) => candidate.covers(system))) {
      if (!open.length) break;
      const told = await answersFrom(source, system, open, options);
      open = open.filter((code, at) => {
        const answer = told[at] ?? {
          status: 'unchecked',
          problem: codeFailure('invalid-answer', { host: source.name }),
        };
        // A source that merely lacks the code must not hide that another failed.
        const isNews = answer.status !== 'unchecked' || answer.problem || !answers.has(code);
        if (isNews) answers.set(code, { ...answer, source: source.name });
        return answer.status === 'unchecked';
      });
    }
    return answers;
  }
}

async function answersFrom(
  source: TerminologySource,
  system: string,
  codes: string[],
  options: LookupOptions,
): Promise<CodeAnswer[]> {
  try {
    const answers = await source.lookup(system, codes, options);
    return answers.length === codes.length ? answers : [];
  } catch (cause) {
    const problem = cause instanceof ShlError ? cause : codeFailure('invalid-answer', { host: source.name }, { cause });
    return codes.map(() => ({ status: 'unchecked', problem }));
  }
}
