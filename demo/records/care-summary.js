// A C-CDA Continuity of Care Document, as a hospital's portal lets a patient download it.
const coded = (system) => (tag, code, name) =>
  `<${tag}${tag === 'value' ? ' xsi:type="CD"' : ''} code="${code}" codeSystem="2.16.840.1.113883.${system}" displayName="${name}"/>`;
const [loinc, rxnorm, snomed] = ['6.1', '6.88', '6.96'].map(coded);
const template = (number) => `<templateId root="2.16.840.1.113883.10.20.22.${number}"/>`;
const since = (date) => `<effectiveTime xsi:type="IVL_TS"><low value="${date.replaceAll('-', '')}"/></effectiveTime>`;
const related = (type, statement) => `<entryRelationship typeCode="${type}">${statement}</entryRelationship>`;
const ASSERTION = '<code code="ASSERTION" codeSystem="2.16.840.1.113883.5.4"/><statusCode code="completed"/>';

const observation = (number, inside) =>
  `<observation classCode="OBS" moodCode="EVN">${template(number)}${inside}</observation>`;

const concern = (number, subject) => `<act classCode="ACT" moodCode="EVN">${template(number)}
  <code code="CONC" codeSystem="2.16.840.1.113883.5.6"/><statusCode code="active"/>
  ${related('SUBJ', subject)}</act>`;

// Each of these gives a row of the section's table, and the coded entry that says the same.
function allergy(code, name, reactionCode, reaction, date) {
  const finding = `${ASSERTION}${since(date)}${snomed('value', '416098002', 'Drug allergy')}
    <participant typeCode="CSM"><participantRole classCode="MANU">
      <playingEntity classCode="MMAT">${rxnorm('code', code, name)}</playingEntity>
    </participantRole></participant>
    ${related('MFST', observation('4.9', ASSERTION + snomed('value', reactionCode, reaction)))}`;
  return { cells: [name, reaction, date], entry: concern('4.30', observation('4.7', finding)) };
}

function medicine(code, name, hours, directions, date) {
  const entry = `<substanceAdministration classCode="SBADM" moodCode="EVN">${template('4.16')}
    <statusCode code="active"/>${since(date)}
    <effectiveTime xsi:type="PIVL_TS" operator="A"><period value="${hours}" unit="h"/></effectiveTime>
    <doseQuantity value="1" unit="{tablet}"/>
    <consumable><manufacturedProduct classCode="MANU">${template('4.23')}
      <manufacturedMaterial>${rxnorm('code', code, name)}</manufacturedMaterial>
    </manufacturedProduct></consumable></substanceAdministration>`;
  return { cells: [name, directions, date], entry };
}

function problem(code, name, date) {
  const finding = `${snomed('code', '55607006', 'Problem')}<statusCode code="completed"/>${since(date)}
    ${snomed('value', code, name)}`;
  return { cells: [name, date], entry: concern('4.3', observation('4.4', finding)) };
}

function result(code, name, value, unit, [low, high]) {
  const flag = value > high ? 'H' : value < low ? 'L' : 'N';
  const measured = `${loinc('code', code, name)}<statusCode code="completed"/><effectiveTime value="20260217"/>
    <value xsi:type="PQ" value="${value}" unit="${unit}"/>
    <interpretationCode code="${flag}" codeSystem="2.16.840.1.113883.5.83"/>
    <referenceRange><observationRange><value xsi:type="IVL_PQ">
      <low value="${low}" unit="${unit}"/><high value="${high}" unit="${unit}"/>
    </value></observationRange></referenceRange>`;
  return { cells: [name, `${value} ${unit}`, flag], entry: observation('4.2', measured) };
}

const panel = (entries) => [
  `<organizer classCode="BATTERY" moodCode="EVN">${template('4.1')}${loinc('code', '51990-0', 'Basic metabolic panel')}
  <statusCode code="completed"/>${entries.map((entry) => `<component>${entry}</component>`).join('\n')}</organizer>`,
];

function section(number, code, title, headings, rows, grouped = (entries) => entries) {
  const entries = grouped(rows.map(({ entry }) => entry));
  const line = (cells, tag) => `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join('')}</tr>`;
  return `<component><section>${template(number)}${loinc('code', code, title)}<title>${title}</title>
    <text><table><thead>${line(headings, 'th')}</thead>
      <tbody>${rows.map(({ cells }) => line(cells, 'td')).join('\n')}</tbody></table></text>
    ${entries.map((entry) => `<entry>${entry}</entry>`).join('\n')}</section></component>`;
}

const allergies = [
  allergy('10180', 'Sulfamethoxazole', '247472004', 'Hives', '2009-06-02'),
  allergy('2670', 'Codeine', '422587007', 'Nausea', '2017-10-21'),
];
const medicines = [
  medicine('1364445', 'Apixaban 5 mg oral tablet', 12, 'Twice a day', '2024-05-09'),
  medicine(
    '866427',
    'Metoprolol succinate 25 mg extended release oral tablet',
    24,
    'Once a day. Do not crush.',
    '2024-05-09',
  ),
  medicine('310429', 'Furosemide 20 mg oral tablet', 24, 'Once a day, in the morning', '2026-02-15'),
];
const problems = [
  problem('49436004', 'Atrial fibrillation', '2024-05-08'),
  problem('84114007', 'Heart failure', '2026-02-14'),
];
const results = [
  result('2160-0', 'Creatinine', 1.5, 'mg/dL', [0.7, 1.3]),
  result('2823-3', 'Potassium', 4.2, 'mmol/L', [3.5, 5.1]),
];

export const careSummary = `<?xml version="1.0" encoding="UTF-8"?>
<ClinicalDocument xmlns="urn:hl7-org:v3" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <realmCode code="US"/><typeId root="2.16.840.1.113883.1.3" extension="POCD_HD000040"/>
  ${template('1.1')}${template('1.2')}<id root="2.999.2" extension="1"/>
  ${loinc('code', '34133-9', 'Summary of episode note')}<title>Continuity of Care Document</title>
  <effectiveTime value="202602181030-0500"/>
  <recordTarget><patientRole><id root="2.999.1" extension="8820-1146"/><patient>
    <name use="L"><given>Anselm</given><family>Brandt-Example</family></name>
    <administrativeGenderCode code="M" codeSystem="2.16.840.1.113883.5.1"/><birthTime value="19510923"/>
  </patient></patientRole></recordTarget>
  <custodian><assignedCustodian><representedCustodianOrganization>
    <name>Lakeside Example Hospital</name>
  </representedCustodianOrganization></assignedCustodian></custodian>
  <component><structuredBody>
    ${section('2.6.1', '48765-2', 'Allergies', ['Substance', 'Reaction', 'Since'], allergies)}
    ${section('2.1.1', '10160-0', 'Medications', ['Medication', 'Directions', 'Since'], medicines)}
    ${section('2.5.1', '11450-4', 'Problems', ['Problem', 'Since'], problems)}
    ${section('2.3.1', '30954-2', 'Results', ['Test', 'Value', 'Flag'], results, panel)}
  </structuredBody></component>
</ClinicalDocument>
`;
