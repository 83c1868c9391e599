import { register } from '../base/register.js';
import { ShlAutofill } from './autofill.js';

register('shl-autofill', ShlAutofill);

export { ShlAutofill };

declare global {
  interface HTMLElementTagNameMap {
    'shl-autofill': ShlAutofill;
  }
}
