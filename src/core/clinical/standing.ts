import { lookUp } from '../base/json.js';
import { effectOf, type Status, type StatusEffect } from '../fhir/status.js';
import { someCaution } from './cautions.js';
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

export function cautionsOfStatuses(statuses: Status[]): Caution[] {
  return statuses.flatMap(({ code }) => (effectOf(code) ? (lookUp(CAUTION_OF_STATUS, code) ?? []) : 'status-unknown'));
}

export function standingOf(statuses: Status[], cautions: Caution[]): Standing {
  const effects = statuses.map(({ code }) => effectOf(code));
  const has = (...wanted: StatusEffect[]): boolean => wanted.some((effect) => effects.includes(effect));
  if (has('error')) return 'error';
  if (someCaution(cautions, 'overrides')) return 'unclear';
  if (has('negates')) return 'negated';
  if (has('ends', 'past') || cautions.includes('removed-from-list')) return 'past';
  return someCaution(cautions, 'unsettles') ? 'unclear' : 'current';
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
