import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { extractRecord, open } from 'shl-elements/core';
import {
  administration,
  allergy,
  cda,
  cdaWithBody,
  coded,
  concern,
  linked,
  observation,
  PATIENT,
  problem,
  reaction,
  section,
  SMALL_CDA,
  stated,
  table,
} from '../../support/cda.js';
import { fakeLink } from '../../support/fake-link.js';

const [ALLERGIES, MEDICATIONS, PROBLEMS, VACCINES, RESULTS] = ['48765-2', '10160-0', '11450-4', '11369-6', '30954-2'];

async function convert(document) {
  const [record] = (await open(document)).records;
  const [composition, ...resources] = record.fhir.entry.map(({ resource }) => resource);
  const [first] = composition.section ?? [];
  return {
    record,
    section: first,
    entries: resources.slice(1),
    clinical: extractRecord(record),
    isTextShown: first?.text?.status === 'additional',
  };
}
const convertSection = (...parts) => convert(cda(section(...parts)));
const standings = ({ entries }) => entries.map(({ name, standing }) => `${name}: ${standing}`);

test('a plan that is put off is no second medicine, and its directions have no escaped markup', async () => {
  const name = 'Examplin 300 mg capsule';
  const escaped = `&lt;paragraph xmlns="urn:hl7-org:v3"&gt;&lt;br/&gt;${name}:&lt;br/&gt;1 daily&lt;/paragraph&gt;`;
  const { clinical, entries } = await convert(
    cda(
      section(MEDICATIONS, table(['Medication'], [name]), administration(name, { status: 'suspended' })),
      section('18776-5', table(['Action'], [escaped]), administration(name, { status: 'suspended', mood: 'INT' })),
    ),
  );
  assert.deepEqual(standings(clinical.medications), [`${name}: unclear`]);
  assert.equal(entries.find(({ intent }) => intent === 'plan').dosageInstruction[0].text, '1 daily');
});

test('a date that an entry points at is not its name, and the text is shown instead', async () => {
  const text = '<table><tbody><tr><td ID="when">2024-06-22</td><td>Walk to the shop</td></tr></tbody></table>';
  const inside = '<code nullFlavor="UNK"/><text><reference value="#when"/></text><statusCode code="active"/>';
  const goal = observation(`<templateId root="2.16.840.1.113883.10.20.22.4.121"/>${inside}`, 'moodCode="GOL"');
  const { entries, isTextShown } = await convertSection('61146-7', text, goal);
  assert.deepEqual(entries, []);
  assert.ok(isTextShown);
});

