// A ticket is what a file's location ends in. It is signed rather than stored, so any host can honour it.
import { randomId } from '../core/link/hosting.js';
import { servesFiles, type LinkRecord } from './link-record.js';
import type { Records } from './records.js';
import { isSame, sign } from './secrets.js';

export async function issueTicket(id: string, link: LinkRecord, blob: string, until: number): Promise<string> {
  const terms = `${id}-${blob}-${Math.floor(until)}-${randomId()}`;
  return `${terms}-${await sign(terms, link.ticketSecret)}`;
}

/** The ciphertext that a ticket is for, while both it and its link last. */
export async function redeemTicket(ticket: string, records: Records, now: number): Promise<Uint8Array | undefined> {
  const [, terms = '', id = '', blob = '', until, signature = ''] =
    /^((\w+)-(\w+)-(\d+)-\w+?)-(.{43})$/.exec(ticket) ?? [];
  const link = Number(until) > now ? await records.get(id) : undefined;
  if (!link || !isSame(signature, await sign(terms, link.ticketSecret))) return undefined;
  const file = servesFiles(link, now) ? link.files.find((each) => each.blob === blob) : undefined;
  return file && records.ciphertext(id, file, now);
}
