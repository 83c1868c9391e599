import { firstObject, listOf, lookUp, objectsOf, stringOf, type JsonObject } from '../../base/json.js';
import type { Values } from '../../base/words.js';
import { documentFaults } from '../../display/documents/patient-shared.js';
import { BundleIndex, type Item } from '../../fhir/bundle-index.js';
import { hasCode, typeOf } from '../../fhir/concepts.js';
import type { Owner } from './find-codes.js';
import { finding, type Finding, type FindingKey, type Severity } from './issue.js';

export type Profile = 'ips' | 'patient-shared';

/** By LOINC code: the name of each section that a summary must have, and what it may list beside documents. */
const REQUIRED_SECTIONS: Record<string, [name: string, types: RegExp]> = {
  '11450-4': ['problems', /^Condition$/],
  '48765-2': ['allergies', /^AllergyIntolerance$/],
  '10160-0': ['medications', /^Medication(Statement|Request|Administration|Dispense)$/],
};

/** A bundle under inspection, and what has been found. */
class Inspection {
  readonly findings: Finding[] = [];
  readonly root: Owner;
  readonly entries: Owner[];
  readonly #index: BundleIndex;
  readonly #items: Map<JsonObject, Item>;

  constructor(bundle: JsonObject) {
    this.root = { resource: bundle, path: typeOf(bundle) };
    this.entries = listOf(bundle.entry).map((entry, at) => ({
      resource: firstObject(firstObject(entry).resource),
      path: `Bundle.entry[${at}].resource`,
    }));
    this.#index = new BundleIndex(bundle);
    this.#items = new Map(this.#index.items.map((item) => [item.resource, item]));
  }

  report(owner: Owner, within: string, key: FindingKey, values: Values = {}, severity: Severity = 'error'): void {
    const path = owner.path + within;
    this.findings.push(finding(severity, key, { path, ...values }, { owner, path }));
  }

  /** An element that gives a reason for having no value counts as present. */
  require(owner: Owner, names: string[], element = owner.resource, within = ''): void {
    for (const name of names) {
      const isPresent = listOf(element[name] ?? element[`_${name}`]).some((value) => value !== '');
      if (!isPresent) this.report(owner, `${within}.${name}`, 'required-element');
    }
  }

  ofType(type: string): Owner[] {
    return this.entries.filter(({ resource }) => typeOf(resource) === type);
  }

  itemOf({ resource }: Owner): Item {
    return this.#items.get(resource) ?? { resource, path: '', index: this.#index };
  }

  /** The type of what a reference leads to. One that leads nowhere is reported. */
  follow(owner: Owner, within: string, reference: unknown): string {
    const type = typeOf(this.#index.resolve(reference, this.itemOf(owner))?.resource);
    if (!type) this.report(owner, within, 'wrong-structure.reference');
    return type;
  }
}

const PROFILES = new Map<string, [type: string, inspect: (inspection: Inspection) => void]>([
  ['ips', ['document', inspectSummary]],
  ['patient-shared', ['collection', inspectShared]],
]);

export function isProfile(name: string): name is Profile {
  return PROFILES.has(name);
}

/** Checks the shape that a profile gives to a bundle. It is not a full FHIR validator. */
export function checkStructure(bundle: JsonObject, profile: Profile): Finding[] {
  const [type, inspect] = PROFILES.get(profile) ?? [];
  const inspection = new Inspection(bundle);
  const { root, entries, findings } = inspection;
  const isBundle = typeOf(bundle) === 'Bundle';
  if (!isBundle || bundle.type !== type)
    inspection.report(root, isBundle ? '.type' : '', 'wrong-structure.type', { type });
  if (!isBundle) return findings;
  inspection.require(root, ['timestamp']);
  for (const entry of entries) inspection.require(entry, ['resourceType']);
  const count = inspection.ofType('Patient').length;
  if (count !== 1) inspection.report(root, '.entry', 'wrong-structure.patients', { count });
  inspect?.(inspection);
  return findings;
}

function inspectSummary(inspection: Inspection): void {
  const { root, entries } = inspection;
  inspection.require(root, ['identifier']);
  listOf(root.resource.entry).forEach((entry, at) =>
    inspection.require(root, ['fullUrl'], firstObject(entry), `.entry[${at}]`),
  );
  for (const patient of inspection.ofType('Patient')) {
    inspection.require(patient, ['birthDate']);
    const isNamed = objectsOf(patient.resource.name).some(({ family, given, text }) =>
      [family, ...listOf(given), text].some(stringOf),
    );
    if (!isNamed) inspection.report(patient, '.name', 'required-element.name');
  }
  const [composition, ...others] = inspection.ofType('Composition');
  if (!composition || composition !== entries[0] || others.length)
    inspection.report(root, '.entry', 'wrong-structure.composition');
  if (composition) inspectComposition(inspection, composition);
}

function inspectComposition(inspection: Inspection, composition: Owner): void {
  const { type, subject, section } = composition.resource;
  const sections = listOf(section).map(firstObject);
  inspection.require(composition, ['status', 'subject', 'date', 'author', 'title']);
  if (!hasCode(type, '60591-5')) inspection.report(composition, '.type', 'wrong-structure.summary');
  if (subject) inspection.follow(composition, '.subject', firstObject(subject));
  for (const [code, [name]] of Object.entries(REQUIRED_SECTIONS)) {
    const isThere = sections.some((each) => hasCode(each.code, code));
    if (!isThere) inspection.report(composition, '.section', 'required-element.section', { name, code });
  }
  sections.forEach((each, at) => inspectSection(inspection, composition, each, `.section[${at}]`));
}

function inspectSection(inspection: Inspection, composition: Owner, section: JsonObject, within: string): void {
  const [, types] =
    lookUp(
      REQUIRED_SECTIONS,
      Object.keys(REQUIRED_SECTIONS).find((code) => hasCode(section.code, code)),
    ) ?? [];
  const references = listOf(section.entry);
  inspection.require(composition, ['title', 'code', 'text'], section, within);
  if (listOf(section.section).length)
    inspection.report(composition, `${within}.section`, 'wrong-structure.subsections');
  if (types && !references.length && !section.emptyReason)
    inspection.report(composition, within, 'required-element.entries');
  references.forEach((reference, at) => {
    const path = `${within}.entry[${at}]`;
    const type = inspection.follow(composition, path, reference);
    // The profile's slices are open, so another type is unexpected and not forbidden.
    if (type && types?.test(type) === false && type !== 'DocumentReference') {
      inspection.report(composition, path, 'wrong-structure.entry', { type }, 'warning');
    }
  });
}

function inspectShared(inspection: Inspection): void {
  const { root, entries } = inspection;
  if (entries.length <= inspection.ofType('Patient').length)
    inspection.report(root, '.entry', 'required-element.content');
  for (const entry of entries.filter(({ resource }) => firstObject(resource.meta).profile)) {
    inspection.report(entry, '.meta.profile', 'wrong-structure.profile', {}, 'warning');
  }
  for (const shared of inspection.ofType('DocumentReference')) {
    for (const name of documentFaults(inspection.itemOf(shared))) {
      inspection.report(shared, `.${name}`, 'wrong-structure.document', { name });
    }
  }
}
