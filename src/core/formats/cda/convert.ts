import type { Bundle, CompositionSection, Patient } from 'fhir/r4.js';
import { meter, type Limits, type Meter } from '../../base/limits.js';
import { joined } from '../../base/text.js';
import { formatFailure } from '../problems.js';
import { escapeXml, type XmlElement } from '../xml/element.js';
import { readXml } from '../xml/parse.js';
import { BundleBuilder, withoutEmpty } from './bundle-builder.js';
import { identifiersOf, nameTextOf } from './datatypes/parties.js';
import { dateOf, timeOf } from './datatypes/times.js';
import { embeddedFile } from './entries/note.js';
import { compositionOf } from './header.js';
import { wordsOf, xhtmlOf } from './narrative.js';
import { patientOf } from './patient.js';
import { References } from './references.js';
import type { DocumentScope } from './scope.js';
import { sectionsOf } from './section.js';
import { all, first, type Maybe } from './tree.js';

/** A CDA document as a FHIR R4 document. `total` counts what its compressed attachments inflate to. */
export function cdaToFhir(document: XmlElement, limits: Limits, total?: Meter): Bundle {
  const body = first(document, 'component', 'structuredBody');
  const file = first(document, 'component', 'nonXMLBody', 'text');
  const roles = all(document, 'recordTarget', 'patientRole');
  if (!body && !file && !roles.length) throw formatFailure('invalid-content.cda');

  const references = new References(allSections(body).flatMap((section) => all(section, 'text')));
  const patients = distinctPeople(roles.map((role) => patientOf(role, document, references)));
  const [identifier] = identifiersOf(document);
  const date = timeOf(first(document, 'effectiveTime'));
  const bundle = new BundleBuilder([identifier, date, patients]);
  const [patient = {}] = patients.map((each) => bundle.add(each));
  const scope: DocumentScope = {
    bundle,
    references,
    patient,
    birthDate: patients[0]?.birthDate,
    date,
    countBytes: meter(limits.maxFileBytes, total),
  };

  const composition = compositionOf(document, scope);
  const section: CompositionSection[] = body ? sectionsOf(body, scope, { isAboutPatient: patients.length < 2 }) : [];
  if (file) section.push({ title: composition.title, entry: [bundle.add(embeddedFile(file, document, scope))] });
  bundle.add({ ...composition, section });
  // A document starts with its Composition.
  const entry = [...bundle.entries.slice(-1), ...bundle.entries.slice(0, -1)];
  return { resourceType: 'Bundle', ...withoutEmpty({ identifier }), type: 'document', entry };
}

/** A document's own words as HTML, with none of its entries read. */
export function cdaToHtml(text: string, limits: Limits): string {
  const document = readXml(text, limits).root;
  const heading = (part: XmlElement): string => `<h2>${escapeXml(wordsOf(first(part, 'title')))}</h2>`;
  // It may have been attached to somebody else's record.
  const patients = all(document, 'recordTarget', 'patientRole', 'patient').map(
    (patient) => `<p>${escapeXml(joined([nameTextOf(patient), dateOf(first(patient, 'birthTime'))]))}</p>`,
  );
  const sections = allSections(first(document, 'component', 'structuredBody')).map(
    (section) => `${heading(section)}<div>${xhtmlOf(first(section, 'text'))}</div>`,
  );
  return [heading(document), ...patients, ...sections].join('');
}

function allSections(parent: Maybe): XmlElement[] {
  return all(parent, 'component', 'section').flatMap((section) => [section, ...allSections(section)]);
}

/** A document may name its patient once for each of their numbers. */
function distinctPeople(patients: Patient[]): Patient[] {
  const people = new Map<string, Patient>();
  for (const patient of patients) {
    const key = JSON.stringify([patient.name, patient.birthDate]);
    const known = people.get(key);
    if (known) known.identifier?.push(...(patient.identifier ?? []));
    else people.set(key, patient);
  }
  return [...people.values()];
}
