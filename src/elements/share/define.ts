import { register } from '../base/register.js';
import { ShlShare } from './share.js';

register('shl-share', ShlShare);

export { ShlShare };
export type { LinkStore } from './link-store.js';

declare global {
  interface HTMLElementTagNameMap {
    'shl-share': ShlShare;
  }
}
