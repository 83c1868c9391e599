// Small CDA documents about an invented patient. Each builder takes and gives XML text.
const SYSTEMS = { snomed: '6.96', loinc: '6.1', rxnorm: '6.88', cvx: '12.292' };

export const coded = (tag, system, code, name = '') =>
  `<${tag} ${tag === 'value' ? 'xsi:type="CD"' : ''} code="${code}" codeSystem="2.16.840.1.113883.${SYSTEMS[system]}" displayName="${name}"/>`;

export const PATIENT = `<recordTarget><patientRole><id root="2.999.1" extension="4471-11"/><patient>
  <name use="L"><given>Zoë</given><family>Quillfeather</family></name>
  <administrativeGenderCode code="F"/><birthTime value="19710304"/></patient></patientRole></recordTarget>`;

export const cdaWithBody = (body, header = PATIENT) => `<?xml version="1.0" encoding="UTF-8"?>
<ClinicalDocument xmlns="urn:hl7-org:v3" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <id root="2.999.2" extension="1"/>${coded('code', 'loinc', '34133-9')}<title>Care summary</title>
  <effectiveTime value="202403011030-0500"/>${header}<component>${body}</component></ClinicalDocument>`;

export const cda = (...sections) => cdaWithBody(`<structuredBody>${sections.join('')}</structuredBody>`);

export const section = (code, text, ...entries) =>
  `<component><section>${coded('code', 'loinc', code)}<title>Section ${code}</title><text>${text}</text>
  ${entries.map((entry) => `<entry>${entry}</entry>`).join('')}</section></component>`;

/** A table whose first row holds the headings. */
export function table(headings, ...rows) {
  const row = (cells, tag) => `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join('')}</tr>`;
  return `<table><thead>${row(headings, 'th')}</thead><tbody>${rows.map((cells) => row(cells, 'td')).join('')}</tbody></table>`;
}

export const linked = (type, statement) => `<entryRelationship typeCode="${type}">${statement}</entryRelationship>`;
export const observation = (inside, attributes = '') => `<observation ${attributes}>${inside}</observation>`;
export const concern = (status, ...observations) =>
  `<act moodCode="EVN"><statusCode code="${status}"/>${observations.map((each) => linked('SUBJ', each)).join('')}</act>`;
export const stated = (code) =>
  linked('REFR', observation(coded('code', 'loinc', '33999-4') + coded('value', 'snomed', code)));
export const reaction = (name, more = '') =>
  linked('MFST', observation(coded('value', 'snomed', '247472004', name) + more));

export function allergy(name, { kind = '419199007', negated = false, more = '' } = {}) {
  const code = name ? coded('code', 'rxnorm', '7980', name) : '<code nullFlavor="NA"/>';
  const substance = `<participant typeCode="CSM"><participantRole><playingEntity>${code}</playingEntity></participantRole></participant>`;
  return observation(coded('value', 'snomed', kind) + substance + more, `negationInd="${negated}"`);
}

export const problem = (name, { code = '195967001', negated = false, more = '' } = {}) =>
  observation(coded('value', 'snomed', code, name) + more, `negationInd="${negated}"`);

export function administration(
  name,
  { system = 'rxnorm', status = 'active', mood = 'EVN', negated = false, more = '' } = {},
) {
  const code = name ? coded('code', system, '141', name) : '<code nullFlavor="NA"/>';
  return `<substanceAdministration moodCode="${mood}" negationInd="${negated}"><statusCode code="${status}"/>${more}
    <consumable><manufacturedProduct><manufacturedMaterial>${code}</manufacturedMaterial></manufacturedProduct></consumable>
  </substanceAdministration>`;
}

export const SMALL_CDA = cda(
  section(
    '48765-2',
    table(['Substance', 'Reaction'], ['Penicillin', 'Hives']),
    concern('active', allergy('Penicillin', { more: reaction('Hives') })),
  ),
  section(
    '10160-0',
    table(['Medication', 'Directions'], ['Ramipril 5 mg tablet', '1 tablet daily']),
    administration('Ramipril 5 mg tablet'),
  ),
  section('8648-8', '<paragraph>Recovered without complications.</paragraph>'),
);

/** A document with this many lab results, each of about 500 bytes with its row of text. */
export function largeCda(count) {
  const tests = Array.from({ length: count }, (_, at) => [
    `Test ${at % 40}`,
    at % 97,
    `20${10 + (at % 13)}0${1 + (at % 9)}1${at % 10}`,
  ]);
  const result = ([name, value, date], at) =>
    observation(
      `<templateId root="2.16.840.1.113883.10.20.22.4.2"/><id root="2.999.3" extension="${at}"/>
      ${coded('code', 'loinc', `${1000 + (at % 40)}-0`, name)}<statusCode code="completed"/>
      <effectiveTime value="${date}"/><value xsi:type="PQ" value="${value}" unit="mg/dL"/>
      <interpretationCode code="N" codeSystem="2.16.840.1.113883.5.83"/>`,
      'classCode="OBS" moodCode="EVN"',
    );
  const rows = tests.map((cells) => `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`).join('');
  const results = section('30954-2', `<table><tbody>${rows}</tbody></table>`).replace(
    '</section>',
    () => `${tests.map((each, at) => `<entry>${result(each, at)}</entry>`).join('')}</section>`,
  );
  return SMALL_CDA.replace('</structuredBody>', () => `${results}</structuredBody>`);
}
