/** What has the focus in an element's shadow root. */
export function focusedIn(host: Element): Element | null | undefined {
  try {
    return host.shadowRoot?.activeElement;
  } catch {
    return undefined; // happy-dom throws where the focus is in another shadow root.
  }
}
