import type { ChildPart } from 'lit';
import { Directive, directive } from 'lit/directive.js';
import { clearPart, setCommittedValue } from 'lit/directive-helpers.js';

class Keyed extends Directive {
  #key?: unknown;

  render(_key: unknown, content: unknown): unknown {
    return content;
  }

  override update(part: ChildPart, [key, content]: [unknown, unknown]): unknown {
    if (key !== this.#key) {
      clearPart(part);
      setCommittedValue(part);
      this.#key = key;
    }
    return content;
  }
}

/**
 * Draws its content afresh for each key. Lit's own `keyed` drops the old content without telling the directives in it,
 * so a PDF would go on drawing and a picture would keep its URL.
 */
export const keyed = directive(Keyed);