describe('a document', () => {
  test('becomes a FHIR document that keeps its original', async () => {
    const { record, clinical } = await convert(SMALL_CDA);
    assert.deepEqual([record.kind, record.title, record.fhir.type], ['summary', 'Care summary', 'document']);
    assert.deepEqual(
      [record.source.contentType, Buffer.from(record.source.bytes).toString()],
      ['application/cda+xml', SMALL_CDA],
    );
    const { name, birthDate, gender, identifiers } = clinical.patient;
    assert.deepEqual(
      [name, birthDate, gender, identifiers[0].value],
      ['Zoë Quillfeather', '1971-03-04', 'female', '4471-11'],
    );
  });

  const declared = (encoding) => SMALL_CDA.replace('UTF-8', encoding);
  for (const [form, file] of Object.entries({
    'a byte order mark': Buffer.from(`\ufeff${SMALL_CDA}`),
    'UTF-16': Buffer.from(`\ufeff${declared('UTF-16')}`, 'utf16le'),
    'a declared Latin-1': Buffer.from(declared('ISO-8859-1'), 'latin1'),
    'a declaration that an editor left behind': Buffer.from(declared('ISO-8859-1')),
    'namespace prefixes': SMALL_CDA.replace(/<(\/?)(?=\w)/g, '<$1v3:')
      .replace('xmlns=', 'xmlns:v3=')
      .replace(/xsi(?=[:=])/g, 'x'),
    'a stylesheet and a long comment': SMALL_CDA.replace(
      '?>',
      `?><?xml-stylesheet href="cda.xsl"?><!-- <html> ${'x'.repeat(9000)} -->`,
    ),
    'a wrong name and type': new File([SMALL_CDA], 'scan.pdf', { type: 'application/pdf' }),
  })) {
    test(`reads the same with ${form}`, async () => {
      assert.deepEqual((await convert(file)).record.fhir, (await convert(SMALL_CDA)).record.fhir);
    });
  }

  test('opens inside a link, and follows no link that it mentions', async () => {
    const { link, fetch } = await fakeLink({ content: SMALL_CDA });
    assert.equal((await open(link, { fetch })).records[0].title, 'Care summary');
    assert.equal((await convertSection('8648-8', link)).record.title, 'Care summary');
  });

  test('gives its embedded body as an attachment, inflated', async () => {
    const data = gzipSync('%PDF-1.4').toString('base64');
    const body = `<nonXMLBody><text mediaType="application/pdf" representation="B64" compression="GZ">\n${data}\n</text></nonXMLBody>`;
    const { entries } = await convert(cdaWithBody(body));
    assert.equal(atob(entries[0].content[0].attachment.data), '%PDF-1.4');
  });

  test('names its patient by the current name, with the name that they are called by', async () => {
    const names =
      '<name><given qualifier="BR">Ada</given></name><name use="L"><given qualifier="CL">Zoë</given><given>May</given>';
    const { clinical } = await convert(SMALL_CDA.replace('<name use="L"><given>Zoë</given>', names));
    assert.equal(clinical.patient.name, 'Zoë May Quillfeather');
  });

  test('about two people gives neither of them its entries', async () => {
    const { clinical, isTextShown } = await convert(
      SMALL_CDA.replace(PATIENT, PATIENT + PATIENT.replace('Zoë', 'Ada')),
    );
    assert.deepEqual([clinical.allergies.entries, isTextShown], [[], true]);
  });
});

describe('narrative', () => {
  test('keeps structure and deletions, and nothing that acts', async () => {
    const text = `<paragraph styleCode="Bold" onclick="x()">Take <content revised="delete">5</content> 10<sup>9</sup></paragraph>
      <list listType="ordered"><item><linkHtml href="javascript:x()">&lt;img&gt;</linkHtml></item></list><script>x()</script>`;
    const { div } = (await convertSection('8648-8', text)).section.text;
    assert.match(
      div,
      /<p><b>Take <span><del>5<\/del><\/span> 10<sup>9<\/sup><\/b><\/p>\s*<ol><li><span>&lt;img&gt;<\/span><\/li><\/ol><\/div>/,
    );
  });

  const penicillin = concern('active', allergy('Penicillin'));
  for (const [when, isShown, text, ...entries] of [
    ['its entries tell all of it', false, table(['Substance'], ['Penicillin']), penicillin],
    ['it has no entries', true, 'Penicillin'],
    ['it has a row that no entry has', true, table(['Substance'], ['Penicillin'], ['Latex']), penicillin],
    [
      'a row’s entry cannot be converted',
      true,
      table(['Substance'], ['Penicillin'], ['Latex']),
      penicillin,
      '<supply/>',
    ],
  ]) {
    test(`is ${isShown ? 'shown' : 'one step away'} where ${when}`, async () => {
      assert.equal((await convertSection(ALLERGIES, text, ...entries)).isTextShown, isShown);
    });
  }

  test('names an entry that points at it, with or without the #', async () => {
    const byReference = (id) =>
      allergy('x').replace('displayName="x"/>', `><originalText><reference value="${id}"/></originalText></code>`);
    const text =
      '<paragraph ID="a">Latex</paragraph><paragraph ID="b"><content revised="delete">Egg</content> Soy</paragraph>';
    const { entries } = await convertSection(ALLERGIES, text, byReference('#a'), byReference('b'));
    assert.deepEqual(
      entries.map(({ code }) => code.text),
      ['Latex', 'Soy'],
    );
  });
});

