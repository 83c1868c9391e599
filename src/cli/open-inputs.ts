import type { ShlError } from '../core/base/error.js';
import { asShlError } from '../core/base/problems.js';
import type { OpenInput, OpenOptions, OpenResult } from '../core/base/types.js';
import { open } from '../core/open.js';
import { zipAt } from './argument-input.js';
import { UsageError } from './command.js';
import { textOrCodes } from './scanned-input.js';

/** One result for all INPUT arguments. One that cannot be read is a problem beside the others. */
export async function openInputs(inputs: string[], options: OpenOptions): Promise<OpenResult> {
  if (!inputs.length) throw new UsageError('Give at least one INPUT.');
  const contents: OpenInput[] = [];
  const unread: ShlError[] = [];
  for (const input of inputs) {
    try {
      contents.push((await zipAt(input)) ?? (await textOrCodes(input)));
    } catch (error) {
      unread.push(asShlError(error));
    }
  }
  if (unread[0] && !contents.length) throw unread[0];
  const result = await open(contents, options);
  return { ...result, problems: [...unread, ...result.problems] };
}
