import { html, nothing, type TemplateResult } from 'lit';
import { explain, type ShlError } from '../../core/base/error.js';
import type { KeyOf, Language } from '../../core/base/words.js';
import { kindWords } from '../../core/fhir/health-record.js';
import { kioskWords } from '../../locales/en/kiosk.js';
import { promptView } from '../passcode-prompt/prompt-view.js';
import type { Arrival } from './arrival.js';
import type { Notice, Visit } from './visit.js';

export interface ScreenContext {
  language: Language;
  /** The kinds of record that are wanted. Missing where a visit takes only one code. */
  expected?: string[];
  keypad: TemplateResult;
  onPasscode: (passcode: string) => void;
  send: (type: Action) => void;
}

type Action = 'confirm' | 'retry' | 'cancel' | 'disown' | 'end';
/** A button: what it says, and what it does. */
type Choice = [KeyOf<typeof kioskWords>, Action];

/** Faults that may pass. Their own messages name hosts and headers, which mean nothing to a patient. */
const PASSING_FAULTS = ['network', 'timeout', 'rate-limited'];

/** What stands above the scanner. The live region is always there, since screen readers miss one that comes filled. */
export function screenView(visit: Visit, context: ScreenContext): TemplateResult {
  const answer = visit.notice ? noticeView(visit.notice, context.language) : nothing;
  return html`<div class="answer" role="status">${answer}</div>
    ${stepView(visit, context)}`;
}

function stepView(visit: Visit, context: ScreenContext): TemplateResult {
  const { step, arrival, result, notice } = visit;
  const { language, expected, keypad, onPasscode, send } = context;
  const t = kioskWords.in(language);
  const heading = (text: string): TemplateResult => html`<h2 id="heading" tabindex="-1">${text}</h2>`;
  const progress = html`<progress aria-labelledby="heading"></progress>`;
  const names = arrival?.names ?? [];
  switch (step.is) {
    case 'idle':
      return html`<slot name="welcome"
        >${heading(t('idle'))}
        <p>${t('idleHint')}</p></slot
      >`;
    case 'skipped':
      return html`${heading(t('notAdded'))}
        <p>${t('scanMore')} ${t('askDesk')}</p>
        ${buttonsView(context, ['finish', 'end'])}`;
    case 'passcode':
      return promptView(step.error, onPasscode, () => send('cancel'), keypad);
    case 'loading':
      if (step.isUnlocking) return promptView(undefined, onPasscode, () => send('cancel'), keypad);
      return html`${heading(t('loading'))} ${progress} ${buttonsView(context, ['cancel', 'cancel'])}`;
    case 'confirm':
      return html`${heading(t('confirm'))} ${arrival && questionView(arrival, missingView(visit, context), context)}`;
    case 'saving':
      return html`${heading(t('saving'))} ${namesView(names)} ${progress}`;
    case 'done': {
      const cautions = [
        arrival?.cautions.includes('incomplete') ? cautionView(t('doneIncomplete')) : nothing,
        arrival?.cautions.includes('rejected') ? cautionView(t('rejected')) : nothing,
      ];
      // Someone who was turned away is reading too, and must not take these thanks for theirs.
      const thanks =
        notice?.is === 'notTaken'
          ? heading(t('doneFor', { name: names.join(', ') || t('earlierPerson') }))
          : html`${heading(t('done'))} ${namesView(names)} ${cautions}`;
      return html`${thanks} <slot name="done"></slot> ${buttonsView(context, ['finish', 'end'])}`;
    }
    case 'unopened': {
      const choices: Choice[] = PASSING_FAULTS.includes(step.error.code) ? [['retry', 'retry']] : [];
      if (expected) choices.push(['goOn', 'cancel']);
      return html`${heading(t('error'))} ${failureView(messageOf(step.error, language), choices, context)}`;
    }
    case 'unsaved':
      return html`${heading(t('error'))} ${namesView(names)}
      ${failureView(t('saveFailed'), result ? [['retry', 'retry']] : [], context)}`;
  }
}

