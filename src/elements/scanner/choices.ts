import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import { until } from 'lit/directives/until.js';
import type { Language } from '../../core/base/words.js';
import { looksLikeJson } from '../../core/input/content.js';
import { mentionsLink } from '../../core/link/payload.js';
import { scannerWords } from '../../locales/en/scanner.js';

const MAX_NAME_LENGTH = 80;

export interface ChoiceContext {
  language: Language;
  /** Strangers can see the screen. */
  isDiscreet: boolean;
  choose: (text: string) => void;
}

/** A button for each code. It is keyed, so that a name from an earlier list never stands on a new code. */
export function choiceList(texts: string[], context: ChoiceContext): TemplateResult {
  const { language, choose } = context;
  const t = scannerWords.in(language);
  const button = (text: string, at: number): TemplateResult =>
    html`<button @click=${() => choose(text)}>
      ${at + 1}. ${t(kindOf(text))}${guard([language], () => until(details(text, context)))}
    </button>`;
  return html`<div class="choices" role="group" aria-label=${t('choose')}>${keyed(texts, texts.map(button))}</div>`;
}

function kindOf(text: string): 'link' | 'card' | 'record' {
  if (looksLikeJson(text) && text.includes('"resourceType"')) {
    return text.includes('"verifiableCredential"') ? 'card' : 'record';
  }
  return mentionsLink(text) ? 'link' : 'card';
}

async function details(text: string, { language, isDiscreet }: ChoiceContext): Promise<TemplateResult[]> {
  try {
    const { namesOf } = await import('./code-names.js');
    const names = (await namesOf(text, language, isDiscreet)).map(shortened);
    return names.map((name, at) => (at ? html` <small><bdi>${name}</bdi></small>` : html` · <bdi>${name}</bdi>`));
  } catch {
    return []; // The viewer says what is wrong with it, if it is chosen.
  }
}

function shortened(name: string): string {
  return name.length > MAX_NAME_LENGTH ? `${name.slice(0, MAX_NAME_LENGTH)}…` : name;
}
