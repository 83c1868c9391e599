import { html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { LazyBody } from '../base/lazy-body.js';
import { LazyElement } from '../base/lazy-element.js';
import type { OwnFields } from './chart.js';

/**
 * @summary Fills your own form from the records in a viewer, and takes the values back when they are closed.
 * @tagname shl-autofill
 * @fires {CustomEvent<FillDetail>} shl-fill - Fields were filled, emptied or left out.
 * @fires {CustomEvent<ShlError>} shl-error - Its own code could not be loaded. It keeps trying, and fills the form once that has come.
 * @slot - Your form, whose fields ask for values with `autocomplete` or `data-shl`.
 * @csspart frame - The box above the form, which says what was filled and what was not.
 * @csspart notice - One thing that a person has to check.
 */
export class ShlAutofill extends LazyElement {
  /** The id of the viewer whose records fill the form. */
  @property() for?: string;
  /** Your own values, as functions of the person by `data-shl` name. They are marked and taken back like any other. */
  @property({ attribute: false }) fields?: OwnFields;

  /** @internal */
  protected readonly body = new LazyBody(this, async () => new (await import('./autofill-body.js')).AutofillBody(this));

  /** The form is the page's, so it stands outside our frame, and shows whether or not the body has come. */
  protected override render(): TemplateResult {
    const { body } = this;
    return html`${body.hasFailed ? this.frame(body.render()) : body.render()}<slot></slot>`;
  }
}
