// Entries and sections that say that there is nothing, or that nothing is known.
import type * as fhir from 'fhir/r4.js';
import { lookUp } from '../base/json.js';
import { NO } from '../base/negation.js';
import { isCodedAs, isNullCode, readConcept, withoutSemanticTag, type Code } from '../fhir/datatypes.js';
import type { AbsenceScope, AbsenceStatement, AnyEntry, Alert, ClinicalEntry } from './model.js';
import { mayHold } from './standing.js';

/** What is absent. `about` is missing where a statement would fit any list. */
export interface Absent extends Pick<AbsenceStatement, 'absence' | 'scope' | 'reason'> {
  about?: 'allergies' | 'medications' | 'problems' | 'immunizations' | 'procedures' | 'devices';
}

export interface StatedAbsence {
  /** What the codes say, and what the sender's words say where we can read them. */
  coded?: Absent;
  written?: Absent;
}

const none = (about: Absent['about'], scope?: AbsenceScope): Absent => ({ absence: 'none', about, scope });
const UNKNOWN: Absent = { absence: 'unknown' };
const NOT_ASKED: Absent = { absence: 'unknown', reason: 'not-asked' };

// SNOMED CT concepts, and the codes of the first IPS guide.
const BY_CODE: Record<string, Absent> = {
  716186003: none('allergies'),
  160244002: none('allergies'),
  'no-known-allergies': none('allergies'),
  409137002: none('allergies', 'drug'),
  'no-known-medication-allergies': none('allergies', 'drug'),
  429625007: none('allergies', 'food'),
  'no-known-food-allergies': none('allergies', 'food'),
  428607008: none('allergies', 'environment'),
  'no-known-environmental-allergies': none('allergies', 'environment'),
  1003774007: none('allergies', 'latex'),
  716184000: none('allergies', 'latex'),
  787481004: none('medications'),
  'no-known-medications': none('medications'),
  160245001: none('problems'),
  'no-known-problems': none('problems'),
  787482006: none('immunizations'),
  'no-known-immunizations': none('immunizations'),
  787480003: none('procedures'),
  'no-known-procedures': none('procedures'),
  787483001: none('devices'),
  'no-known-devices': none('devices'),
  1287211007: UNKNOWN,
  1631000175102: NOT_ASKED,
};

// Whole texts only, since no real allergy may ever be taken for one of these.
const BY_TEXT: [RegExp, Absent][] = [
  [/^(nka|(no|nil) known (active )?allerg(y|ies))$/, none('allergies')],
  [/^(nk[dm]a|(no|nil) known (drug|medication|medicine) allerg(y|ies))$/, none('allergies', 'drug')],
  [/^(nkfa|no known food allerg(y|ies))$/, none('allergies', 'food')],
  [/^no known environmental allerg(y|ies)$/, none('allergies', 'environment')],
  [/^no known latex allerg(y|ies)$/, none('allergies', 'latex')],
  [/^no (known|known current|current|active|known home) (medications?|medicines)$/, none('medications')],
  [/^no (known|known active|current|active) problems( or disability)?$/, none('problems')],
  [/^(patient )?not asked$/, NOT_ASKED],
  [/^(not on file|no (allergy |medication )?information( available| on file)?|allergies unknown)$/, UNKNOWN],
];
// Words that go with a code of absence begin like this. "Non-steroidal" names something.
const NEGATION = new RegExp(
  `^(${NO}|unknown|(patient|pt) (has no|denies|not)|there (is|are) no|absence|non(?!-)|ingen|inga|ei|brak)\\b|[无無没沒]|なし|없|δεν`,
  'i',
);
const CATEGORY_OF_SCOPE = { drug: 'medication', food: 'food', environment: 'environment' };
const EXCEPTION = /\b(but|except|other than|apart from|besides|however)\b/i;

/**
 * Whether an entry says that there is nothing, rather than naming something. `conflict` is for one that does both, such
 * as "Penicillin" coded as no known allergy: it stays an entry.
 */
export function statedAbsence({
  name,
  codes,
}: Pick<ClinicalEntry, 'name' | 'codes'>): StatedAbsence | 'conflict' | undefined {
  const coded = codes.map(absenceOfCode).find(Boolean);
  const written = name === undefined ? undefined : absenceInText(name);
  if (!coded) {
    // A code that comes with no words of absence names something real.
    const namesSomething = (code: Code): boolean => !isNullCode(code) && !absenceInText(code.display ?? name ?? '');
    if (written && codes.some(namesSomething)) return 'conflict';
    return written && { written };
  }
  const isOwnDisplay = codes.some((code) => code.display === name && absenceOfCode(code));
  const isNegative = !name || written || isOwnDisplay || NEGATION.test(name);
  return isNegative && !EXCEPTION.test(name ?? '') ? { coded, written } : 'conflict';
}

/** Whether a line of text says that something is absent, and makes no exception. */
export function isDenial(line: string): boolean {
  return line.split(/\s/).some((word) => NEGATION.test(word)) && !EXCEPTION.test(line);
}

function absenceOfCode({ code }: Code): Absent | undefined {
  return lookUp(BY_CODE, code) ?? (/^no-\w+-info$/.test(code) ? UNKNOWN : undefined);
}

function absenceInText(text: string): Absent | undefined {
  if (!/^(n|allergies|patient)/i.test(text)) return undefined;
  const words = withoutSemanticTag(text)
    .toLowerCase()
    .replace(/\s*\(nk\w+\)$|\.$/, '')
    .replace(/\s+/g, ' ');
  return BY_TEXT.find(([pattern]) => pattern.test(words))?.[1];
}

/** Whether the words and the code of a statement say different things. */
export function isAtOdds({ coded, written }: StatedAbsence): boolean {
  return !!coded && !!written && (coded.absence !== written.absence || coded.scope !== written.scope);
}

/** Whether an entry may be one of the things that a "none known" of this scope denies. */
export function fallsUnder(entry: AnyEntry | Alert, scope?: AbsenceScope): boolean {
  if (!mayHold(entry)) return false;
  if (!scope || entry.kind !== 'allergy') return true;
  if (scope === 'latex') return /latex|rubber/i.test(entry.name ?? '');
  return !entry.categories.length || entry.categories.includes(CATEGORY_OF_SCOPE[scope]);
}

/** Whether the sender has entries that we cannot read. */
export function hidesEntries({ reason }: AbsenceStatement): boolean {
  return !!reason && reason !== 'not-asked';
}

/** Only `nilknown` means none. */
export function readEmptyReason(
  emptyReason: fhir.CodeableConcept | undefined,
): (Absent & { text?: string }) | undefined {
  const reason = readConcept(emptyReason);
  if (!reason) return emptyReason && UNKNOWN;
  if (isCodedAs(reason, 'nilknown')) return { absence: 'none', text: reason.text };
  if (isCodedAs(reason, 'withheld')) return { absence: 'not-shared', reason: 'withheld' };
  return isCodedAs(reason, 'notasked') ? NOT_ASKED : { ...UNKNOWN, text: reason.text };
}
