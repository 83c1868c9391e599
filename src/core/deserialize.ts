import { limitsFrom } from './base/limits.js';
import type { OpenInput, OpenOptions, OpenResult } from './base/types.js';
import { parseStored } from './input/stored-result.js';
import { open } from './open.js';

/**
 * Opens what `serializeResult` wrote, as text, bytes or parsed JSON, and nothing else: it never follows a link. The
 * files are read again, and each card is checked again. Rejects with a `ShlError`.
 * @example const { records } = await deserializeResult(requestBody, { trust });
 */
export async function deserializeResult(
  stored: string | Uint8Array | object,
  options: OpenOptions = {},
): Promise<OpenResult> {
  return open(parseStored(stored, limitsFrom(options)) as OpenInput, options);
}
