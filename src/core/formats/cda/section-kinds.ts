import type { XmlElement } from '../xml/element.js';
import { codeAt, templatesOf } from './tree.js';

/** By LOINC codes, which older and European documents share, and by C-CDA templates. */
const KINDS = {
  allergies: { codes: '48765-2', templates: '2.6' },
  medications: { codes: '10160-0 10183-2 75311-1 57828-6', templates: '2.1 2.11' },
  administered: { codes: '29549-3 59774-0', templates: '2.38 2.25' },
  /** What was taken before a stay says nothing of what is taken after it. */
  'before-admission': { codes: '42346-7', templates: '2.44' },
  problems: { codes: '11450-4', templates: '2.5' },
  'past-illness': { codes: '11348-0', templates: '2.20' },
  diagnoses: { codes: '46241-6 42347-5 11535-2 78375-3 10219-4 10218-6 59769-0', templates: '2.43 2.24 2.34 2.36' },
  immunizations: { codes: '11369-6', templates: '2.2' },
  results: { codes: '30954-2', templates: '2.3' },
  vitals: { codes: '8716-3', templates: '2.4' },
  procedures: { codes: '47519-4', templates: '2.7' },
  encounters: { codes: '46240-8', templates: '2.22' },
  payers: { codes: '48768-6', templates: '2.18' },
  directives: { codes: '42348-3', templates: '2.21' },
  social: { codes: '29762-2 10162-6', templates: '2.17' },
  family: { codes: '10157-6', templates: '2.15' },
  plan: { codes: '18776-5 51847-2 61146-7', templates: '2.10 2.9 2.60' },
  equipment: { codes: '46264-8', templates: '2.23' },
  function: { codes: '47420-5 10190-7', templates: '2.14 2.56' },
};

export type SectionKind = keyof typeof KINDS;

function kindsBy(key: 'codes' | 'templates'): Map<string, SectionKind> {
  const kinds = Object.keys(KINDS) as SectionKind[];
  return new Map(kinds.flatMap((kind) => KINDS[kind][key].split(' ').map((each) => [each, kind] as const)));
}
const [BY_CODE, BY_TEMPLATE] = [kindsBy('codes'), kindsBy('templates')];

export function kindOfSection(section: XmlElement): SectionKind | undefined {
  // A section whose entries are required adds `.1` to its template's id.
  const ofTemplate = (id: string): SectionKind | undefined =>
    BY_TEMPLATE.get(id) ?? BY_TEMPLATE.get(id.replace(/\.1$/, ''));
  return BY_CODE.get(codeAt(section, 'code') ?? '') ?? templatesOf(section).map(ofTemplate).find(Boolean);
}

/** The code by which FHIR knows a kind of section. */
export function codeOfKind(kind: SectionKind): string {
  return KINDS[kind].codes.replace(/ .*/, '');
}

/** What the rows list, where each of them must be found in an entry, since a missing word could do harm. */
export function topicOfRows(kind: SectionKind | undefined): 'allergies' | 'medications' | 'problems' | undefined {
  if (kind === 'allergies' || kind === 'medications') return kind;
  if (kind === 'administered') return 'medications';
  return kind === 'problems' || kind === 'past-illness' || kind === 'diagnoses' ? 'problems' : undefined;
}
