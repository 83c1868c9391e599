import { html, nothing, type CSSResult, type ReactiveController } from 'lit';
import { explain, type ShlError } from '../../core/base/error.js';
import { loaded } from '../../core/base/problems.js';
import type { ShlElement } from './shl-element.js';

/** An element's behaviour and markup, which stay out of the first load. It also hears the element's life cycle. */
export interface Body extends ReactiveController {
  styles: CSSResult;
  render(): unknown;
}

/** Fetches an element's body once that element is on a page. */
export class LazyBody<Own extends Body> implements ReactiveController {
  current?: Own;
  #loading?: Promise<Own>;
  #error?: ShlError;

  constructor(
    private readonly host: ShlElement,
    private readonly make: () => Promise<Own>,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    void this.settled();
  }

  load(): Promise<Own> {
    return (this.#loading ??= loaded(this.make()).then((body) => {
      this.current = body;
      this.host.addController(body);
      this.host.requestUpdate();
      return body;
    }));
  }

  /** Resolves once the body is here, or its failure has been reported. */
  async settled(): Promise<void> {
    await this.load().catch((error: ShlError) => {
      if (this.#error) return;
      this.#error = error;
      this.host.requestUpdate();
      this.host.emit('shl-error', error);
    });
  }

  render(): unknown {
    if (this.#error) return html`<p class="notice alert" role="alert">${explain(this.#error, this.host.language)}</p>`;
    if (this.current) this.host.adopt(this.current.styles);
    return this.current?.render() ?? nothing;
  }
}
