import type { FhirResource } from 'fhir/r4.js';
import type { JsonObject } from '../../core/base/json.js';
import { SYSTEMS } from '../../core/codes/systems.js';
import { describeRecord } from '../../core/display/describe.js';
import type { Row } from '../../core/display/model.js';
import { entriesIn } from '../../core/display/sections/groups.js';
import { typeOf } from '../../core/fhir/concepts.js';
import { topicOf, type Topic } from '../../core/fhir/topics.js';
import { escaped, hl7, narrative, newUrn } from '../fhir.js';
import { referencesIn } from '../references.js';
import { headingOf, type SectionHeading } from '../sections.js';
import type { Entry } from './entries.js';

/** The sections in order, and the resources that the guide lets each one list. */
const SECTIONS: [topic: Topic, types: RegExp][] = [
  ['problems', /^Condition$/],
  ['allergies', /^AllergyIntolerance$/],
  ['medications', /^Medication/],
  ['immunizations', /^Immunization$/],
  ['results', /^(Observation|DiagnosticReport)$/],
  ['procedures', /^Procedure$/],
  ['devices', /^DeviceUseStatement$/],
  ['directives', /^Consent$/],
  ['alerts', /^Flag$/],
  ['plan', /^(CarePlan|ImmunizationRecommendation)$/],
  ['social', /^Observation$/],
  ['vitals', /^Observation$/],
  ['story', /^DocumentReference$/],
];
const ADDITIONAL = {
  title: 'Additional documentation',
  code: { coding: [{ system: SYSTEMS.loinc, code: '77599-9' }] },
};
const REQUIRED = ['problems', 'allergies', 'medications'];

export interface DocumentFacts {
  timestamp: string;
  /** An organization. Default: the patient. */
  author?: string;
  /** The patient's own words. */
  stories: string[];
}

/** An International Patient Summary of the entries, the first of which is the patient. */
export function ipsDocument(entries: [Entry, ...Entry[]], { timestamp, author, stories }: DocumentFacts): JsonObject {
  const rows = rowsOf(entries);
  const sectioned = new Set<Entry>();
  const sectionOf = (heading: SectionHeading, listed: Entry[], before = ''): JsonObject => {
    for (const entry of listed) sectioned.add(entry);
    const xhtml = before + table(listed.flatMap(({ resource }) => rows.get(resource) ?? []));
    return {
      ...heading,
      text: narrative(xhtml || `<p>${listed.length ? 'See the entries.' : 'No information is available.'}</p>`),
      entry: listed.length ? listed.map(({ fullUrl }) => ({ reference: fullUrl })) : undefined,
      // Having been told nothing is not the same as knowing that there is nothing.
      emptyReason: listed.length || before ? undefined : hl7('list-empty-reason', 'unavailable'),
    };
  };
  const section = SECTIONS.flatMap(([topic, types]) => {
    const listed = entries.filter(({ resource }) => topicOf(resource, true) === topic && types.test(typeOf(resource)));
    const told = topic === 'story' ? stories.flatMap((story) => story.split(/\n+/)) : [];
    const before = told.map((line) => `<p>${escaped(line)}</p>`).join('');
    return listed.length || before || REQUIRED.includes(topic) ? [sectionOf(headingOf(topic), listed, before)] : [];
  });
  // A document may hold only what its Composition leads to.
  const referred = new Set(referencesIn(entries).map(({ reference }) => reference));
  const rest = entries.slice(1).filter((entry) => !sectioned.has(entry) && !referred.has(entry.fullUrl));
  if (rest.length) section.push(sectionOf(ADDITIONAL, rest));

  const organization = author ? [{ fullUrl: newUrn(), resource: { resourceType: 'Organization', name: author } }] : [];
  const composition = {
    resourceType: 'Composition',
    status: 'final',
    type: { coding: [{ system: SYSTEMS.loinc, code: '60591-5', display: 'Patient summary Document' }] },
    subject: { reference: entries[0].fullUrl },
    date: timestamp,
    author: [{ reference: (organization[0] ?? entries[0]).fullUrl }],
    title: 'International Patient Summary',
    section,
  };
  return {
    resourceType: 'Bundle',
    identifier: { system: 'urn:ietf:rfc:3986', value: newUrn() },
    type: 'document',
    timestamp,
    entry: [{ fullUrl: newUrn(), resource: composition }, ...entries, ...organization],
  };
}

/** The narrative is drawn from the viewer's own model, so it says what a reader of the entries would see. */
function rowsOf(entry: Entry[]): Map<unknown, Row> {
  const fhir = { resourceType: 'Bundle', type: 'collection', entry } as unknown as FhirResource;
  const { sections } = describeRecord({ kind: 'other', title: '', fhir });
  const shown = sections.flatMap(({ groups }) => entriesIn(groups));
  return new Map(shown.map(({ resource, row }) => [resource, row]));
}

function table(rows: Row[]): string {
  const line = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escaped(cell)}</${tag}>`).join('')}</tr>`;
  const body = rows.map(({ name, flags, detail, extra, notes, date = '' }) => {
    const details = [detail, extra, ...notes.map(({ label, text }) => `${label}: ${text}`)];
    return line('td', [name, flags.map(({ text }) => text).join(', '), details.filter(Boolean).join('; '), date]);
  });
  const head = line('th', ['Name', 'Status', 'Details', 'Date']);
  return rows.length ? `<table><thead>${head}</thead><tbody>${body.join('')}</tbody></table>` : '';
}
