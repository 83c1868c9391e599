// Which controls of a form ask for a value, and for which.
import { groupBy } from '../../core/base/collections.js';
import { lookUp } from '../../core/base/json.js';
import { absencesIn } from '../../core/clinical/free-text/absence.js';
import { cellNamed, conditionKey, listNamed, type Cell } from '../../core/forms/answers.js';
import {
  CheckboxControl,
  labelText,
  RadioControl,
  SelectControl,
  TextControl,
  type Control,
  type FormElement,
} from './controls.js';

export interface Field {
  /** The `data-shl` name of what it asks for. */
  key: string;
  /** Where that is one column of a list's row. */
  cell?: Cell;
  control: Control;
  /** The control's first element, which stands for it. */
  element: FormElement;
  /** Disabled or read-only. It is not filled, but what was filled before can still be taken back. */
  isLocked: boolean;
}

/** Anything that a person can fill, even if it asks for nothing. It can be marked, and named in a notice. */
export type Entry = Pick<Field, 'key' | 'element'> & { control: Pick<Control, 'elements' | 'value'> };

const KEY_OF_TOKEN: Record<string, string> = {
  name: 'name',
  'given-name': 'given',
  'additional-name': 'middle',
  'family-name': 'family',
  nickname: 'preferredName',
  bday: 'birthDate',
  'bday-year': 'birthYear',
  'bday-month': 'birthMonth',
  'bday-day': 'birthDay',
  sex: 'gender',
  tel: 'phone',
  'tel-national': 'phone',
  email: 'email',
  language: 'language',
  'street-address': 'address.lines',
  'address-line1': 'address.line1',
  'address-line2': 'address.line2',
  'address-line3': 'address.line3',
  'address-level2': 'address.city',
  'address-level1': 'address.state',
  'postal-code': 'address.postalCode',
  country: 'address.country',
  'country-name': 'address.countryName',
};
// A hidden input is missing, since its value is an attribute and nobody could check it.
const FILLABLE = /^(text|search|tel|email|number|date|month|radio|checkbox|textarea|select-one)$/;
const OF_EMERGENCY_CONTACT: Record<string, string> = { name: 'emergencyContact', phone: 'emergencyContact.phone' };
const SOMEONE_ELSE = /emergency|contact|kin|guard|guarant|parent|spouse|partner|subscriber|insured|doctor|provider/;

export function fieldsIn(host: Element): Field[] {
  const elements = [...host.querySelectorAll<FormElement>('input, select, textarea')].filter(
    (element) =>
      FILLABLE.test(element.type) && element.closest(host.localName) === host && !element.closest('[data-shl=off]'),
  );
  const isPatients = patientSections(elements);
  return controlsOf(elements).flatMap((control) => {
    const [element] = control.elements;
    const named = control.elements.map(({ dataset }) => dataset.shl?.trim()).find(Boolean);
    const implied = control.elements.map((each) => impliedKey(each, isPatients)).find(Boolean);
    const isBox = element.type === 'checkbox';
    const key = isBox && named === 'problems' ? conditionKey(labelText(element) || element.value) : (named ?? implied);
    // A page that names a read-only field wants to show the value there.
    const isLocked = element.matches(':disabled') || (!named && element.hasAttribute('readonly'));
    return key ? { key, cell: cellNamed(key), control, element, isLocked } : [];
  });
}

function controlsOf(elements: FormElement[]): Control[] {
  const forms = [...new Set(elements.map(({ form }) => form))];
  const groupOf = (element: FormElement): unknown =>
    element.type === 'radio' && element.name ? `${forms.indexOf(element.form)} ${element.name}` : element;
  return [...groupBy(elements, groupOf).values()].flatMap(([first, ...others]): Control | [] => {
    if (!first) return [];
    if (first instanceof HTMLSelectElement) return new SelectControl(first);
    if (first.type === 'checkbox') return new CheckboxControl(first as HTMLInputElement);
    if (first.type !== 'radio') return new TextControl(first);
    return new RadioControl([first as HTMLInputElement, ...(others as HTMLInputElement[])]);
  });
}

function tokensOf(element: FormElement): string[] {
  return (element.getAttribute('autocomplete') ?? '').toLowerCase().split(/\s+/);
}

function sectionOf(element: FormElement): string {
  return tokensOf(element).find((token) => token.startsWith('section-')) ?? '';
}

function impliedKey(element: FormElement, isPatients: (section: string) => boolean): string | undefined {
  const [section, key] = [sectionOf(element), keyOfTokens(element)];
  if (!key || element.type === 'checkbox') return undefined;
  const use = key === 'phone' ? tokensOf(element).find((token) => token === 'mobile' || token === 'home') : undefined;
  if (isPatients(section)) return `patient.${use ? `${use}Phone` : key}`;
  // A form's second emergency contact is someone else, and nothing says that the number is a mobile's.
  const contact = /emergency(?!.*([2-9]|second|alt))/.test(section) && !use && lookUp(OF_EMERGENCY_CONTACT, key);
  return contact ? `patient.${contact}` : undefined;
}

/** A record's one telephone number is not known to be a fax, or the one at work. */
function keyOfTokens(element: FormElement): string | undefined {
  const tokens = tokensOf(element);
  const key = tokens.map((token) => lookUp(KEY_OF_TOKEN, token)).find(Boolean);
  return tokens.some((token) => /^(work|fax|pager)$/.test(token)) ? undefined : key;
}

/** A named section is as a rule about another person. It is the patient's where it says so, or is all that there is. */
function patientSections(elements: FormElement[]): (section: string) => boolean {
  const count = new Set(elements.filter(keyOfTokens).map(sectionOf)).size;
  return (section) => !section || (!SOMEONE_ELSE.test(section) && (section.includes('patient') || count === 1));
}

/** Whether what a field holds is an item of a list, such as a drug's name or a ticked condition. "NKDA" is none. */
export function namesAnItem({ key, cell, element, control }: Field): boolean {
  if (element.type === 'checkbox') return /^problems\.(has|active|named):/.test(key);
  const isList = cell ? /^(name|text)$/.test(cell.column) : !!listNamed(key);
  return isList && !absencesIn(control.value);
}
