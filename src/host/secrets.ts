import * as base64url from 'jose/base64url';
import { utf8 } from '../core/base/bytes.js';
import { randomBytes } from '../core/link/hosting.js';
import { queueHash } from './hash-queue.js';

export interface PasscodeHash {
  algorithm: 'PBKDF2-SHA-256';
  iterations: number;
  salt: string;
  hash: string;
}

/** 256 bits, as 43 characters. */
export function newSecret(): string {
  return base64url.encode(randomBytes(32));
}

export async function hashPasscode(passcode: string, urlSecret: string, iterations: number): Promise<PasscodeHash> {
  const salt = newSecret();
  return {
    algorithm: 'PBKDF2-SHA-256',
    iterations,
    salt,
    hash: await derive(passcode.trim(), salt + urlSecret, iterations),
  };
}

export async function isPasscode(guess: string, urlSecret: string, stored: PasscodeHash): Promise<boolean> {
  // Older stores hold hashes of passcodes with their spaces.
  for (const spelling of new Set([guess.trim(), guess])) {
    if (isSame(await derive(spelling, stored.salt + urlSecret, stored.iterations), stored.hash)) return true;
  }
  return false;
}

/** The salt includes the secret in the link's URL, which is not stored: a stolen store cannot be searched for a PIN. */
async function derive(passcode: string, salt: string, iterations: number): Promise<string> {
  // Keyboards differ in how they compose an accented letter.
  const key = await crypto.subtle.importKey('raw', utf8(passcode.normalize()), 'PBKDF2', false, ['deriveBits']);
  const algorithm = { name: 'PBKDF2', hash: 'SHA-256', salt: utf8(salt), iterations };
  const bits = await queueHash(iterations, () => crypto.subtle.deriveBits(algorithm, key, 256));
  return base64url.encode(new Uint8Array(bits));
}

export async function sign(text: string, secret: string): Promise<string> {
  const key = await crypto.subtle.importKey('raw', utf8(secret), { name: 'HMAC', hash: 'SHA-256' }, false, ['sign']);
  return base64url.encode(new Uint8Array(await crypto.subtle.sign('HMAC', key, utf8(text))));
}

/** Takes the same time wherever two texts differ. */
export function isSame(given: string, expected: string): boolean {
  let difference = given.length ^ expected.length;
  for (let at = 0; at < given.length; at++) difference |= given.charCodeAt(at) ^ expected.charCodeAt(at);
  return difference === 0;
}
