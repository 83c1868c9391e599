import type { AccessOutcome } from '../core/link/hosting.js';
import { statusOf, type LinkRecord } from './link-record.js';
import { newWriteId, type Records } from './records.js';
import { isPasscode, isSame } from './secrets.js';
import type { Settings } from './settings.js';

export interface Admission {
  outcome: AccessOutcome;
  link: LinkRecord;
  /** The write that took one of the link's accesses, for `refund`. */
  counted?: string;
}

interface AccessRequest {
  id: string;
  urlSecret: string;
  passcode?: string;
}

/** The requests that wait for one link. */
interface Queue {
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
  readonly #queues = new Map<string, Queue>();
  /** By link: accesses that were counted, never answered, and could not be given back yet. */
  readonly #owed = new Map<string, Set<string>>();

  constructor(
    private readonly records: Records,
    private readonly settings: Settings,
  ) {}

  async admit(link: LinkRecord, request: AccessRequest): Promise<Admission | undefined> {
    const status = statusOf(link, this.settings.now());
    if (status !== 'active') return { outcome: status, link };
    if (link.passcode && !request.passcode) return { outcome: 'passcode-required', link };
    if (!link.passcode && link.remainingAccesses === undefined) return { outcome: 'opened', link };

    // One at a time for each link, so that guesses past the cap are never hashed and writes seldom collide. A fault
    // fails the rest of the queue too, or a store that cannot count tries would have every one of them hashed.
    const queue = this.#queues.get(request.id) ?? { last: Promise.resolve() };
    const turn = queue.last.then(() => this.#decide(request, queue));
    queue.last = turn;
    this.#queues.set(request.id, queue);
    try {
      return await turn;
    } finally {
      if (queue.last === turn) this.#queues.delete(request.id);
    }
  }

  /** Gives back an access that nobody got. Where the store is still failing, that waits for the next request or purge. */
  async refund(id: string, counted: string): Promise<void> {
    this.#owed.set(id, (this.#owed.get(id) ?? new Set<string>()).add(counted));
    await this.settleRefunds(id).catch((error: unknown) => this.settings.report(error, 'refund'));
  }

  async settleRefunds(id: string): Promise<void> {
    const owed = this.#owed.get(id);
    if (!owed) return;
    const settled = [...owed];
    // It writes even where it finds nothing to give back, so that a count that is still on its way fails.
    await this.records.update(id, (link) => {
      const { writes = [], remainingAccesses } = link;
      if (remainingAccesses === undefined) return undefined;
      const others = writes.filter((write) => !settled.includes(write));
      return { ...link, writes: others, remainingAccesses: remainingAccesses + writes.length - others.length };
    });
    for (const counted of settled) owed.delete(counted);
    if (!owed.size && this.#owed.get(id) === owed) this.#owed.delete(id);
  }

  async settleAllRefunds(): Promise<void> {
    for (const id of [...this.#owed.keys()]) {
      await this.settleRefunds(id).catch((error: unknown) => this.settings.report(error, 'refund'));
    }
  }

  async #decide(request: AccessRequest, queue: Queue): Promise<Admission | undefined> {
    const { id, urlSecret, passcode = '' } = request;
    const link = await this.records.get(id);
    if (!link) return undefined;
    const status = statusOf(link, this.settings.now());
    if (status !== 'active') return { outcome: status, link };

    const isRight =
      !link.passcode ||
      (queue.accepted !== undefined && isSame(passcode, queue.accepted)) ||
      (await isPasscode(passcode, urlSecret, link.passcode));
    const writeId = newWriteId();
    const counted = isRight && link.remainingAccesses !== undefined ? writeId : undefined;
    try {
      const admission = await this.#count(id, isRight, writeId);
      if (admission?.outcome !== 'opened') return admission;
      queue.accepted = passcode;
      return { ...admission, counted };
    } catch (error) {
      // A write that failed may have gone through all the same. A wrong guess goes through the same steps, with
      // nothing to give back, or the difference would be a verdict that was never counted.
      if (link.remainingAccesses !== undefined) await this.refund(id, counted ?? newWriteId());
      throw error;
    }
  }

  /** Counts an access or a wrong passcode, unless the link has ended meanwhile. */
  async #count(id: string, isRight: boolean, writeId: string): Promise<Admission | undefined> {
    const { now, locationLifetime } = this.settings;
    const counter = isRight ? 'remainingAccesses' : 'remainingAttempts';
    let ended: AccessOutcome | undefined;
    const change = async (link: LinkRecord): Promise<LinkRecord | undefined> => {
      const status = statusOf(link, now());
      ended = status === 'active' ? undefined : status;
      if (ended) return undefined;
      // The last recipient still has files to fetch.
      const time = now() + (isRight ? locationLifetime * 1000 : 0);
      // Right or wrong, the same calls are made, so that a failing store tells a guesser nothing.
      if (link.remainingAccesses === 1 || link.remainingAttempts === 1) await this.records.schedulePurge({ time, id });
      const filesUntil = isRight && link.remainingAccesses === 1 ? time : undefined;
      return { ...link, filesUntil, [counter]: link[counter] && link[counter] - 1 };
    };
    const link = await this.records.update(id, change, writeId);
    return link && { outcome: ended ?? (isRight ? 'opened' : 'wrong-passcode'), link };
  }
}
