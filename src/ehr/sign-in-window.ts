// The EHR sends a second window back to this same page, which then hands its code to the first and closes.
import { firstObject, stringOf } from '../core/base/json.js';
import { ehrFailure } from './problems.js';

const STATE_PREFIX = 'shl-again-';
const POLL_MS = 500;

export class SignInWindow {
  readonly stateKey = STATE_PREFIX + crypto.randomUUID();
  readonly #window: Window;

  /** Make it during the click, or the browser blocks it. */
  constructor() {
    const opened = window.open('', '_blank', 'popup,width=640,height=720');
    if (!opened) throw ehrFailure('popup-blocked');
    this.#window = opened;
  }

  /** The authorization code that a sign-in at `url` ends in, or nothing where the window is closed first. */
  codeFrom(url: string): Promise<string | undefined> {
    const listening = new AbortController();
    let timer: ReturnType<typeof setInterval>;
    return new Promise<string | undefined>((resolve, reject) => {
      const onMessage = ({ origin, source, data }: MessageEvent): void => {
        const { state, code } = firstObject(data);
        if (origin !== location.origin || source !== this.#window || state !== this.stateKey) return;
        if (stringOf(code)) resolve(stringOf(code));
        else reject(ehrFailure('launch-failed'));
      };
      addEventListener('message', onMessage, { signal: listening.signal });
      timer = setInterval(() => this.#window.closed && resolve(undefined), POLL_MS);
      this.#window.location.href = url;
    }).finally(() => {
      listening.abort();
      clearInterval(timer);
    });
  }

  close(): void {
    this.#window.close();
  }
}

/** Whether this is such a second window. If so, its opener now has the code. */
export function handBack(query: URLSearchParams): boolean {
  const state = query.get('state');
  const opener = window.opener as Window | null;
  if (!opener || !state?.startsWith(STATE_PREFIX)) return false;
  opener.postMessage({ state, code: query.get('code') }, location.origin);
  return true;
}
