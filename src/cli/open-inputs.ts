import { decode } from '../core/base/encoding.js';
import type { ShlError } from '../core/base/error.js';
import { asShlError } from '../core/base/problems.js';
import type { OpenInput, OpenOptions, OpenResult } from '../core/base/types.js';
import { parseLink } from '../core/link/payload.js';
import { open } from '../core/open.js';
import { mergeResults } from '../core/visit/results.js';
import { zipAt } from './argument-input.js';
import { UsageError } from './command.js';
import { textOrCodes } from './scanned-input.js';

/** One result for all INPUT arguments. One that cannot be read is a problem beside the others. */
export async function openInputs(
  inputs: string[],
  options: OpenOptions,
  passcodes: string[] = [],
): Promise<OpenResult> {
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
  const [passcode] = passcodes;
  const result = await (passcodes.length > 1
    ? open(withPasscodes(contents, passcodes), options)
    : open(contents, { ...options, passcode }));
  return mergeResults([{ problems: unread }, result], result);
}

/** Gives each link that needs a passcode the next one. */
function withPasscodes(contents: OpenInput[], passcodes: string[]): OpenInput[] {
  const left = [...passcodes];
  return contents.map((content) => {
    const link = typeof content === 'string' ? content : content instanceof Uint8Array ? decode(content) : '';
    const passcode = needsPasscode(link) ? left.shift() : undefined;
    return passcode ? { link, passcode } : content;
  });
}

function needsPasscode(text: string): boolean {
  try {
    return !/^\s*[<{[]/.test(text) && parseLink(text).flags.includes('P');
  } catch {
    return false; // Opening it says what is wrong.
  }
}