describe('negationInd', () => {
  const negated = { negated: true };
  for (const [what, code, list, text, entry, standing] of [
    [
      'rules out an allergy that the text rules out',
      ALLERGIES,
      'allergies',
      'Not allergic to Peanut',
      allergy('Peanut', negated),
      'Peanut: negated',
    ],
    [
      'never rules out one that the text lists',
      ALLERGIES,
      'allergies',
      table(['Substance', 'Severity'], ['Codeine', 'Not known']),
      allergy('Codeine', negated),
      'Codeine: unclear',
    ],
    ['never rules out one with no text', ALLERGIES, 'allergies', '', allergy('Codeine', negated), 'Codeine: unclear'],
    ['rules out a problem', PROBLEMS, 'problems', 'No Asthma', problem('Asthma', negated), 'Asthma: negated'],
    [
      'says that a drug is not taken',
      MEDICATIONS,
      'medications',
      'Refused: Ramipril',
      administration('Ramipril', negated),
      'Ramipril: negated',
    ],
    [
      'says not to give a drug',
      MEDICATIONS,
      'medications',
      'Do not give Ramipril',
      administration('Ramipril', { ...negated, mood: 'INT' }),
      'Ramipril: negated',
    ],
    [
      'says that a completed vaccine was not given',
      VACCINES,
      'immunizations',
      'Influenza',
      administration('Influenza', { ...negated, system: 'cvx', status: 'completed' }),
      'Influenza: negated',
    ],
  ]) {
    test(what, async () => {
      const wrapped = entry.startsWith('<observation') ? concern('active', entry) : entry;
      const { clinical, entries, isTextShown } = await convertSection(code, text, wrapped);
      assert.deepEqual([standings(clinical[list]), isTextShown || !!entries[0].text], [[standing], !!text]);
    });
  }

  for (const [text, kind, code] of [
    ['No known allergies', '419199007', '716186003'],
    ['None', '416098002', '409137002'],
    ['No known drug allergies', '419199007', '409137002'],
    ['Penicillin', '419199007', undefined],
    ['No information available', '419199007', undefined],
  ]) {
    test(`with no substance, the kind ${kind} and the text “${text}” gives ${code ?? 'no statement'}`, async () => {
      const { entries } = await convertSection(
        ALLERGIES,
        text,
        concern('active', allergy('', { kind, negated: true })),
      );
      assert.equal(entries[0]?.code.coding[0].code, code);
    });
  }
});

describe('nullFlavor', () => {
  test('on a section is "not known", and never "none"', async () => {
    const { clinical } = await convert(cda(section(ALLERGIES, '').replace('<section>', '<section nullFlavor="NI">')));
    assert.equal(clinical.allergies.absence, 'unknown');
  });

  for (const code of [ALLERGIES, PROBLEMS, '42348-3']) {
    test(`on a filler makes no entry in section ${code}`, async () => {
      const filler = observation(
        '<value xsi:type="CD" nullFlavor="UNK"><originalText>Excluded/not available</originalText></value>',
      );
      const { entries, isTextShown } = await convertSection(code, 'Excluded/not available', filler);
      assert.deepEqual([entries, isTextShown], [[], true]);
    });
  }

  test('on a code leaves its translation', async () => {
    const value = `<value xsi:type="CD" nullFlavor="OTH">${coded('translation', 'snomed', '195967001', 'Asthma')}</value>`;
    const { clinical } = await convertSection(PROBLEMS, 'Asthma', concern('active', observation(value)));
    assert.deepEqual(standings(clinical.problems), ['Asthma: current']);
  });
});

