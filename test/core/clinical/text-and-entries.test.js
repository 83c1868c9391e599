// Where a sender's text and its entries differ, the data must not be surer than the text allows.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { describeRecord, extractRecord, open, reconcileRecords } from 'shl-elements/core';
import { bundle, hl7, loinc, patient, quantity, snomed } from '../../../demo/records/fhir.js';
import { administration, allergy, cda, concern, section, table } from '../../support/cda.js';
import { chart, medicine } from '../../support/charts.js';
import { linesOf } from '../../support/view.js';

const recordOf = async (input) => (await open(input)).records[0];
const reasonsOf = ({ statements }) => statements.flatMap(({ reason }) => reason ?? []);

describe('a CDA medicine whose row has no heading for directions', () => {
  const coded = (milligrams, hours) =>
    `<effectiveTime xsi:type="PIVL_TS" operator="A"><period value="${hours}" unit="h"/></effectiveTime>
     <doseQuantity value="${milligrams}" unit="mg"/>`;
  async function medicineOf(cells, more) {
    const text = table(['Drug', 'Details', 'Remarks'], ['Examplin', ...cells]);
    const record = await recordOf(cda(section('10160-0', text, administration('Examplin', { more }))));
    return extractRecord(record).medications.entries[0];
  }

  for (const [written, milligrams, hours] of [
    ['15 mg weekly', 15, 24],
    ['15 mg daily', 15, 168],
    ['0.125 mg daily', 1.25, 24],
    ['0.125 mg', 1.25, 24],
    ['15 mg every Monday', 15, 24],
    ['10 mg every other day', 10, 24],
    ['0.125 mg daily (was 0.25 mg)', 0.25, 24],
    ['0.125 mg (previously 0.25 mg)', 0.25, 24],
    ['Reduced from 20 mg to 10 mg daily', 20, 24],
    ['Was 20 mg, now 10 mg daily', 20, 24],
    ['10 mg once a day instead of twice a day', 10, 12],
    ['10 mg tds', 10, 24],
    ['Was prescribed 10 mg daily', 100, 24],
    ['10 mg five times a day', 10, 24],
  ]) {
    test(`"${written}" is at odds with ${milligrams} mg every ${hours} hours`, async () => {
      const { standing, cautions } = await medicineOf([written, ''], coded(milligrams, hours));
      assert.deepEqual([standing, cautions], ['unclear', ['at-odds-with-text']]);
    });
  }

  for (const [written, remark, hours] of [
    ['5 mg daily', '', 24],
    ['5 mg twice daily', '', 12],
    ['5 mg 2x daily', '', 12],
    ['2.5 mg/5 mL, 10 mL tid', '', 8],
    ['5 mg daily', 'Hold if the pulse is slow', 24],
    ['5 mg daily', 'Hold for SBP under 100', 24],
    ['5 mg daily, do not hold', '', 24],
    ['5 mg daily', 'Don’t hold', 24],
    ['5 mg daily', 'No longer on hold', 24],
    ['5 mg daily', 'No need to hold', 24],
    ['5 mg daily', 'Hold lifted', 24],
    ['5 mg daily', 'If potassium is over 5.5, hold', 24],
    ['5 mg daily (was 10 mg twice daily)', '', 24],
    ['Increased from 2.5 mg to 5 mg b.i.d.', '', 12],
  ]) {
    test(`"${written} ${remark}" agrees with 5 mg every ${hours} hours`, async () => {
      const { standing, dosages } = await medicineOf([written, remark], coded(5, hours));
      assert.deepEqual([standing, dosages[0].amounts.length], ['current', 1]);
    });
  }

  for (const cells of [
    ['5 mg daily', 'HOLD for surgery'],
    ['5 mg daily HOLD', ''],
    ['5 mg daily - hold until INR below 3', ''],
    ['5 mg daily', 'Do not take'],
    ['5 mg daily', 'Not taking, on hold'],
    ['5 mg daily if pain is over 3 - HOLD', ''],
    ['5 mg daily (was 10 mg). Do not restart. Hold', ''],
  ]) {
    test(`is on hold for "${cells.join(' ')}"`, async () => {
      assert.deepEqual((await medicineOf(cells, coded(5, 24))).cautions, ['on-hold']);
    });
  }

  test('a former dose does not pass for two of today’s tablets', async () => {
    const name = 'Examplin 0.125 mg tablet';
    const text = table(['Drug', 'Details'], [name, '0.125 mg daily (was 0.25 mg)']);
    const record = await recordOf(cda(section('10160-0', text, administration(name, { more: coded(0.25, 24) }))));
    const [{ standing, dosages }] = extractRecord(record).medications.entries;
    assert.deepEqual([standing, dosages[0].text], ['unclear', '0.125 mg daily (was 0.25 mg)']);
  });

  test('"10 units nightly" is at odds with 100 units', async () => {
    for (const [value, standing] of [
      [100, 'unclear'],
      [10, 'current'],
    ]) {
      const dose = `<doseQuantity value="${value}" unit="[iU]"/>`;
      assert.equal((await medicineOf(['10 units nightly', ''], dose)).standing, standing);
    }
  });
});

