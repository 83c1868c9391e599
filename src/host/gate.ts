import type { AccessOutcome } from '../core/link/hosting.js';
import { statusOf, type LinkRecord } from './link-record.js';
import type { Records } from './records.js';
import { isPasscode, isSame } from './secrets.js';
import type { Settings } from './settings.js';

export interface Verdict {
  outcome: AccessOutcome;
  link: LinkRecord;
}

interface Knock {
  id: string;
  urlSecret: string;
  passcode?: string;
}

/** The knocks that wait for one link. */
interface Line {
  last: Promise<unknown>;
  /** The passcode that was last let in, so that a burst of right ones is hashed once. */
  accepted?: string;
}

/**
 * Decides who gets in. A passcode's verdict, right or wrong, stands only once a conditional write has found the link
 * still active. So parallel guesses on any number of hosts learn no more than the cap allows, while a host that dies
 * in the middle of a hash costs the patient no attempt.
 */
export class Gate {
  readonly #lines = new Map<string, Line>();

  constructor(
    private readonly records: Records,
    private readonly settings: Settings,
  ) {}

  async admit(link: LinkRecord, knock: Knock): Promise<Verdict | undefined> {
    const status = statusOf(link, this.settings.now());
    if (status !== 'active') return { outcome: status, link };
    if (link.passcode && !knock.passcode) return { outcome: 'passcode-required', link };
    if (!link.passcode && link.remainingAccesses === undefined) return { outcome: 'opened', link };

    // One at a time for each link, so that guesses past the cap are never hashed and writes seldom collide. A fault
    // fails the rest of the line too, or a store that cannot count tries would have every one of them hashed.
    const line = this.#lines.get(knock.id) ?? { last: Promise.resolve() };
    const turn = line.last.then(() => this.#decide(knock, line));
    line.last = turn;
    this.#lines.set(knock.id, line);
    try {
      return await turn;
    } finally {
      if (line.last === turn) this.#lines.delete(knock.id);
    }
  }

  async #decide(knock: Knock, line: Line): Promise<Verdict | undefined> {
    const { id, urlSecret, passcode = '' } = knock;
    const link = await this.records.get(id);
    if (!link) return undefined;
    const status = statusOf(link, this.settings.now());
    if (status !== 'active') return { outcome: status, link };

    const isRight =
      !link.passcode ||
      (line.accepted !== undefined && isSame(passcode, line.accepted)) ||
      (await isPasscode(passcode, urlSecret, link.passcode));
    const verdict = await this.#record(id, isRight);
    if (verdict?.outcome === 'opened') line.accepted = passcode;
    return verdict;
  }

  /** Counts an access or a wrong passcode, unless the link has ended meanwhile. */
  async #record(id: string, isRight: boolean): Promise<Verdict | undefined> {
    const { now, locationLifetime } = this.settings;
    const counter = isRight ? 'remainingAccesses' : 'remainingAttempts';
    let ended: AccessOutcome | undefined;
    const link = await this.records.update(id, (current) => {
      const status = statusOf(current, now());
      ended = status === 'active' ? undefined : status;
      return ended ? undefined : { ...current, [counter]: current[counter] && current[counter] - 1 };
    });
    if (!link) return undefined;
    if (ended) return { outcome: ended, link };
    // The last recipient still has files to fetch.
    if (link[counter] === 0) await this.#purgeAt(now() + (isRight ? locationLifetime * 1000 : 0), id);
    return { outcome: isRight ? 'opened' : 'wrong-passcode', link };
  }

  /** The access has been counted by now, so a failure here must not lose its answer. */
  #purgeAt(time: number, id: string): Promise<void> {
    return this.records.purgeAt(time, id).catch(this.settings.onError);
  }
}