describe('the status of a concern', () => {
  for (const [what, entry, cell, standing] of [
    ['holds where nothing else is said', concern('completed', problem('Asthma')), '', 'past'],
    [
      'gives way to a stated "active"',
      concern('completed', problem('Asthma', { more: stated('55561003') })),
      'Active',
      'current',
    ],
    [
      'gives way to a stated "resolved"',
      concern('active', problem('Asthma', { more: stated('413322009') })),
      'Resolved',
      'past',
    ],
    ['gives way to a row that says "active"', concern('completed', problem('Asthma')), 'Active', 'current'],
    ['is not ended by words alone', concern('active', problem('Asthma')), 'Resolved', 'unclear'],
    ['may be an error', concern('nullified', problem('Asthma')), '', 'error'],
  ]) {
    test(what, async () => {
      const { clinical } = await convertSection(PROBLEMS, table(['Problem', 'Status'], ['Asthma', cell]), entry);
      assert.deepEqual(standings(clinical.problems), [`Asthma: ${standing}`]);
    });
  }

  test('holds for each observation in it, and a severity stays with its reaction', async () => {
    const severe = linked('SUBJ', observation('<code code="SEV"/>' + coded('value', 'snomed', '24484000', 'Severe')));
    const both = concern('active', allergy('Latex', { more: reaction('Hives', severe) }), allergy('Egg'));
    const { entries } = await convertSection(ALLERGIES, 'Latex, Egg', both);
    assert.deepEqual(
      entries.map(({ reaction }) => reaction?.[0].severity),
      ['severe', undefined],
    );
  });

  test('of somebody else is not the patient’s', async () => {
    const { entries } = await convertSection(
      PROBLEMS,
      'Mother: Asthma',
      concern('active', problem('Asthma', { more: '<subject/>' })),
    );
    assert.deepEqual(entries, []);
  });
});

describe('moodCode and statusCode', () => {
  const until = (date) => `<effectiveTime><low value="20200101"/><high value="${date}"/></effectiveTime>`;
  for (const [what, code, options, expected] of [
    ['a drug that is taken', MEDICATIONS, {}, 'MedicationStatement active'],
    ['a drug that is prescribed', MEDICATIONS, { mood: 'INT' }, 'MedicationRequest active'],
    ['a drug that is only proposed', MEDICATIONS, { mood: 'PRP' }, 'MedicationRequest draft'],
    ['a completed drug with no end', MEDICATIONS, { status: 'completed' }, 'MedicationStatement unknown'],
    [
      'a completed drug that has ended',
      MEDICATIONS,
      { status: 'completed', more: until('20200201') },
      'MedicationStatement completed',
    ],
    ['a drug on hold', MEDICATIONS, { status: 'suspended' }, 'MedicationStatement on-hold'],
    ['a drug given during a visit', '29549-3', {}, 'MedicationStatement completed'],
    ['a planned vaccine', VACCINES, { mood: 'INT', system: 'cvx' }, 'ServiceRequest active'],
  ]) {
    test(`${what} is a ${expected}`, async () => {
      const [{ resourceType, status }] = (await convertSection(code, 'Ramipril', administration('Ramipril', options)))
        .entries;
      assert.equal(`${resourceType} ${status}`, expected);
    });
  }
});

