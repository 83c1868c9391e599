// Reads FHIR apart from the package, to say what must be on screen.
const list = (value) => [value ?? []].flat();
const ABSENCE = /^(no-known-|no-\w+-info|716186003|787481004|160245001)/;
const HALVES_OF_A_PRESSURE = ['8480-6', '8462-4'];
// SNOMED CT's own classification of a term, which is one step away, in the entry's details.
const SEMANTIC_TAG =
  / \((finding|disorder|trastorno|substance|situation|procedure|person|product|medicinal product( form)?|clinical drug|regime\/therapy|physical object|observable entity|event|organism|morphologic abnormality|record artifact|qualifier value)\)$/;

/** Without spaces or case, which layout is free to change. */
export const squeeze = (text) => text.replace(/\s+/g, '').toLowerCase();

/** For each patient and clinical entry, the names by which it may be shown. */
export function clinicalNames(fhir) {
  const resources =
    fhir.resourceType === 'Bundle' ? list(fhir.entry).flatMap(({ resource }) => resource ?? []) : [fhir];
  return resources.map(namesOf).filter((names) => names.length);
}

function namesOf(resource) {
  if (resource.resourceType === 'Patient')
    return list(resource.name).flatMap(({ text, family }) => list(text ?? family));
  if (resource.resourceType === 'PractitionerRole') return [];
  const document = resource.resourceType === 'DocumentReference' ? resource.type : undefined;
  const concept =
    resource.code ?? resource.vaccineCode ?? resource.medicationCodeableConcept ?? resource.substance ?? document;
  const codings = list(concept?.coding);
  const written = [concept?.text, ...codings.map(({ display }) => display)]
    .filter((name) => name?.trim())
    .map((name) => name.replace(SEMANTIC_TAG, ''));
  if (codings.some(({ code }) => HALVES_OF_A_PRESSURE.includes(code))) return [...written, 'Blood pressure'];
  // A code with no name may be shown under a name of ours, which cannot be known here.
  const mayBeNamed = codings.some(({ code, system }) => ABSENCE.test(code) || /loinc|cvx|hl7\.org/.test(system));
  return written.length || mayBeNamed ? written : codings.flatMap(({ code }) => code ?? []);
}
