import { register } from '../base/register.js';
import { ShlReconcile } from './reconcile.js';

register('shl-reconcile', ShlReconcile);

export { ShlReconcile };

declare global {
  interface HTMLElementTagNameMap {
    'shl-reconcile': ShlReconcile;
  }
}
