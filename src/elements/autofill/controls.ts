// Reads and writes each kind of form control as a person's typing would, so that a framework hears of it.
import { folded } from '../../core/base/text.js';

export type FormElement = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export interface Control {
  /** One element, or the buttons of a radio group. */
  readonly elements: [FormElement, ...FormElement[]];
  value: string;
  /** Whether a value could not be taken back from the page's state. */
  readonly isIrreversible?: boolean;
  /** Whether it shows nothing that the page or a person chose. */
  isBlank(isTouched: boolean): boolean;
  /** The value that says the same as `spellings`, if the control can hold one. Nothing is ever cut short. */
  fit(spellings: string[]): string | undefined;
}

interface Choice {
  value: string;
  label: string;
}

const RULES = ['type', 'pattern', 'min', 'max', 'step'];
/** Such as "(" or "__/__/____". A lone dash is a person's way of saying "none". */
const ONLY_MASK = /^(\+\d{1,3} )?(\(?|[\s()/.-]*_[\s()/._-]*)$/;
const PROMPT = /^(\p{P}|(select|choose|please)\b)|(…|\.\.\.)$/iu;

export class TextControl implements Control {
  readonly elements: Control['elements'];

  constructor(private readonly field: HTMLInputElement | HTMLTextAreaElement) {
    this.elements = [field];
  }

  get value(): string {
    return this.field.value;
  }

  set value(text: string) {
    const { field } = this;
    this.#enter(text);
    if (field.value === text || field.selectionStart === null) return;
    // A mask works out an edit from what was selected at the last key, and so may have kept some of the old value.
    field.setSelectionRange(0, field.value.length);
    field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Unidentified' }));
    this.#enter(text);
  }

  #enter(text: string): void {
    // Inputmask takes a whole value only through its own setter, and anything else for a keystroke.
    if ('inputmask' in this.field) this.field.value = text;
    else setNatively(this.field, 'value', text);
    announce(this.field);
  }

  /** A date that is half typed has no value yet. A mask may show its own blanks, as in "+1 (___) ___-____". */
  isBlank(): boolean {
    return !this.field.validity.badInput && ONLY_MASK.test(this.value);
  }

  fit(spellings: string[]): string | undefined {
    const { type } = this.field;
    return (
      spellings
        .map((written) => (type === 'textarea' ? written : written.replaceAll('\n', '; ')))
        // Firefox and Safari draw a month field as text, and report that type.
        .map((line) => (this.field.getAttribute('type') === 'month' ? line.slice(0, 7) : line))
        .find((text) => this.accepts(text))
    );
  }

  /** By the rules that the field's attributes state. */
  accepts(text: string): boolean {
    const { field } = this;
    if (field.maxLength >= 0 && text.length > field.maxLength) return false;
    if (/^(text|textarea|tel)$/.test(field.type) && !field.hasAttribute('pattern')) return true;
    const probe = document.createElement('input');
    for (const name of RULES) if (field.hasAttribute(name)) probe.setAttribute(name, field.getAttribute(name) ?? '');
    probe.value = text;
    // The browser empties a date or number field that is given anything else.
    return !!probe.value && probe.validity.valid;
  }
}

export class CheckboxControl implements Control {
  readonly elements: Control['elements'];

  constructor(private readonly box: HTMLInputElement) {
    this.elements = [box];
  }

  get value(): string {
    return this.box.checked ? 'Yes' : '';
  }

  set value(value: string) {
    setChecked(this.box, !!value);
  }

  isBlank(): boolean {
    return !this.box.checked;
  }

  fit([spelling]: string[]): string | undefined {
    return spelling;
  }
}

export class SelectControl implements Control {
  readonly elements: Control['elements'];

  constructor(private readonly select: HTMLSelectElement) {
    this.elements = [select];
  }

  get value(): string {
    return this.select.value;
  }

  set value(value: string) {
    setNatively(this.select, 'value', value);
    announce(this.select);
  }

