import { html, nothing, type TemplateResult } from 'lit';
import { explain, type ShlError } from '../../core/base/error.js';
import type { KeyOf, Language } from '../../core/base/words.js';
import { kindWords } from '../../core/fhir/health-record.js';
import { isOpened } from '../../core/visit/visit.js';
import { kioskWords } from '../../locales/en/kiosk.js';
import { promptView } from '../passcode-prompt/prompt-view.js';
import { arrivalOf } from './arrival.js';
import type { KioskFlow, Notice } from './flow.js';

/** Each is also the part of its button. */
export type Action = 'confirm' | 'retry' | 'cancel' | 'disown' | 'end' | 'no-code' | 'card-photo' | 'remove-photos';

export interface ScreenContext {
  language: Language;
  /** The kinds of record that are wanted. Missing where a visit takes only one code. */
  expected?: string[];
  /** The ways in, beside a code, that the page accepts and the device can offer. */
  accepted: string[];
  /** Whether the page's own step comes before the save. */
  hasStep: boolean;
  keypad: TemplateResult;
  /** The fields of the screen `details`, and the whole of the screen `photo`. */
  details: () => unknown;
  photo: (cancel: TemplateResult) => unknown;
  onPasscode: (passcode: string) => void;
  act: (action: Action) => void;
}

/** A button: what it says, and what it does. */
type Choice = [KeyOf<typeof kioskWords>, Action];

/** Faults that may pass. Their own messages name hosts and headers, which mean nothing to a patient. */
const PASSING_FAULTS = ['network', 'timeout', 'rate-limited'];
/** The same goes for these, whose messages name formats, line numbers and limits. */
const TECHNICAL_FAULTS = [
  'invalid-content',
  'invalid-manifest',
  'decrypt-failed',
  'blocked-url',
  'unsupported-version',
  'too-large',
  'unreadable-pdf',
  'unexpected',
];

/** What stands above the scanner. The live region is always there, since screen readers miss one that comes filled. */
export function screenView(flow: KioskFlow, context: ScreenContext): TemplateResult {
  const { notice } = flow.turn;
  return html`<div class="answer" role="status">${notice ? noticeView(notice, context.language) : nothing}</div>
    ${bodyView(flow, context)}`;
}

function bodyView(flow: KioskFlow, context: ScreenContext): unknown {
  const { current, screen, turn } = flow;
  const { language, expected, accepted, keypad, onPasscode, act } = context;
  const t = kioskWords.in(language);
  const progress = html`<progress aria-labelledby="heading"></progress>`;
  const result = turn.checkIn?.result ?? flow.visit.result;
  const names = (): TemplateResult[] => namesView(result ? arrivalOf(result).names : []);
  // One template for both, so that the prompt stays on screen while its passcode is checked.
  if (current?.status === 'locked' || (current?.status === 'opening' && current.isUnlocking))
    return promptView(
      current.status === 'locked' ? current.refusal : undefined,
      onPasscode,
      () => act('cancel'),
      keypad,
    );
  switch (screen) {
    case 'idle':
      return html`<slot name="welcome"
          >${heading(t('idle'))}
          <p>${t('idleHint')} ${accepted.includes('license') ? t('licenseHint') : nothing}</p></slot
        >
        ${otherWaysView(context)}`;
    case 'skipped':
      return html`${heading(t('notAdded'))}
        <p>${t('scanMore')} ${t('askDesk')}</p>
        ${otherWaysView(context)} ${buttonsView(context, ['finish', 'end'])}`;
    case 'passcode':
    case 'loading':
      return html`${heading(t('loading'))} ${progress} ${buttonsView(context, ['cancel', 'cancel'])}`;
    case 'details':
      return html`${heading(t('details'))} ${turn.photos.length ? listView(t('arrived'), [t('photos')]) : nothing}
      ${context.details()} ${keypad} ${buttonsView(context, ['continue', 'confirm'], ['cancel', 'cancel'])}`;
    case 'photo':
      return context.photo(buttonView(['cancel', 'cancel'], context));
    case 'confirm':
      return html`${heading(t('confirm'))} ${questionView(flow, context)}`;
    case 'step':
      return html`${heading(t('step'))} ${names()}
        <slot name="step"></slot> ${buttonsView(context, ['checkIn', 'confirm'], ['goBack', 'cancel'])}`;
    case 'saving':
      return html`${heading(t('saving'))} ${names()} ${progress}`;
    case 'done':
      return thanksView(flow, context);
    case 'unopened': {
      const error = current && 'error' in current ? current.error : undefined;
      const choices: Choice[] = PASSING_FAULTS.includes(error?.code ?? '') ? [['retry', 'retry']] : [];
      if (expected) choices.push(['goOn', 'cancel']);
      return html`${heading(t('error'))} ${error && failureView(messageOf(error, language), choices, context)}
      ${otherWaysView(context)}`;
    }
    case 'unsaved':
      return html`${heading(t('error'))} ${names()} ${failureView(t('saveFailed'), [['retry', 'retry']], context)}`;
  }
}

/** Whoever reads this may not be the patient, so it says who is checked in. It says so only where the page has saved it. */
function thanksView({ turn: { checkIn, outcome } }: KioskFlow, context: ScreenContext): TemplateResult {
  const t = kioskWords.in(context.language);
  const { names = [], cautions = [] } = checkIn ? arrivalOf(checkIn.result) : {};
  const thanks =
    outcome === 'saved'
      ? heading(`${t('done')} ${t('doneFor', { name: names.join(', ') || t('earlierPerson') })}`)
      : [heading(t('done')), namesView(names)];
  return html`${thanks} ${outcome === 'doubtful' ? cautionView(t('doneDoubtful')) : nothing}
  ${checkIn?.result.problems.length ? cautionView(t('doneIncomplete')) : nothing}
  ${cautions.includes('rejected') ? cautionView(t('rejected')) : nothing}
  ${outcome === 'doubtful' ? nothing : html`<slot name="done"></slot>`} ${buttonsView(context, ['finish', 'end'])}`;
}

