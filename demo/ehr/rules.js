// What each kind of EHR takes, keeps and shows, by its published rules. None of this was taken from a live EHR.
const codeOf = (concept) => concept?.coding?.[0]?.code;
const attachmentOf = ({ content }) => content[0].attachment;
const hasOneSignEach = ({ reaction = [] }) => reaction.every(({ manifestation }) => manifestation.length === 1);
const without = (resource, ...keys) =>
  Object.fromEntries(Object.entries(resource).filter(([key]) => !keys.includes(key)));
const hasCoding = (concepts, code) =>
  [concepts ?? []].flat().some((each) => (each.coding ?? [each]).some((one) => one.code === code));

/** Only the listed fields. `a.b` is a field of `a`, or of each `a`. */
function only(value, paths) {
  if (Array.isArray(value)) return value.map((each) => only(each, paths)).filter(Boolean);
  const fields = Object.entries(value).flatMap(([key, each]) => {
    const inner = paths.filter((path) => path.startsWith(`${key}.`)).map((path) => path.slice(key.length + 1));
    const kept = paths.includes(key) ? each : inner.length ? only(each, inner) : undefined;
    return kept === undefined || kept.length === 0 ? [] : [[key, kept]];
  });
  return fields.length ? Object.fromEntries(fields) : undefined;
}

const ORACLE_DOSAGE = `text additionalInstruction.text timing.code.coding timing.repeat.boundsPeriod timing.repeat.count
  timing.repeat.duration timing.repeat.durationUnit asNeededBoolean asNeededCodeableConcept site.coding route.coding
  doseAndRate.doseQuantity`;
const ORACLE_FIELDS = {
  AllergyIntolerance: `clinicalStatus verificationStatus type category criticality code patient encounter onsetDateTime
    note reaction.manifestation reaction.severity`,
  Condition: 'clinicalStatus verificationStatus category severity code subject onsetDateTime abatementDateTime note',
  Immunization: `status statusReason vaccineCode patient encounter occurrenceDateTime primarySource reportOrigin
    manufacturer lotNumber expirationDate site route doseQuantity performer note`,
  MedicationRequest: `status intent reportedBoolean medicationCodeableConcept subject encounter note
    ${ORACLE_DOSAGE.replace(/\S+/g, 'dosageInstruction.$&')}`,
};

function keptByOracle(resource) {
  const fields = ORACLE_FIELDS[resource.resourceType]?.split(/\s+/);
  if (!fields) return without(resource, 'identifier', 'meta', 'extension', 'description', 'category');
  const kept = only(resource, ['resourceType', ...fields]);
  for (const { doseAndRate } of kept.dosageInstruction ?? []) doseAndRate?.splice(1);
  // It gives a plan back as an order.
  return kept.intent ? { ...kept, intent: 'order' } : kept;
}

const ENTRY_TYPES = ['AllergyIntolerance', 'Condition', 'Immunization', 'MedicationRequest', 'MedicationStatement'];
const COMMON_NOTES = '11488-4 18842-5 34117-2 28570-0 11506-3 18748-4 11502-2 11526-1 11504-8 34111-5'.split(' ');

/**
 * `creates` has, for each type that can be created, the checks on it by the field that they are about. `keep` gives
 * what is stored, and `isHeld` whether searches pass over it. `searches` has the only combinations of parameters that are
 * taken, by type. The `us-core` server takes no search and no type of file beyond those that US Core requires.
 */
