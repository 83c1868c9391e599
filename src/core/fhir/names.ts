import type { HumanName } from 'fhir/r4.js';
import { isObject, listOf, plain } from '../base/json.js';
import { joined } from '../base/text.js';

/** A HumanName in one shape, whichever version wrote it. */
export interface Name {
  /** The sender's own text, or else the parts in order. */
  text: string;
  given: string[];
  family?: string;
  /** False for a former name: one that is marked old or maiden, or whose period has an end. */
  isCurrent: boolean;
}

const USES_BEST_LAST = ['anonymous', 'temp', 'nickname', undefined, 'usual', 'official'];

/** Every name that says something, with the one to call the person by first. */
export function namesOf(names: unknown): Name[] {
  const written = listOf(names).map((name): HumanName => (isObject(name) ? name : { text: plain(name) }));
  const rank = (name: HumanName): number => (isCurrent(name) ? 10 : 0) + USES_BEST_LAST.indexOf(name.use);
  return written
    .sort((a, b) => rank(b) - rank(a))
    .map(readName)
    .filter(({ text }) => text);
}

/** The name that a person goes by now, or an empty string. */
export function personName(names: unknown): string {
  return namesOf(names)[0]?.text ?? '';
}

function isCurrent({ use, period }: HumanName): boolean {
  return use !== 'old' && use !== 'maiden' && !period?.end;
}

function readName(name: HumanName): Name {
  const partsOf = (value: unknown): string[] => listOf(value).map(plain).filter(Boolean);
  const given = partsOf(name.given);
  const family = joined(partsOf(name.family), ' '); // A list before STU3
  const parts = given.length || family ? [...partsOf(name.prefix), ...given, family, ...partsOf(name.suffix)] : [];
  return {
    text: plain(name.text) || joined(parts, ' '),
    given,
    family: family || undefined,
    isCurrent: isCurrent(name),
  };
}
