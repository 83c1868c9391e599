import { html, nothing, type CSSResult, type ReactiveController } from 'lit';
import { explain, phraseOf, ShlError } from '../../core/base/error.js';
import { errorWords, loaded } from '../../core/base/problems.js';
import { Backoff } from './backoff.js';
import type { ShlElement } from './shl-element.js';

/** An element's behaviour and markup, which stay out of the first load. It also hears the element's life cycle. */
export interface Body extends ReactiveController {
  styles: CSSResult;
  render(): unknown;
}

/** Fetches an element's body once that element is on a page, and keeps trying for as long as it is. */
export class LazyBody<Own extends Body> implements ReactiveController {
  current?: Own;
  #loading?: Promise<Own>;
  #error?: ShlError;
  readonly #retry = new Backoff(() => void this.settled());

  constructor(
    private readonly host: ShlElement,
    private readonly make: () => Promise<Own>,
  ) {
    host.addController(this);
  }

  get hasFailed(): boolean {
    return !!this.#error;
  }

  hostConnected(): void {
    void this.settled();
  }

  hostDisconnected(): void {
    this.#retry.cancel();
  }

  load(): Promise<Own> {
    return (this.#loading ??= loaded(this.make()).then(
      (body) => {
        this.current = body;
        this.#error = undefined;
        this.host.addController(body);
        this.host.requestUpdate();
        return body;
      },
      (error: ShlError) => {
        const isLasting = !!this.#error;
        this.#error = error;
        this.#loading = undefined;
        if (this.host.isConnected) this.#retry.schedule();
        this.host.requestUpdate();
        this.host.emit('shl-error', isLasting ? loadFailure(error) : error);
        throw error;
      },
    ));
  }

  /** Resolves once the body is here, or its failure has been reported. */
  async settled(): Promise<void> {
    await this.load().catch(() => undefined);
  }

  render(): unknown {
    if (this.#error) return html`<p class="notice alert" role="alert">${explain(this.#error, this.host.language)}</p>`;
    if (this.current) this.host.adopt(this.current.styles);
    return this.current?.render() ?? nothing;
  }
}

/** Tells a page that one of our own files cannot be fetched. After a new release, only a reload mends that. */
export function loadFailure(cause: unknown): ShlError {
  return new ShlError('load-failed', errorWords.english['network.code'], { cause });
}

/** Whether an error is about our own files. Its code may be `network`, as for a link's host. */
export function isLoadFailure(error: ShlError): boolean {
  return error.code === 'load-failed' || phraseOf(error)?.key === 'network.code';
}
