import type {
  AllergyIntolerance,
  Bundle,
  Condition,
  DiagnosticReport,
  DocumentReference,
  FhirResource,
  Immunization,
  MedicationRequest,
  MedicationStatement,
  Observation,
  Patient,
} from 'fhir/r4.js';
import { isBlob } from '../../core/base/binary.js';
import { utf8 } from '../../core/base/bytes.js';
import { ShlError } from '../../core/base/error.js';
import { isObject, stringOf, type JsonObject } from '../../core/base/json.js';
import { PDF } from '../../core/base/media-type.js';
import { Terminology } from '../../core/codes/terminology.js';
import type { Issue } from '../../core/codes/validate/issue.js';
import { terminologyFrom, validateCodes, type ValidateOptions } from '../../core/codes/validate/validator.js';
import { typeOf } from '../../core/fhir/concepts.js';
import { PATIENT_STORY, patientSharedBundle, RENDERED_SUMMARY } from '../patient-shared.js';
import { checkSubject, linkedEntries } from './entries.js';
import type * as Input from './inputs.js';
import { ipsDocument } from './ips.js';
import { named } from './naming.js';
import { checkUncontradicted, noneKnown, type NoneKnownTopic } from './none-known.js';
import { mistake } from './problems.js';
import * as make from './resources.js';

export type SummaryProfile = 'ips' | 'collection' | 'patient-shared';

export interface SummaryOptions extends Omit<ValidateOptions, 'profile'> {
  /** The organization that an IPS document names as its author. Default: the patient. */
  author?: string;
  /** The clock, in milliseconds since 1970. Default: `Date.now`. */
  now?: () => number;
}

/**
 * Builds a patient's summary as FHIR R4. Each entry is a name, an object of fields, or a FHIR resource.
 * @example await new SummaryBuilder({ name: 'Noor Example', birthDate: '1979-06-02' }).addAllergy('Penicillin').build()
 */
export class SummaryBuilder {
  readonly #patient: JsonObject;
  readonly #terminology: Terminology;
  readonly #resources: JsonObject[] = [];
  /** Those that we wrote, and so may add names to. A caller's own resources keep their codes as they are. */
  readonly #typed = new Set<JsonObject>();
  /** Documents that are read when the summary is built. */
  readonly #blobs: [Input.DocumentInput, Blob][] = [];
  readonly #stories: string[] = [];
  readonly #noneKnown = new Map<NoneKnownTopic, JsonObject>();

  constructor(
    patient: Input.PatientInput | Patient,
    private readonly options: SummaryOptions = {},
  ) {
    this.#patient =
      (patient as Partial<Patient> | undefined)?.resourceType === 'Patient'
        ? copyOf(patient)
        : { ...make.patient(patient as Input.PatientInput) };
    this.#terminology = terminologyFrom(options) ?? new Terminology([]);
  }

  addMedication(medication: string | Input.MedicationInput | MedicationStatement | MedicationRequest): this {
    return this.#take('medication', medication, make.medication, /^Medication./);
  }

  addCondition(condition: string | Input.ConditionInput | Condition): this {
    return this.#take('condition', condition, make.condition, /^Condition$/);
  }

  addAllergy(allergy: string | Input.AllergyInput | AllergyIntolerance): this {
    return this.#take('allergy', allergy, make.allergy, /^AllergyIntolerance$/);
  }

  addImmunization(immunization: string | Input.ImmunizationInput | Immunization): this {
    return this.#take('immunization', immunization, make.immunization, /^Immunization$/);
  }

  addResult(result: Input.ResultInput | Observation | DiagnosticReport): this {
    return this.#take('result', result, make.result, /^(Observation|DiagnosticReport)$/);
  }

  /** A PDF, an image or any other file. */
  addDocument(file: Blob | Input.DocumentInput | DocumentReference): this {
    const input = (isBlob(file) ? { data: file } : file) as Input.DocumentInput | undefined;
    if (input && isBlob(input.data)) {
      make.checkDocument(input);
      this.#blobs.push([{ ...input }, input.data]);
      return this;
    }
    return this.#take('document', file, make.attachedDocument, /^DocumentReference$/);
  }

  /** The patient's own words, as text or as a PDF. A patient-shared bundle takes only the PDF. */
  addStory(story: string | Uint8Array | Blob): this {
    if (typeof story !== 'string')
      return this.addDocument({ data: story, loinc: PATIENT_STORY, title: 'Patient story' });
    if (!stringOf(story)) throw mistake('invalid-entry.value', { kind: 'story', name: 'text', expected: 'given' });
    this.#stories.push(story);
    return this;
  }

