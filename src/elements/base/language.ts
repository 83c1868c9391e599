import type { ReactiveController } from 'lit';
import { ENGLISH, type Language } from '../../core/base/words.js';
import { LOCALES } from '../../locales/index.js';
import { Backoff } from './backoff.js';
import type { ConfigurableElement } from './configurable.js';
import type { Settings } from './settings.js';

/** Follows the `lang` on or above an element, through shadow roots, and loads that language on demand. */
export class LanguageController implements ReactiveController {
  current: Language = ENGLISH;
  /** Settles once the language that is asked for is in use. */
  ready: Promise<void> = Promise.resolve();
  /** A person's own choice, which wins over the page's. */
  chosen?: string;
  /** Hears each time that a language could not be fetched. It is tried again by itself. */
  onFailure?: (cause: unknown) => void;
  #wanted: Pick<Settings, 'translations'> & { tag: string } = ENGLISH;
  #observer?: MutationObserver;
  #hasFailed = false;
  readonly #retry = new Backoff(() => this.#load());

  constructor(private readonly host: ConfigurableElement) {
    host.addController(this);
  }

  hostConnected(): void {
    this.#observer = new MutationObserver(() => this.hostUpdate());
    for (const element of ancestry(this.host)) this.#observer.observe(element, { attributeFilter: ['lang'] });
    if (this.#hasFailed) this.#load();
    this.hostUpdate();
  }

  hostDisconnected(): void {
    this.#retry.cancel();
    this.#observer?.disconnect();
  }

  hostUpdate(): void {
    if (!this.host.isConnected) return;
    const written = ancestry(this.host).map((element) => element.getAttribute('lang'));
    const wanted = {
      tag: canonical(this.chosen ?? (written.find(Boolean) || ENGLISH.tag)),
      translations: this.host.settings.translations,
    };
    if (wanted.tag === this.#wanted.tag && wanted.translations === this.#wanted.translations) return;
    this.#wanted = wanted;
    this.#load();
  }

  #load(): void {
    const wanted = this.#wanted;
    this.#retry.cancel();
    this.#hasFailed = false;
    const ours = LOCALES[baseOf(wanted.tag)]?.().catch((cause: unknown) => {
      if (wanted !== this.#wanted) return undefined;
      this.#hasFailed = true;
      if (this.host.isConnected) this.#retry.schedule();
      this.onFailure?.(cause);
      return undefined;
    });
    this.ready = Promise.resolve(ours).then((loaded) => {
      if (wanted !== this.#wanted) return this.ready;
      this.current = languageOf(wanted.tag, loaded?.default, wanted.translations);
      this.host.requestUpdate();
    });
  }
}

function ancestry(start: Element): Element[] {
  const elements: Element[] = [];
  for (let at: Element | undefined = start; at; at = at.parentElement ?? (at.parentNode as ShadowRoot | null)?.host) {
    elements.push(at);
  }
  return elements;
}

const baseOf = (tag: string): string => tag.replace(/-.*/, '');

function canonical(tag: string): string {
  try {
    // The first use of `Intl` is slow, and would hold up the link's request.
    return /^[a-z]{2}(-[A-Z]{2})?$/.test(tag) ? tag : (Intl.getCanonicalLocales(tag.replace('_', '-'))[0] ?? tag);
  } catch {
    return ENGLISH.tag;
  }
}

/** A language that nobody has words for gives English words and English dates alike. */
function languageOf(
  tag: string,
  ours: Language['words'] | undefined,
  translations: Settings['translations'],
): Language {
  const base = baseOf(tag);
  const catalogues = [ours, translations?.[base], translations?.[tag]] as (Language['words'] | undefined)[];
  if (base !== 'en' && !catalogues.some(Boolean)) return ENGLISH;
  const words: Record<string, Language['words'][string]> = {};
  for (const catalogue of catalogues)
    for (const area in catalogue) words[area] = { ...words[area], ...catalogue[area] };
  return { tag, words };
}
