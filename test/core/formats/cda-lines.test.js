// What a list's columns, footnotes and stamps add to its entries, and what they must not.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { extractRecord, open } from 'shl-elements/core';
import { administration, allergy, cda, concern, problem, section, table } from '../../support/cda.js';

const CODES = { allergies: '48765-2', medications: '10160-0', problems: '11450-4' };
const more = '<text><reference value="#row"/></text>';
const item = (text) => `<list><item ID="row">${text}</item></list>`;
const paragraph = (text) => `<paragraph>${text}</paragraph>`;

async function read(list, text, ...entries) {
  const [record] = (await open(cda(section(CODES[list], text, ...entries)))).records;
  const found = extractRecord(record)[list];
  const [{ resource: composition }] = record.fhir.entry;
  const isTextShown = composition.section[0].text.status === 'additional';
  return { ...found, entry: found.entries[0], isTextShown, fhir: record.fhir };
}

describe('a dose with no unit', () => {
  for (const [titles, cells, value, name, unit] of [
    [['Strength', 'Dose'], ['2 mg', '2 tablets'], 2, 'Warfarin 2 mg', 'tablets'],
    [['Strength', 'Dose'], ['0.5 mg', '0.5 tablet'], 0.5, 'Warfarin 0.5 mg', 'tablet'],
    [['Strength', 'Sig'], ['2 mg', 'Take 2 daily'], 2, 'Warfarin 2 mg', undefined],
    [['Size', 'Frequency'], ['2 mg', 'Daily'], 2, 'Warfarin', undefined],
    [['Dosage', 'Quantity'], ['2 mg', '2 tablets'], 2, 'Warfarin', undefined],
    [['Sig'], ['2 mg tablet, daily'], 2, 'Warfarin', undefined],
    [['Dose', 'Quantity'], ['2 mg', '30 tablets'], 2, 'Warfarin', 'mg'],
    [['Dose', 'Unit'], ['2', 'mg'], 2, 'Warfarin', 'mg'],
    [['Strength', 'Sig'], ['1 mg', 'Take 2 mg daily'], 2, 'Warfarin 1 mg', 'mg'],
  ]) {
    test(`beside ${titles}: ${cells}`, async () => {
      const coded = administration('Warfarin', { more: `<doseQuantity value="${value}"/>` });
      const { entry } = await read('medications', table(['Medication', ...titles], ['Warfarin', ...cells]), coded);
      const dose = entry.dosages[0].amounts[0].value;
      assert.deepEqual([entry.name, Number(dose.value), dose.unit], [name, value, unit]);
    });
  }
});

for (const [coded, cells, name] of [
  ['Lisinopril', ['Lisinopril', '10 mg'], 'Lisinopril 10 mg'],
  ['Lisinopril', ['Lisinopril 10 mg tablet', ''], 'Lisinopril 10 mg tablet'],
  ['Lisinopril', ['Lisinopril', 'Unknown'], 'Lisinopril'],
  ['Vitamin B12', ['Vitamin B12', '500 mcg'], 'Vitamin B12 500 mcg'],
  ['Lisinopril 10 MG Oral Tablet', ['Lisinopril', '10 mg'], 'Lisinopril 10 MG Oral Tablet'],
]) {
  test(`${coded} in the row ${cells} is ${name}`, async () => {
    const { entry } = await read('medications', table(['Medication', 'Strength'], cells), administration(coded));
    assert.deepEqual([entry.name, entry.codes.length, entry.cautions], [name, 1, []]);
  });
}

for (const [sig, asNeeded] of [
  ['Take 1 tablet by mouth daily. May take an extra tablet as needed for swelling.', false],
  ['1 tab daily. If needed, take another at noon', false],
  ['Apply twice daily and as needed', false],
  ['1 tab BID and q4h PRN', false],
  ['1 tab at bedtime, may repeat once if needed', false],
  ['1 tab daily as needed. May take an extra tablet', true],
  ['1 tab every morning and at bedtime as needed', true],
  ['1 tab every 6 hours for pain and fever as needed', true],
  ['1 tab every 5 minutes for chest pain, may repeat as needed', true],
  ['1 q6h for additional relief as needed', true],
  ['Every 6 hours, 1 extra strength tablet as needed', true],
]) {
  test(`"${sig}" is ${asNeeded ? 'as needed' : 'regular'}`, async () => {
    const text = table(['Medication', 'Sig'], ['Furosemide', sig]);
    const { entry, fhir } = await read('medications', text, administration('Furosemide'));
    assert.deepEqual([entry.dosages[0].text, entry.dosages[0].asNeeded], [sig, asNeeded]);
    const [dosage] = fhir.entry.find(({ resource }) => resource.dosage).resource.dosage;
    assert.equal(!!dosage.asNeededBoolean, asNeeded);
    dosage.asNeededBoolean = true;
    const [flagged] = (await open(JSON.stringify(fhir))).records;
    assert.equal(extractRecord(flagged).medications.entries[0].dosages[0].asNeeded, asNeeded);
  });
}

