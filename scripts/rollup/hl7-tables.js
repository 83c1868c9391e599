import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';

const BASE = 'http://terminology.hl7.org/CodeSystem/';
const FOLDER = resolve('src/core/codes/tables');
const DEFINITIONS = join(dirname(createRequire(import.meta.url).resolve('@medplum/definitions')), 'fhir/r4');

/** The code systems in each chunk. All are HL7's own: none of those that it reprints from others is here. */
const CHUNKS = {
  clinical: `admit-source allergyintolerance-clinical allergyintolerance-verification condition-category
    condition-clinical condition-ver-status consentaction consentscope data-absent-reason device-status-reason
    diagnosis-role discharge-disposition dose-rate-type flag-category goal-achievement goal-category goal-priority
    immunization-funding-source immunization-origin immunization-recommendation-status immunization-subpotent-reason
    list-empty-reason location-physical-type medication-admin-category medication-statement-category
    medicationrequest-category medicationrequest-course-of-therapy
    medicationrequest-status-reason observation-category organization-type participant-type
    provenance-participant-type referencerange-meaning v2-0074 v2-0078 v2-0443 v3-ActSite v3-Confidentiality
    v3-NullFlavor v3-ObservationInterpretation`,
  financial: `adjudication adjudication-reason benefit-network benefit-term benefit-type benefit-unit claim-type
    claimcareteamrole claiminformationcategory contactentity-type coverage-class coverage-copay-type coverage-selfpay
    ex-benefitcategory ex-claimsubtype ex-diagnosistype ex-paymenttype ex-procedure-type ex-relatedclaimrelationship
    insurance-plan-type payeetype processpriority`,
  people: 'subscriber-relationship v2-0131 v2-0203 v3-MaritalStatus v3-ParticipationType',
  roles: 'v3-RoleCode',
  routes: 'v3-GTSAbbreviation v3-RouteOfAdministration',
  acts: 'v3-ActCode',
  reasons: 'v3-ActClass v3-ActReason v3-ObservationValue',
};

const systemsIn = (chunk) => CHUNKS[chunk].split(/\s+/).map((name) => BASE + name);

let definitions;

function namesOf(system) {
  definitions ??= ['valuesets', 'v3-codesystems', 'v2-tables']
    .flatMap((file) => JSON.parse(readFileSync(join(DEFINITIONS, `${file}.json`), 'utf8')).entry)
    .map(({ resource }) => resource)
    .filter(({ resourceType }) => resourceType === 'CodeSystem');
  const found = definitions.find(({ url }) => url === system);
  if (!found) throw new Error(`HL7's definitions have no ${system}.`);
  const flatten = (concepts = []) => concepts.flatMap((concept) => [concept, ...flatten(concept.concept)]);
  // A code that starts with an underscore only groups others.
  const named = flatten(found.concept).filter(({ code, display }) => display && !code.startsWith('_'));
  return Object.fromEntries(named.map(({ code, display }) => [code, display.trim()]));
}

function indexModule() {
  const tables = Object.keys(CHUNKS).map((chunk) => {
    const names = JSON.stringify(CHUNKS[chunk].replace(/\s+/g, ' '));
    return `{ systems: systems(${names}), load: async () => (await import('./hl7-${chunk}.js')).default }`;
  });
  return `const systems = (names) => names.split(' ').map((name) => '${BASE}' + name);
    export const HL7_TABLES = [${tables.join(',\n')}];`;
}

/** Writes `tables/hl7.js`, and the chunks that it loads, from the definitions that HL7 publishes with FHIR R4. */
export function hl7Tables() {
  const chunkOf = (id) => dirname(id) === FOLDER && /^hl7(?:-(\w+))?\.js$/.exec(basename(id));
  return {
    name: 'hl7-tables',
    resolveId(source, importer) {
      const id = importer && source.startsWith('.') && resolve(dirname(importer), source);
      return id && chunkOf(id) ? id : null;
    },
    load(id) {
      const [isOurs, chunk] = chunkOf(id) || [];
      if (!isOurs) return null;
      if (!chunk) return indexModule();
      const tables = Object.fromEntries(systemsIn(chunk).map((system) => [system, namesOf(system)]));
      return `export default ${JSON.stringify(tables)};`;
    },
  };
}
