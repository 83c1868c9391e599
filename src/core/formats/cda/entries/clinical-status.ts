import { lookUp } from '../../../base/json.js';
import type { XmlElement } from '../../xml/element.js';
import { attribute, codeAt, first, follows, related, statusOf, type Maybe } from '../tree.js';

export type ClinicalStatus = 'active' | 'inactive' | 'resolved' | 'remission' | 'recurrence' | 'relapse';

const STATUS_OBSERVATION = '33999-4';
const BY_CODE: Record<string, ClinicalStatus> = {
  55561003: 'active',
  90734009: 'active', // Chronic
  7087005: 'active', // Intermittent
  73425007: 'inactive',
  392521001: 'inactive', // History of
  413322009: 'resolved',
  277022003: 'remission',
  246455001: 'recurrence',
  255227004: 'recurrence',
  263855007: 'relapse',
};
const BY_CONCERN: Record<string, ClinicalStatus> = {
  active: 'active',
  completed: 'inactive',
  aborted: 'inactive',
  suspended: 'inactive',
};

export function statusObservationOf(statement: Maybe): Maybe {
  return related(statement).find((each) => codeAt(each, 'code') === STATUS_OBSERVATION || follows(each, '4.6', '4.28'));
}

/** The status that a nested observation states. The statement's own `statusCode` only says that it was written down. */
export function statedStatus(statement: Maybe): ClinicalStatus | undefined {
  const value = first(statusObservationOf(statement), 'value');
  const word = attribute(value, 'displayName')?.toLowerCase();
  return lookUp(BY_CODE, attribute(value, 'code')) ?? Object.values(BY_CODE).find((status) => status === word);
}

/** The stated status, or failing that, whether anyone still tracks the concern around the observation. */
export function clinicalStatusOf(observation: XmlElement, concern: Maybe): ClinicalStatus | undefined {
  return statedStatus(observation) ?? statedStatus(concern) ?? lookUp(BY_CONCERN, statusOf(concern));
}

export function isCurrent(status: ClinicalStatus): boolean {
  return status === 'active' || status === 'recurrence' || status === 'relapse';
}

export function isInError(...statements: Maybe[]): boolean {
  return statements.some((statement) => statusOf(statement) === 'nullified');
}
