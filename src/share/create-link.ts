import * as base64url from 'jose/base64url';
import { digestId, randomBytes, type HostedLink } from '../core/link/hosting.js';
import { parseLink } from '../core/link/payload.js';
import { parseUrl } from '../core/link/policy.js';
import type { LinkContent } from './content.js';
import { prepareLink, type LinkOptions, type WrittenLink } from './prepare-link.js';
import { encryptContent, type ContentOptions } from './encrypt.js';
import { refusal } from './problems.js';
import { linksAt, type Target } from './target.js';

export interface CreatedLink extends WrittenLink {
  /** Names the link to its host, to revoke it or read its log. It does not open the link. */
  id: string;
}

export interface StaticLink extends WrittenLink {
  /** What to serve, under `fileName` at the base URL. */
  jwe: string;
  fileName: string;
}

/**
 * Encrypts content here, hands the ciphertext to a host, and returns the link with its QR code.
 * @example const { link, qr } = await createLink(bundle, { server, token, expires: 'appointment' });
 */
export async function createLink(content: LinkContent, options: LinkOptions & Target): Promise<CreatedLink> {
  const { host, server, token, fetch, signal, ...terms } = options ?? {};
  const links = linksAt({ host, server, token, fetch, signal });
  const prepared = await prepareLink(content, terms);
  signal?.throwIfAborted();
  const { id, url } = await links.create(prepared.upload);
  return { id, ...prepared.writeFor(url) };
}

/** A direct link whose one file any static server can hold. Nothing then enforces its expiry or logs its accesses. */
export async function createStaticLink(
  content: LinkContent,
  { baseUrl, ...terms }: LinkOptions & { baseUrl: string },
): Promise<StaticLink> {
  const base = parseUrl(baseUrl);
  if (!base || !/^https?:$/.test(base.protocol) || base.href !== base.origin + base.pathname) {
    throw refusal('invalid-option.server');
  }
  if ((terms.passcode ?? terms.maxAccesses) !== undefined) throw refusal('undeliverable.static');
  const prepared = await prepareLink(content, { ...terms, direct: true });
  const fileName = `${base64url.encode(randomBytes(32))}.jwe`;
  const written = prepared.writeFor(base.href.replace(/\/*$/, `/${fileName}`));
  return { ...written, fileName, jwe: prepared.upload.files[0]?.jwe ?? '' };
}

/**
 * Changes a long-term link's files, under the key that the link holds. Content replaces the file of the same name, or
 * is added. Content without names is `file-1`, `file-2` and so on, as at creation.
 */
export async function updateLink(
  link: string,
  content: LinkContent,
  options: ContentOptions & Target,
): Promise<HostedLink> {
  const { key, flags } = parseLink(link);
  const links = linksAt(options);
  const id = await linkId(link);
  let hosted = await links.get(id);
  for (const file of await encryptContent(content, key, { ...options, direct: flags.includes('U') })) {
    hosted = await links.putFile(id, file);
  }
  return hosted;
}

export function linkId(link: string): Promise<string> {
  return digestId(new URL(parseLink(link).url).pathname.replace(/.*\//, ''));
}
