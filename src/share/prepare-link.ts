import * as base64url from 'jose/base64url';
import {
  flagsOf,
  isValidPasscode,
  MAX_PASSCODE_LENGTH,
  MAX_URL_LENGTH,
  randomBytes,
  type NewLink,
} from '../core/link/hosting.js';
import { parseUrl } from '../core/link/policy.js';
import { encodeLink, qrSvg } from '../qr/encode.js';
import { qrPng } from '../qr/png.js';
import type { LinkContent } from './content.js';
import { encryptContent, type ContentOptions } from './encrypt.js';
import { expiryTime, type Expiry } from './expiry.js';
import { refusal } from './problems.js';

export interface LinkOptions extends ContentOptions {
  /** Anyone who sees the link can read it. It is cut to 80 characters, and the host never gets it. */
  label?: string;
  /** Spaces around it do not count, here or when a recipient types it. */
  passcode?: string;
  /** Default: never. */
  expires?: Expiry;
  /** The address of a viewer page, put in front so that a phone's camera opens the link. */
  viewer?: string;
  maxAccesses?: number;
  /** Wrong passcodes allowed over the link's life, where that is to be fewer than the host allows. */
  maxAttempts?: number;
  /** One file, fetched with no manifest. */
  direct?: boolean;
  /** The content may change later, through `updateLink`. */
  longTerm?: boolean;
}

export interface WrittenLink {
  /** It holds the decryption key. Keep it out of logs. */
  link: string;
  label?: string;
  flags: string;
  expiresAt?: Date;
  qr: { svg: string; png: Uint8Array<ArrayBuffer> };
}

/** A link that is checked and encrypted, and lacks only its address. */
export interface PreparedLink {
  upload: NewLink;
  writeFor(url: string): WrittenLink;
}

const MAX_LABEL_LENGTH = 80;

export async function prepareLink(content: LinkContent, options: LinkOptions): Promise<PreparedLink> {
  const { label: fullLabel, passcode, expires, viewer, maxAccesses, maxAttempts, ...modes } = options;
  const { patientShared, direct = patientShared, longTerm, compress, now = Date.now, ...unknown } = modes;
  // A misspelt "expires" or "passcode" must not make a link that is open for ever.
  const [name] = Object.keys(unknown);
  if (name) throw refusal('invalid-option.unknown', { name });
  const expiresAt = expiryTime(expires, now());
  checkTerms(options, expiresAt);

  const label = shortLabel(fullLabel);
  const prefix = viewerPrefix(viewer);
  const flags = flagsOf({ longTerm, passcode, direct });
  const key = base64url.encode(randomBytes(32));
  const exp = expiresAt && expiresAt.getTime() / 1000;
  const textFor = (url: string): string =>
    `${prefix}shlink:/${base64url.encode(JSON.stringify({ url, key, exp, flag: flags || undefined, label }))}`;
  encodeLink(textFor('u'.repeat(MAX_URL_LENGTH))); // Refuses what no QR code holds, before anything is uploaded.

  const files = await encryptContent(content, key, { patientShared, compress, direct, now });
  const expiry = expiresAt?.toISOString();
  return {
    upload: {
      files,
      passcode: passcode?.trim(),
      expiresAt: expiry,
      maxAccesses,
      maxAttempts,
      direct: !!direct,
      longTerm: !!longTerm,
    },
    writeFor(url) {
      if (url.length > MAX_URL_LENGTH) throw refusal('undeliverable.url', { limit: MAX_URL_LENGTH });
      const link = textFor(url);
      const code = encodeLink(link);
      return { link, label, flags, expiresAt, qr: { svg: qrSvg(code), png: qrPng(code) } };
    },
  };
}

function checkTerms(
  { passcode, direct, patientShared, maxAccesses, maxAttempts }: LinkOptions,
  expiresAt?: Date,
): void {
  for (const [name, count] of Object.entries({ maxAccesses, maxAttempts })) {
    if (count !== undefined && !(Number.isSafeInteger(count) && count > 0))
      throw refusal('invalid-option.count', { name });
  }
  if (passcode !== undefined && !isValidPasscode(passcode)) {
    throw refusal('invalid-option.passcode', { limit: MAX_PASSCODE_LENGTH });
  }
  if (patientShared && passcode) throw refusal('not-patient-shared.passcode');
  if (patientShared && !expiresAt) throw refusal('not-patient-shared.expiry');
  if (patientShared && direct === false) throw refusal('not-patient-shared.direct');
  if (direct && passcode) throw refusal('undeliverable.passcode');
}

/** Some readers count UTF-16 units, so the label fits by that count too, and is cut only between whole characters. */
function shortLabel(label: string | undefined = ''): string | undefined {
  if (typeof label !== 'string') throw refusal('invalid-option.text', { name: 'label' });
  if (label.length <= MAX_LABEL_LENGTH) return label || undefined;
  // Firefox has no segmenter before 125, and there only a surrogate pair is kept whole.
  if (!Intl.Segmenter) return label.slice(0, MAX_LABEL_LENGTH).replace(/\p{Surrogate}$/u, '');
  return label.slice(0, new Intl.Segmenter().segment(label).containing(MAX_LABEL_LENGTH)?.index) || undefined;
}

function viewerPrefix(viewer?: string): string {
  if (viewer === undefined) return '';
  const url = parseUrl(viewer);
  if (!url || !/^https?:$/.test(url.protocol) || url.hash) throw refusal('invalid-option.viewer');
  return url.href.replace(/#?$/, '#');
}