function questionView(flow: KioskFlow, context: ScreenContext): unknown {
  const { language, expected, accepted, hasStep } = context;
  const { visit, turn } = flow;
  if (!visit.result) return nothing;
  const { names, kinds, extras, cautions } = arrivalOf(visit.result);
  const t = kioskWords.in(language);
  const kindName = (kind: string): string => kindWords.in(language)(kind as KeyOf<typeof kindWords>);
  const hasPhotos = turn.photos.length > 0;
  const wanted = [...new Set(expected)].filter((kind) => !kinds.has(kind) && !(kind === 'insurance' && hasPhotos));
  const arrived = [...kinds].map(([kind, count]) => (count > 1 ? `${kindName(kind)} (${count})` : kindName(kind)));
  const isPartOpened = visit.inputs.some((input) => isOpened(input) && input.result.problems.length);
  const [yes, skip] = hasStep ? (['yesGoOn', 'skipGoOn'] as const) : (['yes', 'skip'] as const);
  const photos: Choice = hasPhotos ? ['removePhotos', 'remove-photos'] : ['cardPhoto', 'card-photo'];
  return html`${namesView(names.length ? names : [t('noName')])}
  ${listView(t('arrived'), [...arrived, ...extras.map((extra) => t(extra)), ...(hasPhotos ? [t('photos')] : [])])}
  ${cautions.map((caution) => cautionView(t(caution)))} ${isPartOpened ? cautionView(t('incomplete')) : nothing}
  ${missingView(flow, context)} ${wanted.length ? listView(t('wanted'), wanted.map(kindName)) : nothing}
  ${expected ? html`<p>${t(wanted.length ? 'scanWanted' : 'scanMore')}</p>` : nothing}
  ${accepted.includes('card-photo') ? buttonsView(context, photos) : nothing}
  ${buttonsView(context, [wanted.length ? skip : yes, 'confirm'], ['no', 'cancel'])}`;
}

/** The codes that a check-in would lack, but for one that the notice above is about. */
function missingView({ gaps, turn: { notice } }: KioskFlow, context: ScreenContext): TemplateResult {
  const t = kioskWords.in(context.language);
  const isJustSaid = !!notice && ['notAdded', 'unmatched', 'notTaken'].includes(notice.is);
  const isReplaced = notice?.is === 'replaced' && !context.expected;
  return html`${gaps.own.length > Number(isJustSaid || isReplaced) ? cautionView(t('unread')) : nothing}
  ${gaps.earlier.length ? [cautionView(t('earlier')), buttonsView(context, ['notMine', 'disown'])] : nothing}`;
}

function otherWaysView(context: ScreenContext): unknown {
  const ways: Choice[] = [
    ['noCode', 'no-code'],
    ['cardPhoto', 'card-photo'],
  ];
  const offered = ways.filter(([, way]) => context.accepted.includes(way));
  return offered.length ? html`<div class="cluster">${offered.map((way) => buttonView(way, context))}</div>` : nothing;
}

function heading(text: string): TemplateResult {
  return html`<h2 id="heading" tabindex="-1">${text}</h2>`;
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

/** An error in words for a patient. */
export function messageOf(error: ShlError, language: Language): string {
  const t = kioskWords.in(language);
  if (PASSING_FAULTS.includes(error.code)) return t('unreachable');
  return `${TECHNICAL_FAULTS.includes(error.code) ? t('unreadable') : explain(error, language)} ${t('askDesk')}`;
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
function buttonsView(context: ScreenContext, ...choices: Choice[]): TemplateResult {
  const buttons = choices.map((choice, at) => buttonView(choice, context, !at && choices.length > 1));
  return html`<div class="cluster">${buttons}</div>`;
}

function buttonView([word, action]: Choice, { language, act }: ScreenContext, isMain = false): TemplateResult {
  return html`<button class=${isMain ? 'primary' : ''} part="button ${action}" @click=${() => act(action)}>
    ${kioskWords.in(language)(word)}
  </button>`;
}

/** Its button needs no listener, since any tap starts the time again. */
export function idleWarningView(count: number, language: Language): TemplateResult {
  const t = kioskWords.in(language);
  return html`<div class="stack warning caution">
    <p><b role="alert">${t('stillThere')}</b> <span role="timer">${t('clearing', { count })}</span></p>
    <div class="cluster"><button>${t('stay')}</button></div>
  </div>`;
}

/** Each language under its own name for itself. */
export function languagesView(
  tags: string[],
  choose: (tag: string) => void,
  language: Language,
): TemplateResult | typeof nothing {
  if (tags.length < 2) return nothing;
  const current = tags.includes(language.tag) ? language.tag : language.tag.split('-')[0];
  return html`<div class="cluster languages" role="group" aria-label=${kioskWords.in(language)('language')}>
    ${tags.map((tag) => html`<button lang=${tag} aria-pressed=${tag === current} @click=${() => choose(tag)}>${ownName(tag)}</button>`)}
  </div>`;
}

function ownName(tag: string): string {
  try {
    const name = new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag;
    return name.charAt(0).toLocaleUpperCase(tag) + name.slice(1);
  } catch {
    return tag;
  }
}
