import { lookUp } from '../../../base/json.js';

export const SNOMED = 'http://snomed.info/sct';
export const LOINC = 'http://loinc.org';
export const CVX = 'http://hl7.org/fhir/sid/cvx';
export const UCUM = 'http://unitsofmeasure.org';
export const HL7 = 'http://terminology.hl7.org/CodeSystem/';

const HL7_ROOT = '2.16.840.1.113883.';
const UNDER_HL7: Record<string, string> = {
  '6.96': SNOMED,
  '6.1': LOINC,
  '6.8': UCUM,
  '6.88': 'http://www.nlm.nih.gov/research/umls/rxnorm',
  '12.292': CVX,
  '6.59': CVX,
  '6.69': 'http://hl7.org/fhir/sid/ndc',
  '6.90': 'http://hl7.org/fhir/sid/icd-10-cm',
  '6.103': 'http://hl7.org/fhir/sid/icd-9-cm',
  '6.104': 'http://hl7.org/fhir/sid/icd-9-cm',
  '6.4': 'http://www.cms.gov/Medicare/Coding/ICD10',
  '6.3': 'http://hl7.org/fhir/sid/icd-10',
  '6.12': 'http://www.ama-assn.org/go/cpt',
  '6.73': 'http://www.whocc.no/atc',
  '4.9': 'http://fdasis.nlm.nih.gov',
  '3.26.1.1': 'http://ncicb.nci.nih.gov/xml/owl/EVS/Thesaurus.owl',
  '4.6': 'http://hl7.org/fhir/sid/us-npi',
  '4.1': 'http://hl7.org/fhir/sid/us-ssn',
  '5.2': `${HL7}v3-MaritalStatus`,
  '5.4': `${HL7}v3-ActCode`,
  '5.8': `${HL7}v3-ActReason`,
  '5.83': `${HL7}v3-ObservationInterpretation`,
  '5.111': `${HL7}v3-RoleCode`,
  '5.112': `${HL7}v3-RouteOfAdministration`,
};

/** The URI of a code system or of a kind of identifier. A mere word, such as `CPT`, has none. */
export function systemOf(root = ''): string | undefined {
  if (/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(root)) return `urn:uuid:${root.toLowerCase()}`;
  if (!/^\d[\d.]*\.\d+$/.test(root)) return undefined;
  return (root.startsWith(HL7_ROOT) && lookUp(UNDER_HL7, root.slice(HL7_ROOT.length))) || `urn:oid:${root}`;
}
