import { html, nothing, type TemplateResult } from 'lit';
import type { ShlError } from '../../core/base/error.js';
import type { ShlEvents } from '../base/events.js';

/** The prompt as a viewer or a kiosk shows it: after the error that asked for a passcode, or busy where there is none. */
export function promptView(
  error: ShlError | undefined,
  unlock: (passcode: string) => unknown,
  cancel: () => void,
  keypad?: TemplateResult,
): TemplateResult {
  return html`<shl-passcode-prompt
    exportparts="button, cancel"
    remaining-attempts=${error?.remainingAttempts ?? nothing}
    ?wrong=${error?.code === 'wrong-passcode'}
    ?busy=${!error}
    .keypad=${keypad}
    @shl-passcode=${({ detail }: ShlEvents['shl-passcode']) => unlock(detail.passcode)}
    @shl-cancel=${cancel}
  ></shl-passcode-prompt>`;
}
