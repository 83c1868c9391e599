import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { describeRecord, extractRecord, open, reconcileRecords } from 'shl-elements/core';
import { needsSamples, sampleBytes, sampleFiles } from '../../support/samples.js';

const LISTS = ['allergies', 'alerts', 'medications', 'problems', 'immunizations', 'results', 'coverages'];
const FOLDERS = ['summaries', 'vendors', 'insurance', 'us-core', 'other'];

const bare = (name) => name.toLowerCase().replace(/ \((disorder|finding|substance|product)\)$/, '');

const resourceAt = (fhir, path) =>
  path
    .split(/[.[\]]+/)
    .filter(Boolean)
    .slice(1)
    .reduce((parent, step) => parent?.[step], fhir);

describe('the clinical data of each public sample', needsSamples, () => {
  for (const file of needsSamples.skip ? [] : FOLDERS.flatMap((folder) => sampleFiles(folder))) {
    test(`${file} is plain data, with real names and sources, and no "none" beside a current entry`, async () => {
      for (const record of (await open(sampleBytes(file))).records) {
        const data = extractRecord(record);
        assert.equal(JSON.stringify(structuredClone(data)), JSON.stringify(data));
        assert.ok(JSON.stringify(describeRecord(record)));
        for (const { entries, absence } of LISTS.map((name) => data[name])) {
          assert.ok(!absence || entries.every(({ standing }) => standing !== 'current'));
          for (const { name = '', sources } of entries) {
            assert.doesNotMatch(name, /^(urn:|https?:|[A-Z][A-Za-z]+\/[\w-]*\d[\w-]*$)/);
            for (const { path } of sources) assert.ok(resourceAt(record.fhir, path)?.resourceType, path);
          }
        }
      }
    });

    test(`${file} keeps every allergy, medicine and problem by name when it is reconciled`, async () => {
      const namesIn = ({ allergies, medications, problems }) =>
        new Set(
          [allergies, medications, problems].flatMap(({ entries }) =>
            entries.flatMap(({ name }) => (name ? bare(name) : [])),
          ),
        );
      for (const record of (await open(sampleBytes(file))).records) {
        assert.deepEqual(namesIn(reconcileRecords([record])[0]), namesIn(extractRecord(record)));
      }
    });
  }
});
