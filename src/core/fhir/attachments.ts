import { stringOf, type JsonObject } from '../base/json.js';

/** Whether an Attachment has nothing but a web address. */
export function isOutside({ contentType, data, url }: JsonObject): boolean {
  return !!contentType && !data && !!stringOf(url)?.startsWith('http');
}
