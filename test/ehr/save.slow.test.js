import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { readyToSave } from '../support/ehr-save.js';
import { FAULTS } from '../support/ehr.js';

for (const dialect of ['us-core', 'oracle', 'epic']) {
  describe(`saving to ${dialect}`, { concurrency: true }, () => {
    for (const [name, fault] of Object.entries(FAULTS)) {
      test(`says what is true and files nothing twice, with ${name} at each request in turn`, async (t) => {
        for (let at = 0, count = 1; count > at; at++) {
          const { ehr, filings, save } = await readyToSave(t, dialect);
          const check = (statuses) =>
            statuses.forEach((status, place) => {
              const { length } = ehr.filed(filings[place].type);
              if (status === 'unknown') assert.ok(length < 2);
              else assert.equal(length, Number(/saved|existing|no-provenance/.test(status)), `${status} at ${at}`);
            });
          count = 0;
          ehr.intercept = (_, forward) => (count++ === at ? fault(forward) : undefined);
          check(await save(dialect === 'epic' ? filings.slice(1) : []));
          ehr.intercept = undefined;
          check(await save());
          assert.ok(ehr.filed('Provenance').length <= ehr.filed().length);
        }
      });
    }
  });
}
