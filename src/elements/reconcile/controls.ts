import { html, nothing, type TemplateResult } from 'lit';

interface ButtonOptions {
  kind?: string;
  /** What it acts on, for someone who hears the button alone. */
  about?: string;
}

/** The next item takes the place and the focus of the last, so a double click or a held key must not decide on it too. */
export function button(label: string, onPress: () => void, { kind = '', about }: ButtonOptions = {}): TemplateResult {
  const onClick = ({ detail }: MouseEvent): void => {
    if (detail < 2) onPress();
  };
  return html`<button
    type="button"
    class=${kind}
    part="button"
    aria-label=${about ? `${label}: ${about}` : nothing}
    @click=${onClick}
    @keydown=${ignoreHeldKey}
  >
    ${label}
  </button>`;
}

function ignoreHeldKey(event: KeyboardEvent): void {
  if (event.repeat && event.key === 'Enter') event.preventDefault();
}

/** `onSubmit` gets the values of each field by its name, and says whether they were taken. */
export function form(content: unknown, onSubmit: (valuesOf: (name: string) => string[]) => boolean): TemplateResult {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const element = event.currentTarget as HTMLFormElement;
    const data = new FormData(element);
    if (onSubmit((name) => data.getAll(name) as string[])) element.reset();
  };
  return html`<form role="none" autocomplete="off" @submit=${submit}>${content}</form>`;
}

export function submitButton(label: string, kind = ''): TemplateResult {
  const onClick = (event: MouseEvent): void => {
    if (event.detail > 1) event.preventDefault();
  };
  return html`<button class=${kind} part="button" @click=${onClick} @keydown=${ignoreHeldKey}>${label}</button>`;
}
