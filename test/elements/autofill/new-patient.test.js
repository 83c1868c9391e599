// A form as US clinics have them, filled from a real export with attributes alone.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startStage } from '../../support/browser.js';
import { needsSamples, sampleText } from '../../support/samples.js';
import { namedForm, valuesIn } from '../../support/new-patient-form.js';

test('a new-patient form gets every value that an export holds for it, and no other', needsSamples, async (t) => {
  const stage = await startStage();
  t.after(() => stage.close());
  const page = await stage.visit(namedForm());
  await page.$eval('shl-viewer', (viewer, cda) => viewer.open(cda), sampleText('exports/alice-newman/nextgen-ccd.xml'));
  await page.waitForFunction(() => document.querySelector('[name=mobile]').value);
  assert.deepEqual(await valuesIn(page), {
    first: 'Alice',
    middle: 'Jones',
    last: 'Newman',
    preferred: 'Alice',
    previous: 'Alicia Newman',
    dob: '05/01/1970',
    sex: 'Female',
    race: 'White, European',
    ethnicity: 'Not Hispanic or Latino',
    language: 'English',
    mobile: '(555) 777-1234',
    home: '(555) 723-1544',
    street: '1357 Amber Dr',
    city: 'Beaverton',
    state: 'OR',
    zip: '97006',
    surgeries: 'Introduction of cardiac pacemaker system via vein · Oct 5, 2011',
    smoking: 'Current',
    tetanus: '01/04/2012',
    height: '69.7',
    weight: '194',
    pcp: 'Albert Davis',
    med0_name:
      'Aranesp 500 mcg/mL (in polysorbate) injection syringe · Coded as: 1 ML darbepoetin alfa 0.5 MG/ML Prefilled Syringe [Aranesp]',
    med0_strength: '500 mcg/mL',
    med0_dose: '1 mL',
    med0_frequency: 'once every week',
    med0_taking: 'Yes',
    med1_name: 'clindamycin 300 mg capsule [On hold]',
    med1_strength: '300 mg',
    med1_dose: '1 capsule',
    med1_frequency: 'take 1 capsule by oral route 3 times every day if pain does not subside as needed',
    alg0_substance: 'ampicillin',
    alg0_reaction: 'Hives',
    alg0_severity: 'moderate',
    alg1_substance: 'penicillin G',
    alg1_reaction: 'Hives',
    alg1_severity: 'moderate',
    cond_hypertension: 'High blood pressure',
    cond_thyroid: 'Thyroid disease',
    cond_kidney: 'Kidney disease',
  });
});
