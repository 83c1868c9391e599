import { lookUp } from '../base/json.js';
import { effectOf, type Status, type StatusEffect } from '../fhir/status.js';
import type { Caution, Standing } from './model.js';

const CAUTION_OF_STATUS: Record<string, Caution> = {
  unconfirmed: 'unconfirmed',
  presumed: 'unconfirmed',
  provisional: 'provisional',
  differential: 'differential',
  preliminary: 'preliminary',
  partial: 'preliminary',
  registered: 'preliminary',
  'on-hold': 'on-hold',
  draft: 'planned',
  intended: 'planned',
  proposal: 'planned',
  proposed: 'planned',
  plan: 'planned',
  planned: 'planned',
  preparation: 'planned',
  unknown: 'status-unknown',
  subpotent: 'subpotent',
  'not-valid': 'not-valid',
};

/** With any of these, nobody can say that an entry holds today. */
const UNSETTLING = new Set<Caution>([
  'on-hold',
  'planned',
  'status-unknown',
  'end-date-passed',
  'dated-in-text',
  'not-begun',
  'prescription-expired',
  'charge-only',
  'abated',
  'not-valid',
  'subpotent',
  'unknown-modifier',
  'unmatched-patient',
  'marked-on-list',
  'at-odds-with-text',
  'text-contradicts-code',
  'record-in-error',
  'invalid-card',
  'revoked-card',
  'expired-card',
]);

/** These put a negation or an ending in doubt too, so that no allergy is ruled out on their strength. */
const OVERRIDING: Caution[] = ['at-odds-with-text'];

export function cautionsOfStatuses(statuses: Status[]): Caution[] {
  return statuses.flatMap(({ code }) => (effectOf(code) ? (lookUp(CAUTION_OF_STATUS, code) ?? []) : 'status-unknown'));
}

export function standingOf(statuses: Status[], cautions: Caution[]): Standing {
  const effects = statuses.map(({ code }) => effectOf(code));
  const has = (...wanted: StatusEffect[]): boolean => wanted.some((effect) => effects.includes(effect));
  if (has('error')) return 'error';
  if (cautions.some((caution) => OVERRIDING.includes(caution))) return 'unclear';
  if (has('negates')) return 'negated';
  if (has('ends', 'past') || cautions.includes('removed-from-list')) return 'past';
  return cautions.some((caution) => UNSETTLING.has(caution)) ? 'unclear' : 'current';
}

/** Whether an entry holds today, or may. */
export function mayHold({ standing }: { standing: Standing }): boolean {
  return standing === 'current' || standing === 'unclear';
}

/** An order not to give or do something stands, and is as urgent as any other. */
export function isProhibition({ statuses }: { statuses: Status[] }): boolean {
  const isOver = ({ code }: Status): boolean => /^(error|ends|past)$/.test(effectOf(code) ?? '');
  return statuses.some(({ code }) => code.startsWith('do-not-')) && !statuses.some(isOver);
}