describe('a dosage', () => {
  const every = (period, flag = false) =>
    `<effectiveTime xsi:type="PIVL_TS" operator="A" institutionSpecified="${flag}">${period}</effectiveTime>`;
  const hours = (value) => `<period value="${value}" unit="h"/>`;
  const dose = (value, unit = '1') => `<doseQuantity value="${value}" unit="${unit}"/>`;
  async function convertDosage(more, directions = '', cell = '') {
    const name = 'Examplol 500 mg tablet';
    const text = table(['Medication', 'Directions', 'Dose'], [name, directions, cell]);
    const { entries, clinical } = await convertSection(MEDICATIONS, text, administration(name, { more }));
    const { timing, doseAndRate, ...dosage } = entries[0].dosage?.[0] ?? {};
    const { value, unit } = doseAndRate?.[0].doseQuantity ?? {};
    return {
      ...dosage,
      repeat: timing?.repeat,
      dose: [value, unit].join(' ').trim(),
      standing: clinical.medications.entries[0].standing,
    };
  }

  for (const [what, more, directions, repeat] of [
    ['every 6 hours', every(hours(6)), '', { frequency: 1, period: 6, periodUnit: 'h' }],
    ['four times a day', every(hours(6), true), '', { frequency: 4, period: 1, periodUnit: 'd' }],
    [
      'every 6 hours where the text says so',
      every(hours(6), true),
      'q6h',
      { frequency: 1, period: 6, periodUnit: 'h' },
    ],
    [
      'three times a day from a third of one',
      every('<period value="0.333" unit="d"/>', true),
      '',
      { frequency: 3, period: 1, periodUnit: 'd' },
    ],
    [
      'every 4 to 6 hours',
      every('<period><low value="4" unit="h"/><high value="6" unit="h"/></period>'),
      '',
      { frequency: 1, period: 4, periodMax: 6, periodUnit: 'h' },
    ],
    ['at bedtime', '<effectiveTime xsi:type="EIVL_TS"><event code="HS"/></effectiveTime>', '', { when: ['HS'] }],
    ['untimed where two timings are combined', every(hours(6)) + every(hours(168)), '', undefined],
    ['untimed where the text says otherwise', every(hours(5)), 'By mouth at bedtime', undefined],
  ]) {
    test(`is ${what}`, async () => assert.deepEqual((await convertDosage(more, directions)).repeat, repeat));
  }

  for (const [what, more, directions, cell, expected] of [
    ['counts tablets', dose(2), 'Take 2 tablets', '', '2 current'],
    ['spells out a tablet', dose(1, '{tbl}'), 'Daily', '', '1 tablet current'],
    ['agrees with the text in another unit', dose(1, 'g'), '1,000 mg daily', '', '1 g current'],
    ['takes its unit from the text', dose(500), 'Daily', '500 MG', '500 mg current'],
    ['takes what it counts from the text', dose(2), 'Daily', '2 tablets', '2 tablets current'],
    ['is left out where it is the whole bottle', dose(30), 'Take 500 mg daily', '', ' current'],
    ['is large where the text says so', dose(16), 'Take 16 tablets once', '', '16 current'],
    ['is left out where the text has another unit', dose(250, 'mg'), '250 micrograms weekly', '', ' unclear'],
    ['is left out where the text has another count', dose(1), 'Take two tablets', '', ' unclear'],
    ['is left out where no such tablet exists', dose(1, 'mg'), 'Daily', '', ' unclear'],
    ['is left to the text in a taper', dose(2), '2 tablets for a day, then 1 tablet', '', ' current'],
  ]) {
    test(`has a dose that ${what}`, async () => {
      const dosage = await convertDosage(more, directions, cell);
      assert.deepEqual([`${dosage.dose} ${dosage.standing}`, dosage.text], [expected, directions]);
    });
  }

  test('is as needed by an empty precondition only where the text agrees', async () => {
    const precondition = '<precondition><criterion><value nullFlavor="NI"/></criterion></precondition>';
    assert.equal((await convertDosage(precondition, '1 tablet PRN')).asNeededBoolean, true);
    assert.equal((await convertDosage(precondition, '1 tablet daily')).asNeededBoolean, undefined);
    assert.equal((await convertDosage(precondition, '1 tablet daily; PRN: No')).asNeededBoolean, undefined);
    assert.equal((await convertDosage(precondition, '1 tablet PRN: no more than 3')).asNeededBoolean, true);
  });
});