export const RULES = {
  'us-core': {
    describes: { software: { name: 'Sandbox' } },
    tokenSeconds: 3600,
    conditionalCreate: true,
    searches: {
      ...Object.fromEntries(ENTRY_TYPES.map((type) => [type, ['patient']])),
      Patient: ['_id', 'identifier', 'name', 'birthdate name', 'gender name'],
      MedicationRequest: ['intent patient', 'intent patient status'],
      DocumentReference: ['_id', 'patient', 'category patient', 'category date patient', 'patient type'],
    },
    creates: {
      ...Object.fromEntries([...ENTRY_TYPES, 'Provenance', 'Patient'].map((type) => [type, {}])),
      DocumentReference: {
        type: ({ type }) => [...COMMON_NOTES, '60591-5', '51855-5'].includes(codeOf(type)),
        category: ({ category }) => category?.length > 0,
        'meta.security': ({ meta }) => hasCoding(meta?.security, 'PATAST'),
        'content.attachment.contentType': (document) =>
          /^(application\/pdf|text\/plain; ?charset=utf-8)$/.test(attachmentOf(document).contentType),
      },
    },
    keep: (resource) => resource,
  },
  oracle: {
    describes: { publisher: 'Cerner' },
    tokenSeconds: 570,
    refusesSearchBy: ['identifier'],
    creates: {
      DocumentReference: {
        docStatus: ({ docStatus }) => docStatus === 'final',
        type: ({ type }) => type?.coding?.length === 1,
        author: ({ author }, { user }) => author?.length === 1 && author[0].reference === user,
        'context.period.end': ({ context }) => context?.period?.end?.includes('T'),
        'content.attachment.contentType': (document) =>
          /^(application\/pdf|(text\/(plain|rtf|html|xml)|application\/(xhtml\+)?xml);charset=utf-8)$/.test(
            attachmentOf(document).contentType,
          ),
      },
      AllergyIntolerance: {
        clinicalStatus: ({ clinicalStatus }) => clinicalStatus,
        reaction: hasOneSignEach,
        category: ({ category }) => !category?.includes('biologic'),
      },
      Condition: {
        clinicalStatus: ({ clinicalStatus }) => clinicalStatus,
        category: ({ category }) => category?.length === 1 && codeOf(category[0]) !== 'health-concern',
      },
      Immunization: {
        primarySource: ({ primarySource }) => primarySource === false,
        occurrenceDateTime: ({ occurrenceDateTime }) => occurrenceDateTime,
      },
      MedicationRequest: {
        status: ({ status }) => status === 'active',
        intent: ({ intent }) => intent === 'plan',
        reported: ({ reportedBoolean }) => reportedBoolean,
        medication: ({ medicationCodeableConcept }) =>
          medicationCodeableConcept && !medicationCodeableConcept.coding?.[1],
        'dosageInstruction.timing.repeat.bounds': ({ dosageInstruction: [dosage] = [] }) =>
          dosage?.timing?.repeat?.boundsPeriod?.start ?? !dosage?.timing?.repeat?.boundsPeriod,
        dosageInstruction: ({ dosageInstruction = [] }) => dosageInstruction.length < 2,
      },
      Provenance: {},
    },
    keep: keptByOracle,
    isHeld: ({ resourceType, encounter }) => resourceType === 'Immunization' && !encounter,
  },
  epic: {
    describes: { software: { name: 'Epic' } },
    tokenSeconds: 3600,
    hasMatch: true,
    onlyCertainMatches: true,
    answersWithoutBody: true,
    refusesSearchBy: ['identifier'],
    refusesKnownAllergy: true,
    readsOnly: ['Immunization', 'MedicationRequest'],
    creates: {
      DocumentReference: {
        type: ({ type }) => COMMON_NOTES.includes(codeOf(type)),
        'context.encounter': ({ context, subject }) =>
          context?.encounter?.[0].reference === subject.reference.replace('Patient/', 'Encounter/visit-of-'),
        'content.attachment.contentType': (document) => attachmentOf(document).contentType === 'text/plain',
      },
      AllergyIntolerance: {
        clinicalStatus: ({ clinicalStatus }) => codeOf(clinicalStatus) === 'active',
        verificationStatus: ({ verificationStatus }) => (codeOf(verificationStatus) ?? 'unconfirmed') === 'unconfirmed',
        reaction: hasOneSignEach,
      },
      Condition: {
        code: ({ code }) => codeOf(code),
        verificationStatus: ({ verificationStatus }) => codeOf(verificationStatus) === 'provisional',
        note: ({ note = [] }) => note.length < 2 && note.every(({ text }) => text.length <= 450),
      },
    },
    // Whether Epic keeps a title is not known, so the sandbox does not.
    keep: (resource) => ({
      ...without(resource, 'identifier', 'meta', 'extension', 'description'),
      ...(resource.content && { content: [{ attachment: without(attachmentOf(resource), 'title') }] }),
    }),
    isHeld: ({ resourceType }) => resourceType !== 'DocumentReference',
  },
};

export function capabilityStatement(rules) {
  const reads = [
    'Patient',
    'Practitioner',
    'Organization',
    'Encounter',
    'Binary',
    'Medication',
    ...(rules.readsOnly ?? []),
  ];
  const resource = [...new Set([...reads, ...Object.keys(rules.creates)])].map((type) => ({
    type,
    interaction: ['read', 'search-type', ...(rules.creates[type] ? ['create'] : [])].map((code) => ({ code })),
    conditionalCreate: !!rules.conditionalCreate,
    ...(type === 'Patient' && rules.hasMatch && { operation: [{ name: 'match', definition: 'Patient-match' }] }),
  }));
  return {
    resourceType: 'CapabilityStatement',
    fhirVersion: '4.0.1',
    ...rules.describes,
    rest: [{ mode: 'server', resource }],
  };
}
