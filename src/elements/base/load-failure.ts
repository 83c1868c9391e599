import { phraseOf, ShlError } from '../../core/base/error.js';
import { errorWords } from '../../core/base/problems.js';

/** Tells a page that one of our own files cannot be fetched. After a new release, only a reload mends that. */
export function loadFailure(cause: unknown): ShlError {
  return new ShlError('load-failed', errorWords.english['network.code'], { cause });
}

/** Whether an error is about our own files. Its code may be `network`, as for a link's host. */
export function isLoadFailure(error: ShlError): boolean {
  return error.code === 'load-failed' || phraseOf(error)?.key === 'network.code';
}