describe('a result', () => {
  const convertResult = async (inside) =>
    (await convertSection(RESULTS, 'CRP', observation(coded('code', 'loinc', '1988-5', 'CRP') + inside))).entries[0];

  for (const [written, expected] of [
    ['2019', '2019'],
    ['201903041530-0500', '2019-03-04T15:30:00-05:00'],
    ['20190304153000', '2019-03-04T15:30:00'],
    ['20190304000000-0500', '2019-03-04'],
    ['200130311', '200130311'],
  ]) {
    test(`at ${written} is at ${expected}`, async () => {
      assert.equal((await convertResult(`<effectiveTime value="${written}"/>`)).effectiveDateTime, expected);
    });
  }

  for (const [value, expected] of [
    ['"PQ" value="0" unit="mg/L">', '0 mg/L'],
    ['"IVL_PQ"><high value="5" unit="mg/L" inclusive="false"/>', '< 5 mg/L'],
    ['"IVL_PQ"><low value="5" unit="mg/L"/><high nullFlavor="PINF"/>', '>= 5 mg/L'],
    ['"PQ" nullFlavor="OTH"><translation value="3"><originalText>cells</originalText></translation>', '3 cells'],
    ['"PQ" value="1,5" unit="mg/L">', '1,5 mg/L'],
    ['"ST">Not detected', 'Not detected'],
  ]) {
    test(`has the value ${expected}`, async () => {
      const { valueQuantity: { comparator, value: number, unit } = {}, valueString } = await convertResult(
        `<value xsi:type=${value}</value>`,
      );
      assert.equal(valueString ?? [comparator, number, unit].join(' ').trim(), expected);
    });
  }
});

describe('other sections', () => {
  const measured = (code, value) =>
    `<component>${observation(`${coded('code', 'loinc', code)}<value xsi:type="PQ" value="${value}" unit="mm[Hg]"/>`)}</component>`;
  const role = (type, inside) =>
    `<participant typeCode="${type}"><participantRole>${inside}</participantRole></participant>`;
  const payer =
    '<performer><assignedEntity><representedOrganization><name>Heron Mutual</name></representedOrganization></assignedEntity></performer>';
  const done = (tag, name, attributes = '') =>
    `<${tag} ${attributes}>${coded('code', 'snomed', '80146002', name)}<statusCode code="completed"/></${tag}>`;
  const relative = `<subject><relatedSubject>${coded('code', 'snomed', '72705000', 'Mother')}</relatedSubject></subject>`;

  for (const [what, code, entry, pick, expected] of [
    [
      'a blood pressure',
      '8716-3',
      `<organizer>${measured('8480-6', 132)}${measured('8462-4', 88)}</organizer>`,
      ({ component }) => component.map(({ valueQuantity }) => valueQuantity.value).join('/'),
      'Observation 132/88',
    ],
    ['a procedure', '47519-4', done('procedure', 'Appendectomy'), ({ status }) => status, 'Procedure completed'],
    [
      'a procedure that was not done',
      '47519-4',
      done('procedure', 'Appendectomy', 'negationInd="true"'),
      ({ status }) => status,
      'Procedure not-done',
    ],
    [
      'a procedure that is asked for',
      '47519-4',
      done('procedure', 'Appendectomy', 'moodCode="RQO"'),
      ({ intent }) => intent,
      'ServiceRequest order',
    ],
    ['a visit', '46240-8', done('encounter', 'Check-up'), ({ status }) => status, 'Encounter finished'],
    [
      'a policy',
      '48768-6',
      concern('completed', `<act>${payer}${role('COV', '<id root="2.999.4" extension="W-0071"/>')}</act>`),
      ({ payor, identifier }) => `${payor[0].display} ${identifier[0].value}`,
      'Coverage Heron Mutual W-0071',
    ],
    [
      'a directive',
      '42348-3',
      problem('Not for resuscitation', { code: '304253006' }),
      ({ category }) => category[0].text,
      'Consent Not for resuscitation',
    ],
    [
      'a relative’s illness',
      '10157-6',
      `<organizer>${relative}<component>${problem('Asthma')}</component></organizer>`,
      ({ relationship }) => relationship.coding[0].display,
      'FamilyMemberHistory Mother',
    ],
    [
      'a note',
      '34746-8',
      `<act><templateId root="2.16.840.1.113883.10.20.22.4.202"/><text>Slept well.</text></act>`,
      ({ content }) => atob(content[0].attachment.data),
      'DocumentReference Slept well.',
    ],
  ]) {
    test(`give ${what}`, async () => {
      const [resource] = (await convertSection(code, 'Text', entry)).entries;
      assert.equal(`${resource.resourceType} ${pick(resource)}`, expected);
    });
  }
});
