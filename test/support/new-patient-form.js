import { sampleText } from './samples.js';

/** The `data-shl` name for each control that the sample form leaves without one. */
const NAMES = {
  previous: 'patient.previousName',
  race: 'patient.race',
  ethnicity: 'patient.ethnicity',
  marital: 'patient.maritalStatus',
  ecRel: 'patient.emergencyContact.relationship',
  ins1_subDob: 'coverage.subscriberBirthDate',
  ins2_subDob: 'coverage.secondary.subscriberBirthDate',
  surgeries: 'surgeries',
  family: 'familyHistory',
  smoking: 'patient.smoking',
  flu: 'immunizations.last:flu',
  tetanus: 'immunizations.last:tetanus',
  height: 'patient.height',
  weight: 'patient.weight',
  pharmacy: 'patient.pharmacy',
  pcp: 'patient.primaryDoctor',
};

function nameOf(control) {
  const [, group, index, part] = /^(med|alg|ins)(\d)_(\w+)$/.exec(control) ?? [];
  if (NAMES[control] || !group) return NAMES[control];
  if (group === 'ins') return index === '2' ? `coverage.secondary.${part}` : undefined;
  return `${group === 'med' ? 'medications' : 'allergies'}.${index}.${part.replace('substance', 'name')}`;
}

/** The sample form with those attributes, and without its scripts. */
export function namedForm() {
  return sampleText('forms/new-patient.html')
    .replace(/^[^]*?(?=<style>)|<script[^]*/g, '')
    .replace(/ name="(\w+)"/g, (name, control) => (nameOf(control) ? `${name} data-shl="${nameOf(control)}"` : name));
}

export const valuesIn = (page) =>
  page.$eval('shl-autofill form', (form) => Object.fromEntries([...new FormData(form)].filter(([, value]) => value)));
