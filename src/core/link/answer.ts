import type { Bytes } from '../base/bytes.js';
import { failure } from '../base/problems.js';
import type { Answer } from './request.js';
import type { HeaderReader } from './transport.js';

/** The seconds that `Retry-After` asks for, whether it is written as a number or as a date. */
export function retryAfterOf(headers: HeaderReader, now: () => number = Date.now): number | undefined {
  const value = headers.get('retry-after')?.trim() ?? '';
  const seconds = /^[\d.]+$/.test(value) ? Number(value) : (Date.parse(value) - now()) / 1000;
  return Number.isFinite(seconds) ? Math.max(0, Math.ceil(seconds)) : undefined;
}

/** The body of a successful answer. Any other answer throws its coded error. */
export function bodyOf({ status, headers, host, body }: Answer, now?: () => number): Bytes {
  if (status >= 200 && status < 300) return body;
  if (status === 404 || status === 410) throw failure('not-found');
  if (status !== 429) throw failure('network.status', { host, status });
  const retryAfter = retryAfterOf(headers, now);
  throw failure(retryAfter ? 'rate-limited.timed' : 'rate-limited', { host, seconds: retryAfter }, { retryAfter });
}

export function pause(seconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = (): void => {
      clearTimeout(timer);
      reject(signal?.reason as Error);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener('abort', abort);
      resolve();
    }, seconds * 1000);
    signal?.addEventListener('abort', abort, { once: true });
  });
}
