// What the commands that talk to a host share.
import { ShlError } from '../core/base/error.js';
import { isLinkId, type LinkManager } from '../core/link/hosting.js';
import { mentionsLink } from '../core/link/payload.js';
import { linkId } from '../share/create-link.js';
import { manageLinks, type ServerOptions } from '../share/remote-links.js';
import { single, UsageError } from './command.js';

export function environmentToken(): string | undefined {
  return process.env.SHL_TOKEN?.trim() || undefined;
}

export function serverFrom(server: string | undefined): ServerOptions {
  if (!server || !/^https?:\/\/[^/]/i.test(server))
    throw new UsageError('Give the host’s http(s) address with --server.');
  return { server, token: environmentToken() };
}

/** The link that an ID argument names, and its host. The link itself will do as an ID. */
export async function linkFrom(positionals: string[], server?: string): Promise<{ id: string; links: LinkManager }> {
  const given = single(positionals, 'ID').trim();
  const links = manageLinks(serverFrom(server));
  if (mentionsLink(given)) return { id: await linkId(given), links };
  if (!isLinkId(given)) throw new ShlError('not-found', 'No link has that ID. An ID is 32 hexadecimal digits.');
  return { id: given, links };
}
