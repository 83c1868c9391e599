import { lookUp } from '../../base/json.js';
import type { Topic } from '../../fhir/topics.js';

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

// Common short names of tests, with the words and LOINC codes of what they name.
const SHORT_NAMES: Record<string, string[]> = {
  hba1c: ['a1c', 'glycated h', 'glycosylated h', 'glycohemoglobin', '4548-4', '17856-6', '59261-8'],
  a1c: ['glycated h', 'glycosylated h', '4548-4', '17856-6', '59261-8'],
  hb: ['hemoglobin', 'haemoglobin', '718-7'],
  hgb: ['hemoglobin', 'haemoglobin', '718-7'],
  hct: ['hematocrit', 'haematocrit', '4544-3'],
  wbc: ['leukocyte', 'leucocyte', 'white blood', 'white cell', '6690-2', '26464-8'],
  rbc: ['erythrocyte', 'red blood', 'red cell', '789-8', '26453-1'],
  plt: ['platelet', 'thrombocyte', '777-3', '26515-7'],
  cbc: ['blood count', 'hemogram', '58410-2', '57021-8'],
  fbc: ['blood count', '58410-2', '57021-8'],
  bmp: ['basic metabolic', '51990-0', '24321-2'],
  cmp: ['comprehensive metabolic', '24323-8'],
  na: ['sodium', '2951-2'],
  k: ['potassium', '2823-3', '6298-4'],
  bun: ['urea nitrogen', '3094-0', '6299-2'],
  cr: ['creatinine', '2160-0'],
  gfr: ['glomerular filtration', '33914-3', '62238-1', '98979-8'],
  egfr: ['glomerular filtration', 'gfr', '33914-3', '62238-1', '98979-8'],
  alt: ['alanine amino', 'sgpt', '1742-6'],
  ast: ['aspartate amino', 'sgot', '1920-8'],
  alp: ['alkaline phosphatase', '6768-6'],
  ggt: ['glutamyl', '2324-2'],
  ldl: ['low density', '2089-1', '13457-7', '18262-6'],
  hdl: ['high density', '2085-9'],
  tg: ['triglyceride', '2571-8'],
  tsh: ['thyrotropin', 'thyroid stimulating', '3016-3'],
  t4: ['thyroxine', '3024-7'],
  crp: ['reactive protein', '1988-5'],
  esr: ['sedimentation', '4537-7', '30341-2'],
  psa: ['prostate specific', '2857-1'],
  bnp: ['natriuretic', '30934-4'],
  inr: ['international normali', '6301-6'],
  ptt: ['thromboplastin', '3173-2'],
  hcg: ['gonadotropin', '2106-3'],
  bp: ['blood pressure', '85354-9', '55284-4', '8480-6'],
  hr: ['heart rate', 'pulse', '8867-4'],
  pulse: ['heart rate', '8867-4'],
  rr: ['respiratory rate', '9279-1'],
  spo2: ['oxygen saturation', '59408-5', '2708-6'],
  sats: ['oxygen saturation', '59408-5', '2708-6'],
  bmi: ['body mass index', '39156-5', '59576-9'],
  ecg: ['electrocardiogra', 'ekg'],
  ekg: ['electrocardiogra', 'ecg'],
  dnr: ['resuscitat', '304253006'],
};

/** The texts that count as a term in lower case: itself first. */
export function spellingsOf(term: string): string[] {
  return [term, ...(lookUp(SHORT_NAMES, term) ?? [])];
}