describe('bookkeeping', () => {
  const none = concern('active', allergy('', { negated: true }));
  const absencesBeside = async (line) => {
    const texts = [paragraph('No known allergies') + paragraph(line), `No known allergies. ${line}`];
    const lists = await Promise.all(texts.flatMap((text) => [read('allergies', text), read('allergies', text, none)]));
    return [...new Set(lists.map(({ absence }) => absence))];
  };

  for (const line of [
    '<footnote>documented as of this encounter (statuses as of 12/01/2026)</footnote>',
    'Last reviewed on 11/30/2026 by Jane Doe MA',
    'Allergies reviewed with patient on 12/01/2026 by J. Smith, RN',
    'Allergy list verified by Doe, Jane RN on Nov 30, 2026 at 10:15 AM. No changes as of today.',
    'Includes: Active, inactive, and resolved Allergies',
    'Note: This section includes allergies documented at this practice.',
    'Medication reconciliation completed.',
    'Source: Green Valley Medical Center',
  ]) {
    test(`"${line}" names nothing`, async () => {
      assert.deepEqual(await absencesBeside(line), ['none']);
      const list = await read('allergies', item('Latex') + paragraph(line), concern('active', allergy('Latex')));
      assert.deepEqual([list.statements, list.isTextShown], [[], false]);
    });

    test(`"${line}" with any further word may`, async () => {
      const words = line.replace(/<\/?footnote>/g, '').split(' ');
      for (const added of ['eggs', 'Penicillin']) {
        for (let at = 0; at <= words.length; at++) {
          const text = words.toSpliced(at, 0, added).join(' ');
          assert.deepEqual(await absencesBeside(text), ['unknown'], text);
        }
      }
    });
  }

  for (const line of [
    'Not reviewed by Jane Doe',
    'Unable to verify',
    'Verified food allergy',
    'Patient has allergies, reviewed by Jane Doe',
    'Reviewed by Jane Doe, Eggs',
    'Reviewed by RN. Eggs',
  ]) {
    test(`"${line}" leaves no "none"`, async () => assert.deepEqual(await absencesBeside(line), ['unknown']));
  }
});

for (const [note, isTextShown] of [
  ['Outside Source Comment: as a child', false],
  ['Comment: also sulfa', true],
]) {
  test(`the footnote "${note}" ${isTextShown ? 'is quoted' : 'goes with its row'}`, async () => {
    const text = table(['Substance'], ['Penicillin<sup>1</sup>']) + paragraph(`<sup>1</sup>${note}`);
    const list = await read('allergies', text, concern('active', allergy('Penicillin')));
    assert.deepEqual([list.isTextShown, list.statements.length > 0], [isTextShown, isTextShown]);
    const { resource } = list.fhir.entry.find((each) => each.resource.resourceType === 'AllergyIntolerance');
    assert.equal(!!resource.text?.div.includes(note), !isTextShown);
  });
}

describe('a row in other words than its entry', () => {
  const hctz = 'Hydrochlorothiazide 25 MG Oral Tablet';
  const bypass = concern('active', problem('History of coronary artery bypass grafting', { more }));
  const byCode = table(
    ['Problem Type', 'SNOMED Code', 'Verification', 'Notes'],
    ['Problem', 'Asthma (195967001)', 'confirmed', 'Worse in spring'],
  );
  for (const [list, text, entry, isQuoted] of [
    ['problems', byCode, concern('active', problem('Asthma')), false],
    ['problems', item('S/P CABG x 3 (Z95.1) Status: Active'), bypass, false],
    ['problems', item('S/P CABG x 3; COPD'), bypass, true],
    ['medications', item('HCTZ 25mg; 1 po qam'), administration(hctz, { more }), false],
    ['medications', table(['Name', 'Sig'], ['HCTZ 25mg', '1 po qam']), administration(hctz), false],
    ['medications', item('Warfarin 5 mg'), administration(hctz, { more }), true],
    ['allergies', item('Sulfa drugs'), concern('active', allergy('Sulfonamide', { more })), false],
    ['allergies', item('Latex'), concern('active', allergy('Penicillin', { more })), true],
  ]) {
    test(`${text.slice(-70)} is ${isQuoted ? 'quoted' : 'that entry'}`, async () => {
      const { statements, isTextShown } = await read(list, text, entry);
      assert.deepEqual([statements.length > 0, isTextShown], [isQuoted, isQuoted]);
    });
  }

  for (const [text, directions] of [
    ['HCTZ 25mg; 1 po qam', '1 po qam'],
    ['HCTZ 50mg; daily', 'HCTZ 50mg; daily'],
    ['Stop HCTZ; was daily', 'Stop HCTZ; was daily'],
  ]) {
    test(`"${text}" has the directions "${directions}"`, async () => {
      const { entry } = await read('medications', item(text), administration(hctz, { more }));
      assert.equal(entry.dosages[0].text, directions);
    });
  }
});

for (const words of ['Unable to assess', 'Patient unable to answer', 'Could not be obtained']) {
  test(`"${words}" is no allergy, and no "none"`, async () => {
    const list = await read('allergies', item(words), concern('active', allergy('', { negated: true, more })));
    assert.deepEqual([list.entries, list.absence], [[], 'unknown']);
    const beside = await read('allergies', table(['Substance', 'Comment'], ['No known allergies', words]));
    assert.equal(beside.absence, 'unknown');
  });
}
