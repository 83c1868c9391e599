import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hl7, snomed } from '../../demo/records/fhir.js';
import { allergy } from '../support/charts.js';
import { readyToSave } from '../support/ehr-save.js';
import { FAULTS, isCreate } from '../support/ehr.js';

for (const dialect of ['us-core', 'oracle', 'epic']) {
  test(`${dialect}: writes nothing unasked while searches fail`, async (t) => {
    const { ehr, filings, save } = await readyToSave(t, dialect);
    ehr.intercept = (request) =>
      isCreate(request) || request.url.includes('metadata') ? undefined : FAULTS['a 429']();
    assert.deepEqual([await save(), ehr.created], [['skipped', 'skipped'], []]);
    assert.deepEqual(await save(filings), ['saved', 'saved']);
  });
}

for (const dialect of ['us-core', 'oracle']) {
  test(`${dialect}: files again what was deleted or marked as an error since`, async (t) => {
    const { ehr, save } = await readyToSave(t, dialect);
    await save();
    const [note, problem] = ehr.filed();
    await (await ehr.store()).updateResource({ ...note, status: 'entered-in-error' });
    await (await ehr.store()).deleteResource('Condition', problem.id);
    assert.deepEqual(
      [await save(), await save(), ehr.filed().length],
      [['saved', 'saved'], ['existing', 'existing'], 4],
    );
  });
}

test('an allergy is not taken to be in the chart because another of its record has the same code', async (t) => {
  const clinicalStatus = hl7('allergyintolerance-clinical', 'active');
  const allergies = ['Poppy', 'Sesame'].map((name) => allergy(snomed('1', name), { clinicalStatus }));
  const { filings, save } = await readyToSave(t, 'us-core', undefined, allergies);
  assert.deepEqual(await save([], [filings[1]]), ['saved']);
  assert.deepEqual(await save(), ['saved', 'existing', 'saved']);
  assert.deepEqual(await save(), ['existing', 'existing', 'existing']);
});

test('having no right to create a Provenance is no failure', async (t) => {
  const { ehr, save } = await readyToSave(
    t,
    'us-core',
    'user/*.read user/Condition.write user/DocumentReference.write',
  );
  assert.deepEqual([await save(), ehr.created.length], [['saved', 'saved'], 2]);
});