/** The codes that a check-in would lack, but for one that the notice above is about. */
function missingView({ notice, unread, earlier }: Visit, context: ScreenContext): TemplateResult {
  const t = kioskWords.in(context.language);
  const isJustSaid = !!notice && ['notAdded', 'unmatched', 'notTaken'].includes(notice.is);
  return html`${unread.size > Number(isJustSaid) ? cautionView(t('unread')) : nothing}
  ${earlier.size ? [cautionView(t('earlier')), buttonsView(context, ['notMine', 'disown'])] : nothing}`;
}

function questionView(
  { names, kinds, extras, cautions }: Arrival,
  missing: TemplateResult,
  context: ScreenContext,
): TemplateResult {
  const { language, expected } = context;
  const t = kioskWords.in(language);
  const kindName = (kind: string): string => kindWords.in(language)(kind as KeyOf<typeof kindWords>);
  const wanted = [...new Set(expected)].filter((kind) => !kinds.has(kind));
  const arrived = [...kinds].map(([kind, count]) => (count > 1 ? `${kindName(kind)} (${count})` : kindName(kind)));
  return html`${namesView(names.length ? names : [t('noName')])}
  ${listView(t('arrived'), [...arrived, ...extras.map((extra) => t(extra))])}
  ${cautions.map((caution) => cautionView(t(caution)))} ${missing}
  ${wanted.length ? listView(t('wanted'), wanted.map(kindName)) : nothing}
  ${expected ? html`<p>${t(wanted.length ? 'scanWanted' : 'scanMore')}</p>` : nothing}
  ${buttonsView(context, [wanted.length ? 'skip' : 'yes', 'confirm'], ['no', 'cancel'])}`;
}

function failureView(message: string, choices: Choice[], context: ScreenContext): TemplateResult {
  return html`<p class="notice alert" role="alert">${message}</p>
    ${buttonsView(context, ...choices, ['finish', 'end'])}`;
}

function cautionView(text: string): TemplateResult {
  return html`<p class="notice caution">${text}</p>`;
}

function noticeView(notice: Notice, language: Language): TemplateResult {
  const text = kioskWords.in(language)(notice.is);
  if (notice.is === 'notAdded') return html`<p class="notice alert">${text} ${messageOf(notice.error, language)}</p>`;
  return html`<p class="notice ${notice.is === 'added' ? '' : 'caution'}">${text}</p>`;
}

function messageOf(error: ShlError, language: Language): string {
  const t = kioskWords.in(language);
  return PASSING_FAULTS.includes(error.code) ? t('unreachable') : `${explain(error, language)} ${t('askDesk')}`;
}

function namesView(names: string[]): TemplateResult[] {
  return names.map((name) => html`<p class="name"><bdi>${name}</bdi></p>`);
}

function listView(label: string, items: string[]): TemplateResult {
  return html`<div>
    <p class="muted">${label}</p>
    <ul role="list">
      ${items.map((text) => html`<li>${text}</li>`)}
    </ul>
  </div>`;
}

/** Where there is a choice, the first button is the main one. */
function buttonsView({ language, send }: ScreenContext, ...buttons: Choice[]): TemplateResult {
  const button = ([word, action]: Choice, at: number): TemplateResult =>
    html`<button
      class=${!at && buttons.length > 1 ? 'primary' : ''}
      part="button ${action}"
      @click=${() => send(action)}
    >
      ${kioskWords.in(language)(word)}
    </button>`;
  return html`<div class="cluster">${buttons.map(button)}</div>`;
}

/** Its button needs no listener, since any tap starts the time again. */
export function idleWarningView(count: number, language: Language): TemplateResult {
  const t = kioskWords.in(language);
  return html`<div class="stack warning caution">
    <p><b role="alert">${t('stillThere')}</b> <span role="timer">${t('clearing', { count })}</span></p>
    <div class="cluster"><button>${t('stay')}</button></div>
  </div>`;
}