  /** A PDF that shows everything else in the summary, for receivers that read no FHIR. */
  addRenderedSummary(pdf: Uint8Array | Blob): this {
    return this.addDocument({ data: pdf, contentType: PDF, loinc: RENDERED_SUMMARY, title: 'Patient summary' });
  }

  /** Any other resource, such as a Procedure, or a Medication that a statement refers to. */
  addResource(resource: FhirResource): this {
    const type = stringOf(resource?.resourceType);
    if (!type) throw mistake('invalid-entry.shape', { kind: 'resource' });
    if (/^(Patient|Bundle|Composition)$/.test(type)) throw mistake('invalid-entry.type', { type, kind: 'resource' });
    const copy = copyOf(resource);
    checkSubject(copy, this.#patient);
    this.#resources.push(copy);
    return this;
  }

  /** States that the patient is known to have none. A topic that is merely left empty says "no information". */
  noneKnown(topic: NoneKnownTopic): this {
    this.#noneKnown.set(topic, noneKnown(topic));
    return this;
  }

  async build(profile: SummaryProfile = 'ips'): Promise<Bundle> {
    if (!['ips', 'collection', 'patient-shared'].includes(profile)) throw mistake('invalid-option.profile');
    const { now = Date.now, author } = this.options;
    const timestamp = new Date(now()).toISOString();
    const entry = linkedEntries(this.#patient, await this.#contents(profile));
    const collection = { resourceType: 'Bundle', type: 'collection', timestamp, entry };
    if (profile === 'ips') return copyOf(ipsDocument(entry, { timestamp, author, stories: this.#stories }));
    return copyOf(profile === 'collection' ? collection : patientSharedBundle([collection], now()));
  }

  /** What the profile lacks, and what is wrong with the codes. It is met where no issue has the severity `error`. */
  async validate(profile: SummaryProfile = 'ips'): Promise<Issue[]> {
    const options = { ...this.options, terminology: this.options.terminology && this.#terminology };
    try {
      const bundle = await this.build(profile);
      return (await validateCodes(bundle, { ...options, profile: profile === 'collection' ? undefined : profile }))
        .issues;
    } catch (error) {
      if (!(error instanceof ShlError) || error.code === 'invalid-option') throw error;
      return [
        { severity: 'error', code: error.code, message: error.message, path: 'Bundle', resource: 'Bundle', value: '' },
      ];
    }
  }

  async #contents(profile: SummaryProfile): Promise<JsonObject[]> {
    for (const topic of this.#noneKnown.keys()) checkUncontradicted(topic, this.#resources);
    const resources = [...this.#resources]; // As they stand now, since more may be added while names are looked up.
    const typed = [...this.#typed];
    const [withNames, documents] = await Promise.all([
      named(typed, this.#terminology, this.options.signal),
      Promise.all(this.#blobs.map(([input, blob]) => make.documentFromBlob(input, blob))),
    ]);
    const replacements = new Map(typed.map((resource, at) => [resource, withNames[at]]));
    // Only a document has a section to hold the story's text.
    const stories = (profile === 'ips' ? [] : this.#stories).map((story) =>
      make.attachedDocument({
        data: utf8(story),
        contentType: 'text/plain; charset=utf-8',
        loinc: PATIENT_STORY,
        title: 'Patient story',
      }),
    );
    return [
      ...resources.map((resource) => replacements.get(resource) ?? resource),
      ...documents,
      ...this.#noneKnown.values(),
      ...stories,
    ];
  }

  #take<Fields>(kind: string, given: unknown, write: (fields: Fields) => JsonObject, types: RegExp): this {
    if (isObject(given) && 'resourceType' in given) {
      if (!types.test(typeOf(given))) throw mistake('invalid-entry.type', { type: typeOf(given), kind });
      return this.addResource(given as unknown as FhirResource);
    }
    const resource = write((typeof given === 'string' ? { name: given } : given) as Fields);
    this.#typed.add(resource);
    this.#resources.push(resource);
    return this;
  }
}

/** Through JSON, which also drops the fields that were left undefined. */
function copyOf<Copy = JsonObject>(value: object): Copy {
  return JSON.parse(JSON.stringify(value)) as Copy;
}
