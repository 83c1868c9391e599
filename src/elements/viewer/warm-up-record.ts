import type { HealthRecord } from '../../core/base/types.js';
import { healthRecord } from '../../core/fhir/health-record.js';

const TYPES = ['Patient', 'AllergyIntolerance', 'MedicationStatement', 'MedicationRequest', 'Condition', 'Flag'];
const DATE = '2000-01-01';

/** Just enough of a record to reach the common code of an overview. Its text has every ASCII glyph. */
export function warmUpRecord(): HealthRecord {
  const text = String.fromCharCode(...Array.from({ length: 95 }, (_, at) => 32 + at));
  const repeat = { frequency: 2, period: 1, periodUnit: 'd' };
  const elements = {
    code: { text },
    status: 'active',
    criticality: 'high',
    birthDate: DATE,
    effectiveDateTime: DATE,
    identifier: [{ value: text }],
    dosage: [{ timing: { repeat }, doseAndRate: [{ doseQuantity: { value: 1, unit: 'mg' } }] }],
  };
  const entry = TYPES.map((resourceType) => ({ resource: { resourceType, ...elements } }));
  return healthRecord({ resourceType: 'Bundle', timestamp: DATE, entry });
}