describe('an allergy that is only in the text', () => {
  const withRows = (...rows) =>
    recordOf(cda(section('48765-2', table(['Substance', 'Reaction'], ...rows), concern('active', allergy('Codeine')))));
  const noneKnownWith = (words) =>
    recordOf({
      resourceType: 'Composition',
      section: [
        {
          code: loinc('48765-2'),
          text: { status: 'generated', div: `<div xmlns="http://www.w3.org/1999/xhtml">${words}</div>` },
          emptyReason: hl7('list-empty-reason', 'nilknown'),
        },
      ],
    });

  test('is pointed to by the data, also once it is reconciled', async () => {
    const record = await withRows(['Codeine', 'Hives'], ['Ceftriaxone', 'Anaphylaxis']);
    assert.deepEqual(reasonsOf(extractRecord(record).allergies), ['only-text']);
    assert.ok(
      reasonsOf(reconcileRecords([record, await withRows(['Codeine', ''])])[0].allergies).includes('only-text'),
    );
  });

  test('is not made up where each row has its entry', async () => {
    assert.deepEqual(reasonsOf(extractRecord(await withRows(['Codeine', 'Hives'])).allergies), []);
  });

  test('keeps "none known" from being the answer', async () => {
    assert.equal(extractRecord(await noneKnownWith('Ceftriaxone: anaphylaxis')).allergies.absence, 'unknown');
    assert.equal(extractRecord(await noneKnownWith('None, except penicillin')).allergies.absence, 'unknown');
    assert.equal(extractRecord(await noneKnownWith('<p>The patient has no allergies.</p>')).allergies.absence, 'none');
  });
});

test('a FHIR dose that the text gives only as a former one is at odds with it', async () => {
  for (const [value, faults] of [
    [0.25, ['dose-contradicts-text']],
    [0.125, []],
  ]) {
    const dosage = [{ text: '0.125 mg daily (Was 0.25 mg)', doseAndRate: [{ doseQuantity: quantity(value, 'mg') }] }];
    const { medications } = extractRecord(await recordOf(chart(medicine('Examplin', { dosage }))));
    assert.deepEqual(medications.entries[0].dosages[0].faults, faults);
  }
});

test('the overview does not let "none known" stand plain beside an allergy', async () => {
  const entries = [snomed('716186003'), { text: 'Penicillin' }].map((code) => ({
    resourceType: 'AllergyIntolerance',
    code,
  }));
  const [{ statements }] = describeRecord(await recordOf(bundle([patient, ...entries]))).overview;
  assert.deepEqual(
    statements.map(({ text, tone }) => [text, tone]),
    [['Do not rely on “No known allergies” (other entries may contradict it)', 'caution']],
  );
});

test('a stopped medicine that the patient reported is not said to be taken', async () => {
  const request = { resourceType: 'MedicationRequest', intent: 'plan', reportedBoolean: true };
  for (const [status, isSaid] of [
    ['active', true],
    ['stopped', false],
  ]) {
    const view = describeRecord(
      await recordOf({ ...request, status, medicationCodeableConcept: { text: 'Examplin' } }),
    );
    assert.equal(JSON.stringify(view.sections).includes('reports taking'), isSaid);
  }
});

test('what a List contains is shown, whatever its type', async () => {
  const relative = {
    resourceType: 'FamilyMemberHistory',
    id: 'm',
    relationship: { text: 'Mother' },
    condition: [{ code: { text: 'Glaucoma' } }],
  };
  const list = { resourceType: 'List', contained: [relative], entry: [{ item: { reference: '#m' } }] };
  assert.match((await linesOf(chart(list))).join(), /Glaucoma/);
});

test('"non-critical" and HU are not critical, and "for attempted CPR" is an alert', async () => {
  const observed = (code, ...interpretation) => ({ resourceType: 'Observation', code, interpretation });
  const record = await recordOf(
    chart(
      observed({ text: 'Sodium' }, { text: 'High, non-critical' }),
      observed({ text: 'Potassium' }, hl7('v3-ObservationInterpretation', 'HU')),
      observed(snomed('450475007')),
    ),
  );
  const { results, alerts } = extractRecord(record);
  assert.deepEqual(
    [results.entries.flatMap(({ flag }) => flag ?? []), alerts.entries[0].topic],
    [['abnormal', 'abnormal'], 'resuscitation'],
  );
});
