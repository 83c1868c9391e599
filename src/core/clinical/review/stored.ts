// The stored format, `shl-review` 1.
import { isObject } from '../../base/json.js';
import { compareTexts } from '../../base/text.js';
import type { Review } from './model.js';
import { reviewFailure } from './problems.js';

type Content = Pick<Review, 'patients' | 'identities' | 'items'>;

export function storedReview(content: Content, by: string, at: string): Review {
  const plain = JSON.parse(JSON.stringify(content)) as Content;
  return { format: 'shl-review', version: 1, by, at, ...plain, checksum: checksumOf(plain) };
}

/** Throws where what the page gave is not a whole review that this release can read. */
export function assertReview(review: unknown): asserts review is Review {
  if (!isObject(review) || review.format !== 'shl-review') throw reviewFailure('invalid-review');
  const { version, by, at, checksum } = review;
  if (typeof version === 'number' && version > 1) throw reviewFailure('unsupported-version.review', { version });
  const isWhole = version === 1 && typeof by === 'string' && typeof at === 'string';
  if (!isWhole || checksum !== checksumOf(review as unknown as Content)) throw reviewFailure('invalid-review');
}

/** A database may give an object's keys back in another order. */
function checksumOf({ patients, identities, items }: Content): string {
  const inOrder = (_: string, value: unknown): unknown =>
    isObject(value)
      ? Object.fromEntries(Object.entries(value).sort(([one], [other]) => compareTexts(one, other)))
      : value;
  return markOf(JSON.stringify([patients, identities, items], inOrder));
}

/** The 64-bit FNV-1a hash of a text's UTF-16 units. It tells texts apart, and hides nothing. */
export function markOf(text: string): string {
  let [high, low] = [0xcbf29ce4, 0x84222325];
  for (let at = 0; at < text.length; at++) {
    low = (low ^ text.charCodeAt(at)) >>> 0;
    // The prime is 2^40 + 0x1b3.
    const product = low * 0x1b3;
    high = (Math.imul(high, 0x1b3) + (low << 8) + Math.floor(product / 2 ** 32)) >>> 0;
    low = product >>> 0;
  }
  return [high, low].map((half) => half.toString(16).padStart(8, '0')).join('');
}
