import type { Patient } from 'fhir/r4.js';
import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Language } from '../../core/base/words.js';
import { givenIdentity } from '../../core/fhir/given-identity.js';
import { kioskWords } from '../../locales/en/kiosk.js';

const DATE_PARTS = ['day', 'month', 'year'] as const;
const OLDEST_YEARS = 125;

type Part = 'given' | 'family' | (typeof DATE_PARTS)[number];

/** The name and birth date of a patient who has no code. The date has a field for each part, so that none is guessed. */
export class DetailsForm {
  #fault?: 'needsName' | 'needsDate';
  #focused: Part = 'given';

  constructor(
    private readonly root: () => ShadowRoot | null,
    private readonly redraw: () => void,
  ) {}

  /** The field that the keys on the screen type into. */
  get field(): HTMLInputElement | null | undefined {
    return this.#input(this.#focused);
  }

  reset(): void {
    this.#fault = undefined;
    this.#focused = 'given';
  }

  /** Nothing where a field is missing or wrong, which then has the focus. */
  read(): Patient | undefined {
    const value = (part: Part): string => this.#input(part)?.value.normalize().replace(/\s+/g, ' ').trim() ?? '';
    const [given, family] = [value('given'), value('family')];
    const birthDate = dateOf(value('year'), value('month'), value('day'));
    // Some people have one name only.
    const isNamed = /\p{L}/u.test(family) && (!given || /\p{L}/u.test(given));
    this.#fault = !isNamed ? 'needsName' : birthDate ? undefined : 'needsDate';
    this.redraw();
    if (!this.#fault)
      return givenIdentity('typed', { name: [{ given: given ? given.split(' ') : undefined, family }], birthDate });
    (isNamed ? this.root()?.querySelector<HTMLElement>('fieldset input') : this.#input('family'))?.focus();
    return undefined;
  }

  render(language: Language, submit: () => void): TemplateResult {
    const t = kioskWords.in(language);
    const field = (part: Part): TemplateResult => {
      const isName = part === 'given' || part === 'family';
      const isWrong = this.#fault === (isName ? 'needsName' : 'needsDate');
      return html`<label>
        ${t(part)}
        <input
          data-part=${part}
          autocomplete="off"
          spellcheck="false"
          autocapitalize=${isName ? 'words' : 'off'}
          inputmode=${isName ? 'text' : 'numeric'}
          maxlength=${isName ? 100 : part === 'year' ? 4 : 2}
          aria-invalid=${isWrong}
          aria-describedby=${isWrong ? 'fault' : nothing}
          @focus=${() => (this.#focused = part)}
          @keydown=${({ key, isComposing }: KeyboardEvent) => key === 'Enter' && !isComposing && submit()}
        />
      </label>`;
    };
    return html`<div class="fields">
        ${field('given')} ${field('family')}
        <fieldset>
          <legend>${t('birthDate')}</legend>
          <div>${repeat(partsInOrder(language), (part) => part, field)}</div>
        </fieldset>
      </div>
      <div id="fault" role="alert">
        ${this.#fault ? html`<p class="notice alert">${t(this.#fault)}</p>` : nothing}
      </div>`;
  }

  #input(part: Part): HTMLInputElement | null | undefined {
    return this.root()?.querySelector<HTMLInputElement>(`[data-part=${part}]`);
  }
}

function partsInOrder({ tag }: Language): Part[] {
  return new Intl.DateTimeFormat(tag).formatToParts().flatMap(({ type }) => DATE_PARTS.filter((part) => part === type));
}

function dateOf(...parts: [year: string, month: string, day: string]): string | undefined {
  // An Arabic keyboard has digits of its own.
  const western = parts.map((part) =>
    part.replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16)).padStart(2, '0'),
  );
  const written = western.join('-');
  const date = new Date(written);
  // Someone may be born where it is already tomorrow.
  const years = (Date.now() + 86_400_000 - date.getTime()) / (365.25 * 86_400_000);
  return /^\d{4}-\d\d-\d\d$/.test(written) && date.toJSON()?.startsWith(written) && years >= 0 && years < OLDEST_YEARS
    ? written
    : undefined;
}
