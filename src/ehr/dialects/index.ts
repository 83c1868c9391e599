import type { CapabilityStatement } from 'fhir/r4.js';
import { lookUp } from '../../core/base/json.js';
import { ehrFailure } from '../problems.js';
import type { Dialect, DialectName } from './dialect.js';
import { epic } from './epic.js';
import { oracle } from './oracle.js';
import { usCore } from './us-core.js';

const DIALECTS: Record<DialectName, Dialect> = { 'us-core': usCore, oracle, epic };

/** The dialect that the page names, or for `auto` the one that the server's own description points to. */
export function chooseDialect(setting: string, statement: Partial<CapabilityStatement>): Dialect {
  if (setting !== 'auto') {
    const named = lookUp(DIALECTS, setting);
    if (!named) throw ehrFailure('invalid-option.dialect', { dialect: setting });
    return named;
  }
  // Oracle names no software. `implementation` is no guide, since it may name the hospital.
  const maker = [statement.software?.name, statement.publisher].join(' ');
  if (/\bepic\b/i.test(maker)) return epic;
  return /\b(cerner|oracle|millennium)\b/i.test(maker) ? oracle : usCore;
}
