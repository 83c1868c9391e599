import { errorsFrom, ShlError, warningsFrom } from './error.js';
import { defineWords } from './words.js';

export const errorWords = defineWords('errors', {
  'unrecognized-input': 'This is not a SMART Health Link, a health card or a FHIR record. Check it and try again.',
  'unrecognized-input.empty': 'There is nothing to open. Scan a code, paste a link or choose a file.',
  'unrecognized-input.protocol':
    'This is a {name} code, which is not supported. Ask for a SMART Health Link or Card instead.',
  'unrecognized-input.format':
    'This is a {name} file, and holds no link, health card or record that can be opened here.',
  'unrecognized-input.layout':
    'The scanner types with a different keyboard layout from this computer. Set both to the same one and scan again.',
  'invalid-link': 'This link is incomplete or damaged. Scan it again, or ask for the whole link.',
  'invalid-link.field': 'This link has no usable “{name}”. Ask the sender for a new link.',
  'unsupported-version': 'This link uses version {version} of SMART Health Links, which needs a newer reader.',
  expired: 'This link expired on {time}. Ask the sender for a new one.',
  'passcode-required': 'This link needs a passcode. Ask the person who shared it.',
  'wrong-passcode': 'That passcode is not right. Check it with the person who shared the link.',
  'wrong-passcode.counted': {
    one: 'That passcode is not right. {count} attempt remains.',
    other: 'That passcode is not right. {count} attempts remain.',
  },
  'wrong-passcode.locked': 'That passcode is not right, and no attempts remain. Ask the sender for a new link.',
  'not-found': 'This link is no longer active. It may be expired, revoked or used up. Ask the sender for a new one.',
  'not-opened.review': 'The earlier review is still loading.',
  'not-found.review': 'The earlier review could not be loaded. Check the connection, and choose the patient again.',
  'not-found.request':
    'The record could not be loaded. Check the connection and that you are signed in, and choose it again.',
  'not-found.empty': 'This link holds no files. Ask the sender to share the record again.',
  'rate-limited': '{host} is getting too many requests. Wait a little and try again.',
  'rate-limited.timed': '{host} is getting too many requests. Try again in {seconds} seconds.',
  network:
    '{host} could not be reached. You may be offline, or it may not allow web pages to read it (CORS). Check the connection and try again.',
  'network.reason': 'The connection to {host} failed ({reason}). Check it and try again.',
  'network.status': '{host} answered with an error (HTTP {status}). Try again later.',
  'network.redirects': '{host} redirected too many times. Ask the sender for a new link.',
  'network.code': 'Part of this reader could not be loaded. Check the connection and reload the page.',
  timeout: '{host} stopped answering. Try again.',
  'blocked-url': 'The address is not HTTPS on a public host, so it was not contacted. Ask the sender for a new link.',
  'invalid-manifest': 'The link’s host did not send a valid list of files. Ask the sender for a new link.',
  'decrypt-failed': 'A file could not be decrypted: it was changed, or the key is wrong. Ask for a new link.',
  'decrypt-failed.plain': 'The host sent a file that is not encrypted, so it was refused. Ask for a new link.',
  'decrypt-failed.algorithm': 'A file uses encryption that SMART Health Links do not allow. Ask for a new link.',
  'decrypt-failed.context': 'Decryption needs a secure context. Open this page over HTTPS.',
  'invalid-content': 'A file does not hold the health record that it should. Ask the sender to share it again.',
  'invalid-content.xml': 'A file is XML, but neither FHIR nor CDA. Ask the sender to share it again.',
  'invalid-content.json': 'A file is cut off or is not valid JSON. Ask the sender to share it again.',
  'invalid-content.deflate': 'A file’s compressed data is damaged. Ask the sender to share it again.',
  'invalid-content.encoding':
    'A file is not in the UTF-8 encoding (it may be Windows-1252), so names could be misread. Save it as UTF-8.',
  'not-opened': 'A further code or file was given, and has not been opened.',
  'incomplete-card': 'A health card comes as several QR codes, and not all of them were scanned.',
  unexpected: 'Something went wrong in this software. Try again, and report it if it happens again.',
  'too-large': 'This is over the size limit of {megabytes} MB. Ask the sender to share less at once.',
  'too-large.files': 'This holds more than {limit} files. Ask the sender to share less at once.',
  'too-large.depth': 'A file is nested more than {limit} levels deep. Ask the sender to share it again.',
});

export const warningWords = defineWords('warnings', {
  'unreadable-expiry': 'The link’s expiry date could not be read, and was ignored.',
  'past-expiry': 'This link expired on {time}, but its host still answered.',
  'no-longer-valid': 'The sender has marked this record as no longer valid.',
  'unusual-compression': 'A file was not compressed in the way that it declared. It opened all the same.',
  'several-links': 'The text holds more than one link. Only the first was opened.',
});

export const failure = errorsFrom(errorWords);
export const warning = warningsFrom(warningWords);

/** Keeps a coded error. Any other is a fault of ours or of the platform's, so the sender is not blamed for it. */
export function asShlError(error: unknown): ShlError {
  return error instanceof ShlError ? error : failure('unexpected', undefined, { cause: error });
}

/** Awaits a lazy chunk, with a coded error where it cannot be fetched. */
export function loaded<Module>(chunk: Promise<Module>): Promise<Module> {
  return chunk.catch((cause: unknown) => {
    throw failure('network.code', undefined, { cause });
  });
}
