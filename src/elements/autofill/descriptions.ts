import type { FormElement } from './controls.js';

let lastId = 0;

/** Tells a screen reader what a field's mark tells the eye. An id cannot reach into our shadow root, so the texts stand in the page's. */
export class Descriptions {
  readonly #box = Object.assign(document.createElement('div'), { hidden: true });
  #texts = new Map<string, HTMLElement>();
  #ids = new Map<FormElement, string>();

  constructor(private readonly host: Element) {}

  /** Any field that is not among these loses its description. */
  show(descriptions: Map<FormElement, string>): void {
    const texts = new Map<string, HTMLElement>();
    const ids = new Map<FormElement, string>();
    for (const [element, text] of descriptions) {
      const line = texts.get(text) ?? this.#texts.get(text) ?? this.#add(text);
      texts.set(text, line);
      ids.set(element, line.id);
    }
    for (const [text, line] of this.#texts) if (!texts.has(text)) line.remove();
    for (const element of new Set([...this.#ids.keys(), ...ids.keys()])) {
      const [before, now] = [this.#ids.get(element), ids.get(element)];
      if (before === now) continue;
      const others = (element.getAttribute('aria-describedby') ?? '').split(/\s+/).filter((id) => id !== before);
      const all = [...others, now].filter(Boolean).join(' ');
      if (all) element.setAttribute('aria-describedby', all);
      else element.removeAttribute('aria-describedby');
    }
    [this.#texts, this.#ids] = [texts, ids];
    const root = this.host.getRootNode();
    if (!texts.size) this.#box.remove();
    else if (!this.#box.isConnected) (root instanceof ShadowRoot ? root : document.body).append(this.#box);
  }

  #add(textContent: string): HTMLElement {
    const line = Object.assign(document.createElement('p'), { id: `shl-description-${++lastId}`, textContent });
    return this.#box.appendChild(line);
  }
}
