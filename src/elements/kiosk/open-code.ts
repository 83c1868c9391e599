import { isObject } from '../../core/base/json.js';
import { asShlError } from '../../core/base/problems.js';
import type { OpenInput, OpenOptions, OpenResult } from '../../core/base/types.js';
import { pause } from '../../core/link/answer.js';
import { parseLink } from '../../core/link/payload.js';
import { open } from '../../core/open.js';
import { isLoadFailure } from '../base/lazy-body.js';

const CLOCK_TIMEOUT_MS = 3000;
/** The most that a clock is out by where only its time zone is wrong. */
const LIKELY_CLOCK_ERROR_MS = 26 * 3_600_000;

/** `open`, for a machine that nobody looks after: its clock may be wrong, and nobody will reload it. */
export async function openCode(input: OpenInput | OpenInput[], options: OpenOptions): Promise<OpenResult> {
  try {
    return await open(input, options);
  } catch (thrown) {
    const error = asShlError(thrown);
    // A link is found expired before any request, so no passcode is sent twice.
    if (error.code === 'expired') return open(input, { ...options, ...(await secondOpinion(input)) });
    if (!isLoadFailure(error) || (isObject(input) && 'passcode' in input)) throw error;
    await pause(1, options.signal);
    return open(input, options);
  }
}

/**
 * Another judge of a link's expiry. The link's host is only the last resort, since one that serves plain files
 * answers for an expired link too.
 */
async function secondOpinion(input: OpenInput | OpenInput[]): Promise<OpenOptions> {
  const offset = await serverClockOffset();
  if (offset !== undefined) return { now: () => Date.now() + offset };
  const link = isObject(input) && 'link' in input ? input.link : input;
  const expiresAt = typeof link === 'string' ? parseLink(link).expiresAt : undefined;
  return { ignoreExpiry: !!expiresAt && Date.now() - expiresAt.getTime() < LIKELY_CLOCK_ERROR_MS };
}

/** How far the page's own server is ahead of this machine, in milliseconds, where it says. */
async function serverClockOffset(): Promise<number | undefined> {
  const signal = AbortSignal.timeout(CLOCK_TIMEOUT_MS);
  const answer = await fetch(location.href, { method: 'HEAD', cache: 'no-store', signal }).catch(() => undefined);
  const age = 1000 * Number(answer?.headers.get('age') ?? 0);
  const offset = Date.parse(answer?.headers.get('date') ?? '') + age - Date.now();
  return Number.isNaN(offset) ? undefined : offset;
}
