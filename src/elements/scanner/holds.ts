import type { ShlError } from '../../core/base/error.js';
import type { Visit, VisitSource } from '../../core/visit/visit.js';

/**
 * What a scanner has read and not yet delivered, as an input of its viewer's visit: some codes of a card, or files that
 * it is reading. Either may hold an allergy.
 */
export class Hold {
  #held?: { visit: Visit; id: number; parts?: string; watch: AbortController };

  /** `onRemoved` hears of the viewer being closed or the input being removed, so that it never reaches the next patient. */
  constructor(private readonly onRemoved: () => void) {}

  /** Call whenever what is pending may have changed. */
  set(visit: Visit | undefined, pending: { parts?: string } | undefined): void {
    const held = this.#held;
    if (held && pending && held.visit === visit && held.parts === pending.parts) return;
    this.release();
    if (visit && pending) this.#hold(visit, pending.parts);
    if (held?.visit.get(held.id)?.status === 'partial' && held.id !== this.#held?.id) held.visit.remove(held.id);
  }

  /** Leaves what is held in the visit, for a later scan to complete. */
  release(): void {
    this.#held?.watch.abort();
    this.#held = undefined;
  }

  #hold(visit: Visit, parts?: string): void {
    const id = visit.expect(parts);
    const watch = new AbortController();
    this.#held = { visit, id, parts, watch };
    visit.subscribe(() => {
      if (visit.get(id)) return;
      this.release();
      this.onRemoved();
    }, watch.signal);
  }
}

/** Counts something that a scanner has given up on. */
export function addFailure(visit: Visit | undefined, source: VisitSource, error?: ShlError): void {
  const id = visit?.expect(source);
  if (id && visit?.get(id)?.status === 'partial') visit.skip(id, error);
}
