// Files that were once misread, each with what it says.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { open, reconcileRecords } from 'shl-elements/core';
import { now } from '../../support/clinical.js';
import { needsSamples, sampleBytes } from '../../support/samples.js';

function summaryOf(person) {
  const lists = ['allergies', 'medications', 'problems', 'immunizations'].map((list) => person[list]);
  return lists.flatMap(({ entries, absence }) => [
    ...entries.map(({ name, standing }) => (standing === 'current' ? name : `${name} (${standing})`)),
    ...(absence && absence !== 'not-shared' ? [absence] : []),
  ]);
}

describe('the misread samples', needsSamples, () => {
  for (const [files, expected] of Object.entries({
    'allergy-concern-completed.xml': 'Cefazolin',
    'problems-under-active-heading.xml': 'Gout; Migraine',
    'year-one.xml': 'Amoxicillin; Warfarin 5 MG Oral Tablet; Gout',
    'act-nullflavor.xml': 'Warfarin (unclear); Diabetes mellitus (unclear); unknown',
    'problem-ruled-out.xml': 'Pulmonary embolism (negated); Multiple sclerosis',
    'placeholder-as-medicine.xml': 'unknown',
    'none-known-under-caption.xml': 'none; none; none',
    'none-known-doubted.xml': 'none; none',
    'no-self-medication.xml': 'unknown',
    'name-from-wrong-cell.xml': 'Morphine; Amlodipine 5 MG Oral Tablet; Metformin 500 MG Oral Tablet',
    'apple-two-providers-none-known.zip': 'Amoxicillin; Gout',
    'bulk-allergies.ndjson bulk-drugs.ndjson bulk-orders.ndjson bulk-patient.ndjson':
      'Latex; Codeine; Warfarin 5 mg tablet; Metformin 500 mg tablet',
    'apple-nameless-cda.zip': 'Latex',
  })) {
    test(files, async () => {
      const { records } = await open(files.split(' ').map((file) => sampleBytes(`misread/${file}`)));
      const people = reconcileRecords(records, { now }).map((person) => summaryOf(person).sort());
      assert.deepEqual(people, [expected.split('; ').sort()]);
    });
  }
});
