/** Does nothing on a server, or where another copy of the package got there first. */
export function register(tag: string, element: CustomElementConstructor): void {
  if (typeof document !== 'undefined' && globalThis.customElements && !customElements.get(tag))
    customElements.define(tag, element);
}
