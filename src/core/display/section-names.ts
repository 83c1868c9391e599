import type { Topic } from '../fhir/topics.js';

// What people call a section, beside its title.
const TOPIC_NAMES: Partial<Record<Topic, string>> = {
  allergies: 'allergy allergic allergen intolerance nka nkda',
  alerts: 'flags warnings',
  medications: 'medicines meds drugs prescriptions rx',
  problems: 'conditions diagnoses diagnosis dx',
  directives: 'resuscitation',
  insurance: 'coverage payer',
  immunizations: 'immunisations vaccines vaccinations shots jabs',
  results: 'labs laboratory tests bloods',
  vitals: 'vitals obs',
  procedures: 'surgery surgeries operations',
  devices: 'implants',
  encounters: 'visits admissions',
  documents: 'notes letters',
};

/** Whether a term begins a word of a section's title or of its other names, or is the singular of one. */
export function namesSection(term: string, title: string, topic: Topic): boolean {
  const words = `${title} ${TOPIC_NAMES[topic] ?? ''}`.split(/[^\p{L}\d]+/u);
  const stem = term.length > 4 ? term.replace(/(y|ies|s)$/, '') : term;
  const isTooShort = term.length < 3 && /^[a-z]+$/.test(term);
  return (
    words.some((word) => (isTooShort ? word === term : word.startsWith(stem))) ||
    (!/[a-z]/.test(term) && title.includes(term))
  );
}