  /** A browser shows the first option where nobody has chosen one. */
  isBlank(isTouched: boolean): boolean {
    const [option] = this.select.selectedOptions;
    if (!option?.value || option.disabled) return true;
    return option.index === 0 && (PROMPT.test(option.label) || !(isTouched || option.defaultSelected));
  }

  fit(spellings: string[]): string | undefined {
    return chosen([...this.select.options].filter(isEnabled), spellings);
  }
}

export class RadioControl implements Control {
  constructor(readonly elements: [HTMLInputElement, ...HTMLInputElement[]]) {}

  get value(): string {
    const radio = this.elements.find(({ checked }) => checked);
    return radio ? this.#valueOf(radio) : '';
  }

  set value(value: string) {
    const radio = this.elements.find((each) => this.#valueOf(each) === value);
    const before = this.elements.find(({ checked }) => checked);
    if (radio) setChecked(radio, true);
    else if (before) withoutValue(before, () => setChecked(before, false));
  }

  /** Angular takes any event from a button as choosing it, so only a button with no value can empty its state. */
  get isIrreversible(): boolean {
    const isAngulars = this.elements[0].matches('.ng-pristine, .ng-dirty');
    return isAngulars && !this.elements.some((radio) => radio.getAttribute('value') === '');
  }

  isBlank(): boolean {
    return !this.value;
  }

  fit(spellings: string[]): string | undefined {
    const choices = this.elements.map((radio) => ({ value: this.#valueOf(radio), label: labelText(radio) }));
    return chosen(choices, spellings);
  }

  /** Angular keeps a bound value to itself, which leaves every button with the default. */
  #valueOf(radio: HTMLInputElement): string {
    return radio.hasAttribute('value') ? radio.value : labelText(radio);
  }
}

/** What a person would call the control. */
export function nameOf({ elements: [first] }: Pick<Control, 'elements'>): string {
  const legend = first.type === 'radio' ? first.closest('fieldset')?.querySelector('legend') : undefined;
  const label = first.type === 'radio' ? legend?.textContent.trim() : labelText(first);
  return (label || first.name || first.id).replace(/[\s:*]+$/, '');
}

export function labelText({ labels, ariaLabel }: FormElement): string {
  const label = labels?.[0]?.cloneNode(true) as Element | undefined;
  for (const inner of label?.querySelectorAll('select, textarea') ?? []) inner.remove();
  return (ariaLabel ?? label?.textContent ?? '').replace(/\s+/g, ' ').trim();
}

/** Labels go first, since they are what a person reads: a list of months may number January 0. */
function chosen(choices: Choice[], spellings: string[]): string | undefined {
  const by = (side: keyof Choice): Choice[] =>
    spellings.flatMap((spelling) => choices.filter((choice) => folded(choice[side].trim()) === folded(spelling)));
  return (by('label')[0] ?? by('value')[0])?.value;
}

function isEnabled({ disabled }: HTMLOptionElement): boolean {
  return !disabled;
}

/** React watches the element's own setter, and ignores an event whose value came through it. */
function setNatively(element: FormElement, key: 'value' | 'checked', value: string | boolean): void {
  Reflect.set(Object.getPrototypeOf(element) as object, key, value, element);
}

function setChecked(radio: HTMLInputElement, checked: boolean): void {
  setNatively(radio, 'checked', checked);
  // React hears only a click. This is no MouseEvent, so it does not itself check the button.
  radio.dispatchEvent(new Event('click', { bubbles: true, composed: true }));
  announce(radio);
}

/** No event means "none is chosen". Listeners read the value of the event's button, so for that long it has none. */
function withoutValue(radio: HTMLInputElement & { _value?: unknown }, run: () => void): void {
  const [attribute, vueValue] = [radio.getAttribute('value'), radio._value];
  radio.value = '';
  if (vueValue !== undefined) radio._value = '';
  run();
  if (vueValue !== undefined) radio._value = vueValue;
  if (attribute === null) radio.removeAttribute('value');
  else radio.value = attribute;
}

export function announce(element: Element): void {
  element.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  element.dispatchEvent(new Event('change', { bubbles: true }));
}
