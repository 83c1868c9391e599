import '../reconcile/define.js';
import '../scanner/define.js';
import '../viewer/define.js';
import { register } from '../base/register.js';
import { ShlEhr } from './ehr.js';

register('shl-ehr', ShlEhr);

export { ShlEhr };

declare global {
  interface HTMLElementTagNameMap {
    'shl-ehr': ShlEhr;
  }
}
