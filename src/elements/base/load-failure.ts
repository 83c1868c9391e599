import { ShlError } from '../../core/base/error.js';
import { errorWords } from '../../core/base/problems.js';

const MESSAGE = errorWords.english['network.code'];

/** Tells a page that one of our own files cannot be fetched. After a new release, only a reload mends that. */
export function loadFailure(cause: unknown): ShlError {
  return new ShlError('load-failed', MESSAGE, { cause });
}

/** Whether an error is about our own files. Its code may be `network`, as for a link's host. */
export function isLoadFailure({ message }: ShlError): boolean {
  return message === MESSAGE;
}
