import { html, nothing, type TemplateResult } from 'lit';
import { explain } from '../../core/base/error.js';
import { joined } from '../../core/base/text.js';
import type { OpenResult } from '../../core/base/types.js';
import type { Notice } from '../../core/display/model.js';
import { isScannedCode } from '../../core/input/code-text.js';
import { isOpened, isPending, type OpenedInput, type Visit, type VisitInput } from '../../core/visit/visit.js';
import type { ViewContext } from '../../views/context.js';
import { button } from '../../views/parts.js';
import { listSetting } from '../base/settings.js';
import type { ShlViewer } from './viewer.js';

export interface ToolbarActions {
  search: (query: string) => void;
  /** Missing while the host must be left alone. */
  refresh?: () => void;
  save?: () => void;
  showsMore?: boolean;
  toggleMore: () => void;
  open: (text: string) => void;
  close: () => void;
}

/** Whether the page leaves a control on. */
export function offeredBy({ controls }: ShlViewer): ViewContext['offers'] {
  return (control) => controls === undefined || controls === null || listSetting(controls).includes(control);
}

export function toolbarView(
  result: OpenResult,
  longTermLinks: OpenedInput[],
  actions: ToolbarActions,
  { t, offers }: ViewContext,
): TemplateResult {
  const { link, updates, records } = result;
  const isLongTerm = longTermLinks.length > 0;
  const checkedAt = new Date(Math.min(...longTermLinks.map((input) => input.checkedAt.getTime())));
  const times = [
    link?.expiresAt && t('expires', { time: link.expiresAt }),
    updates?.lastUpdated && t('updated', { time: updates.lastUpdated }),
    isLongTerm && t('checked', { time: checkedAt }),
  ];
  // A handheld scanner types into whatever has the focus, and the previous patient must not stay on screen for that.
  const onKeydown = ({ key, target }: KeyboardEvent): void => {
    const { value } = target as HTMLInputElement;
    if (key === 'Enter' && isScannedCode(value)) actions.open(value);
  };
  const onInput = (event: Event): void => actions.search((event.target as HTMLInputElement).value.trim());
  const about = html`<p>
    <bdi>${link?.label}</bdi>
    <span class="muted">${joined([link?.label && times.some(Boolean) && ' ', ...times], ' · ')}</span>
  </p>`;
  const more = html`<button part="button" aria-expanded=${!!actions.showsMore} @click=${actions.toggleMore}>
    ${t('more')}
  </button>`;
  return html`<div class="toolbar cluster" part="toolbar">
    ${link?.label || times.some(Boolean) ? about : nothing}
    ${records.length && offers('search') ? html`<input class="controls" part="search" type="search" autocomplete="off" spellcheck="false" aria-label=${t('search')} placeholder=${t('search')} @input=${onInput} @keydown=${onKeydown} />` : nothing}
    <div class="cluster controls">
      <slot name="actions"></slot>
      ${isLongTerm ? html`<button part="button" aria-disabled=${!actions.refresh} @click=${actions.refresh}>${t('refresh')}</button>` : nothing}
      ${actions.save && offers('save') ? button(t('save'), actions.save) : nothing}
      ${offers('save') || offers('print') ? more : nothing}
      ${offers('close') ? button(t('close'), actions.close) : nothing}
    </div>
  </div>`;
}

/** What is off about the inputs. Those that are still on their way are listed above the toolbar. */
export function inputNotices({ inputs }: Visit, { t, language }: ViewContext, hasChunkFailed: boolean): Notice[] {
  const alertsOf = (input: VisitInput): (string | undefined)[] => {
    if (!isOpened(input)) return isPending(input) ? [] : [t('inputFailed', { reason: explain(input.error, language) })];
    const { result, stale } = input;
    return [
      stale && t('stale', { reason: explain(stale, language) }),
      ...result.problems.map((problem) =>
        t(result.link ? 'partFailed' : 'inputFailed', { reason: explain(problem, language) }),
      ),
    ];
  };
  const alerts = [hasChunkFailed && t('chunkFailed'), ...inputs.flatMap(alertsOf)];
  const warnings = inputs.filter(isOpened).flatMap(({ result }) => result.warnings);
  return [
    ...alerts.flatMap((text): Notice[] => (text ? [{ text, tone: 'alert' }] : [])),
    ...warnings.map((warning): Notice => ({ text: explain(warning, language), tone: 'caution' })),
  ];
}
