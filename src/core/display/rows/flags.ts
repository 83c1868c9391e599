import { lookUp } from '../../base/json.js';
import { joined, shortened } from '../../base/text.js';
import type { KnownCaution } from '../../clinical/cautions.js';
import type { Caution, ClinicalEntry, Status } from '../../clinical/model.js';
import { effectOf } from '../../fhir/status.js';
import type { Formatter } from '../format/formatter.js';
import type { Flag, Tone } from '../model.js';
import type { RecordWord } from '../words.js';

/** The cautions that no status already words. */
const CAUTION_WORDS: Partial<Record<KnownCaution, [RecordWord, Tone]>> = {
  'sources-disagree': ['sourcesDisagree', 'alert'],
  'invalid-card': ['invalidCard', 'negative'],
  'revoked-card': ['revokedCard', 'negative'],
  'expired-card': ['expiredCard', 'caution'],
  'record-in-error': ['recordInError', 'negative'],
  'removed-from-list': ['removed', 'negative'],
  'end-date-passed': ['endPassed', 'caution'],
  'dated-in-text': ['datedInText', 'caution'],
  'not-begun': ['notBegun', 'caution'],
  abated: ['abated', 'caution'],
  'at-odds-with-text': ['atOdds', 'caution'],
  'text-contradicts-code': ['textContradictsCode', 'caution'],
  'product-not-included': ['productMissing', 'caution'],
  'has-exceptions': ['hasExceptions', 'caution'],
  'unmatched-patient': ['unmatched', 'caution'],
  'listed-as-allergy': ['listedAsAllergy', 'caution'],
  unlisted: ['unlisted', 'caution'],
  'no-longer-listed': ['noLongerListed', 'caution'],
  'second-hand': ['reported', 'quiet'],
};

/** What changes an entry's meaning, in words. */
export function flagsOf(entry: ClinicalEntry, format: Formatter): Flag[] {
  const statuses = statusFlags(entry.statuses, format);
  const isUnsaid = entry.cautions.includes('status-unknown') && !statuses.some(({ tone }) => tone === 'caution');
  const flags = [
    ...statuses,
    ...(isUnsaid ? statusFlags([{ code: 'unknown' }], format) : []),
    ...cautionFlags(entry.cautions, format),
    ...lastListedFlags(entry, format),
  ];
  // "Active" beside "Do not give" or "End date passed" would read as its opposite.
  const isAffirmed = entry.standing === 'current';
  const isReversed = flags.some(({ tone }) => tone === 'negative');
  const kept = flags.filter(({ code }) =>
    code === 'active' ? isAffirmed : !isReversed || !/^(completed|unknown)$/.test(code),
  );
  return [...withReason(kept, format.concepts(entry.statusReasons, '; ')), ...modifierFlags(entry, format)];
}

function lastListedFlags({ lastListed }: ClinicalEntry, format: Formatter): Flag[] {
  const text = lastListed && format.t('lastListed', { date: format.date(lastListed.slice(0, 10)) });
  return text ? [{ code: 'only-in-older-records', text, tone: 'caution' }] : [];
}

export function cautionFlags(cautions: Caution[], format: Formatter): Flag[] {
  return cautions.flatMap((code): Flag | [] => {
    const [word, tone] = lookUp(CAUTION_WORDS, code) ?? [];
    return word && tone ? { code, text: format.t(word), tone } : [];
  });
}

export function statusFlags(statuses: Status[], format: Formatter): Flag[] {
  return statuses
    .filter(({ code }) => effectOf(code) !== 'ordinary')
    .map(({ code, text }) => ({ code, text: format.status(code) ?? text ?? code, tone: toneOf(code) }));
}

function toneOf(code: string): Tone {
  const effect = effectOf(code);
  if (effect === 'error' || effect === 'negates' || effect === 'ends' || /^(subpotent|not-valid)$/.test(code))
    return 'negative';
  return effect === 'past' || effect === 'affirms' ? 'quiet' : 'caution';
}

function withReason(flags: Flag[], reason: string): Flag[] {
  if (!reason) return flags;
  const isOver = ({ code }: Flag): boolean => effectOf(code) === 'past';
  const explained =
    flags.find(({ tone }) => tone === 'negative') ?? flags.find(isOver) ?? flags.find(({ code }) => code !== 'active');
  if (!explained) return [...flags, { code: 'status-reason', text: reason, tone: 'caution' }];
  return flags.map((flag) => (flag === explained ? { ...flag, text: `${flag.text}: ${reason}` } : flag));
}

function modifierFlags({ modifiers }: ClinicalEntry, format: Formatter): Flag[] {
  const name = shortened(
    joined(
      modifiers.map(({ url, value }) => joined([url, format.value(value)], ' = ')),
      '; ',
    ),
  );
  return modifiers.length ? [{ code: 'unknown-modifier', text: format.t('modifier', { name }), tone: 'caution' }] : [];
}
