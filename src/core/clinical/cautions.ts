// What each caution does. A new caution does not compile until it has a row here.
import { lookUp } from '../base/json.js';
import type { Caution } from './model.js';

/** A `Caution` that this release gives. The public type also admits any other string. */
export type KnownCaution = keyof { [Code in Caution as string extends Code ? never : Code]: unknown };

export interface CautionEffects {
  /** Nobody can say that the entry holds today. */
  unsettles?: true;
  /** It puts a negation or an ending in doubt too, so that no allergy is ruled out on their strength. */
  overrides?: true;
  /** Once the entry is over, it has nothing left to warn of. */
  lapses?: true;
  /** The doubt is this source's own, and must not cover another source's entry. */
  isOwnDoubt?: true;
  /** It says only that the sender left something out, which is nothing against another source. */
  isSilence?: true;
  /** It says where the entry stood or who told of it, and nothing of the patient. */
  isIncidental?: true;
  /** The entry may not be the patient's, or may not mean what it says, so it is listed under "Check". */
  needsCheck?: true;
  /** A medicine's time is up, though nobody has stopped it. */
  isOverdue?: true;
  /** The issuer does not stand behind it, so it is not copied into a form. */
  isRejected?: true;
  /** A "none known" with it is still the answer. */
  keepsNone?: true;
  /** Why the entry is not offered to a chart. */
  blocksFiling?: 'source' | 'person' | 'doubt';
}

const CAUTIONS: Record<KnownCaution, CautionEffects> = {
  unconfirmed: { keepsNone: true },
  provisional: {},
  differential: {},
  preliminary: {},
  'on-hold': { unsettles: true, isOwnDoubt: true },
  planned: { unsettles: true, isOwnDoubt: true },
  'status-unknown': { unsettles: true, lapses: true, isSilence: true },
  'end-date-passed': { unsettles: true, lapses: true, isOwnDoubt: true, isOverdue: true },
  'dated-in-text': { unsettles: true, blocksFiling: 'doubt' },
  'not-begun': { unsettles: true, lapses: true, isOwnDoubt: true },
  'prescription-expired': { unsettles: true, lapses: true, isOwnDoubt: true, isOverdue: true },
  'not-being-taken': { unsettles: true, lapses: true, isOwnDoubt: true, blocksFiling: 'doubt' },
  'charge-only': { unsettles: true },
  abated: { unsettles: true, lapses: true, blocksFiling: 'doubt' },
  'not-valid': { unsettles: true },
  subpotent: { unsettles: true },
  'second-hand': { isIncidental: true },
  'unknown-modifier': { unsettles: true, isOwnDoubt: true, needsCheck: true, blocksFiling: 'doubt' },
  'unmatched-patient': { unsettles: true, isOwnDoubt: true, needsCheck: true, blocksFiling: 'person' },
  unlisted: { isSilence: true, isIncidental: true },
  'removed-from-list': { blocksFiling: 'doubt' },
  'marked-on-list': { unsettles: true, blocksFiling: 'doubt' },
  'at-odds-with-text': { unsettles: true, overrides: true, isOwnDoubt: true, blocksFiling: 'doubt' },
  'text-contradicts-code': { unsettles: true, blocksFiling: 'doubt' },
  'product-not-included': {},
  'has-exceptions': {},
  'record-in-error': { unsettles: true, isOwnDoubt: true, blocksFiling: 'source' },
  'invalid-card': { unsettles: true, isOwnDoubt: true, isRejected: true, blocksFiling: 'source' },
  'revoked-card': { unsettles: true, isOwnDoubt: true, isRejected: true, blocksFiling: 'source' },
  'expired-card': { unsettles: true, isOwnDoubt: true, blocksFiling: 'source' },
  'sources-disagree': {},
  'only-in-older-records': {},
  'no-longer-listed': {},
  'listed-as-allergy': { unsettles: true, isOwnDoubt: true, needsCheck: true, blocksFiling: 'doubt' },
  contradicted: {},
  incomplete: {},
  'interval-incomplete': { blocksFiling: 'doubt' },
  'frequency-contradicts-times': { blocksFiling: 'doubt' },
  'timing-contradicts-text': { blocksFiling: 'doubt' },
  'dose-contradicts-text': { blocksFiling: 'doubt' },
};

export function effectsOf(caution: Caution): CautionEffects {
  return lookUp(CAUTIONS, caution) ?? {};
}

export function someCaution(cautions: readonly Caution[], effect: keyof CautionEffects): boolean {
  return cautions.some((caution) => effectsOf(caution)[effect]);
}
