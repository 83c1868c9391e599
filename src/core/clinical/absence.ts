// Entries and sections that say that there is nothing, or that nothing is known.
import type * as fhir from 'fhir/r4.js';
import { lookUp } from '../base/json.js';
import { isCodedAs, isNullCode, readConcept, type Code } from '../fhir/datatypes.js';
import { absencesIn, mayDeny, none, NOT_ASKED, UNKNOWN, type Absent } from './free-text/absence.js';
import type { AbsenceScope, AbsenceStatement, AnyEntry, Alert, ClinicalEntry } from './model.js';
import { mayHold } from './standing.js';

export type { Absent };

export interface StatedAbsence {
  /** What the codes say, and what the sender's words say where we can read them. */
  coded?: Absent;
  written?: Absent;
}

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
  428197003: none('allergies', 'insect'),
  716220001: none('allergies', 'animal'),
  408350003: UNKNOWN, // Not on self-medication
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

const CATEGORY_OF_SCOPE = { drug: 'medication', food: 'food', environment: 'environment' };
/** The scopes that no category stands for, by the names of what falls under them. */
const NAMES_IN_SCOPE = {
  latex: /latex|rubber/i,
  insect: /insect|\bbees?\b|wasp|hornet|\bants?\b|venom|sting/i,
  animal: /animal|dander|\b(cat|dog|horse|pet|fur|feather)s?\b/i,
};

/**
 * Whether an entry says that there is nothing, rather than naming something. `conflict` is for one that does both, such
 * as "Penicillin" coded as no known allergy: it stays an entry.
 */
export function statedAbsence({
  name,
  codes,
  kind,
  when,
}: Pick<ClinicalEntry, 'name' | 'codes' | 'when'> & { kind?: AnyEntry['kind'] }):
  StatedAbsence | 'conflict' | undefined {
  const coded = codes.map(absenceOfCode).find(Boolean);
  const written = name === undefined ? undefined : absenceInName(name);
  if (!coded) {
    // An unknown vaccine on a known day is still a dose.
    if (kind === 'immunization' && written?.absence === 'unknown' && when?.type === 'date') return undefined;
    // A code that comes with no words of absence names something real.
    const namesSomething = (code: Code): boolean => !isNullCode(code) && !absenceInName(code.display ?? name ?? '');
    if (written && codes.some(namesSomething)) return 'conflict';
    return written && { written };
  }
  // A "none" takes words that we can read to the last. For "no information", it is enough that they name nothing.
  const isBorneOut = !name || written || (coded.absence !== 'none' && mayDeny(name));
  return isBorneOut
    ? { coded, written: written && (written.about || written.absence !== 'none') ? written : undefined }
    : 'conflict';
}

function absenceOfCode({ code }: Code): Absent | undefined {
  return lookUp(BY_CODE, code) ?? (/^no-\w+-info$/.test(code) ? UNKNOWN : undefined);
}

/** An entry that is called "Unknown" is something that nobody could name, and no absence. */
function absenceInName(name: string): Absent | undefined {
  return /^unknown$|^\W*$|^#/i.test(name) ? undefined : absencesIn(name)?.[0];
}

/** Whether the words and the code of a statement say different things. */
export function isAtOdds({ coded, written }: StatedAbsence): boolean {
  return !!coded && !!written && (coded.absence !== written.absence || coded.scope !== written.scope);
}

/** A medicine that a plan names, and that nobody says is taken. */
function isOnlyPlanned(entry: ClinicalEntry & { kind?: string }): boolean {
  const has = (wanted: string): boolean => entry.statuses.some(({ code }) => code === wanted);
  return entry.kind === 'medication' && (has('draft') || has('proposal'));
}

/** Whether an entry may be one of the things that a "none known" of this scope denies. */
export function fallsUnder(entry: AnyEntry | Alert, scope?: AbsenceScope): boolean {
  // That a medicine may be started later does not say that one is taken now.
  if (!mayHold(entry) || isOnlyPlanned(entry)) return false;
  if (!scope || entry.kind !== 'allergy') return true;
  if (scope === 'latex' || scope === 'insect' || scope === 'animal')
    return NAMES_IN_SCOPE[scope].test(entry.name ?? '');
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
