import { property } from 'lit/decorators.js';
import { LazyBody } from '../base/lazy-body.js';
import { LazyElement } from '../base/lazy-element.js';

/**
 * @summary Lets a person go through the allergies, medicines and problems in a viewer, and end with one confirmed list.
 * @tagname shl-reconcile
 * @fires {ReviewEvent} shl-review - A decision was made or undone. The viewer has the same review by then.
 * @fires {CustomEvent<ShlError>} shl-error - Its own code could not be loaded. It keeps trying.
 * @csspart frame - The outer box.
 * @csspart heading - The title of the review, and of each group of items.
 * @csspart item - One allergy, medicine or problem.
 * @csspart person - A record that may be about somebody else.
 * @csspart flag - A word that changes an item's meaning.
 * @csspart notice - A warning.
 * @csspart button - A button.
 */
export class ShlReconcile extends LazyElement {
  /** The id of the viewer whose records are reviewed. */
  @property() for?: string;
  /** Who is reviewing, which is stored with each decision. Without it, the person is asked for their name. */
  @property() reviewer?: string;

  /** @internal */
  protected readonly body = new LazyBody(
    this,
    async () => new (await import('./reconcile-body.js')).ReconcileBody(this),
  );
}
