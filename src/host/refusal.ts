import { ShlError } from '../core/base/error.js';

const STATUSES = {
  'invalid-request': 400,
  unauthorized: 401,
  'blocked-url': 403,
  'not-found': 404,
  'method-not-allowed': 405,
  conflict: 409,
  'over-quota': 409,
  'too-large': 413,
  'rate-limited': 429,
  network: 502,
  unavailable: 503,
  timeout: 504,
};

/** An answer that the host means to give. Any other error is a fault, whose details no requester gets. */
export class Refusal extends ShlError {
  readonly status: number;

  constructor(
    code: keyof typeof STATUSES,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(code, message);
    this.status = STATUSES[code];
  }
}

export function isRefusal(error: unknown): error is Refusal {
  // `instanceof` would pass any ShlError, since that class goes by its brand.
  return error instanceof Error && error.constructor === Refusal;
}

export const invalid = (message: string): Refusal => new Refusal('invalid-request', message);

/** One answer for every link that does not open, so that it tells a stranger nothing. */
export const notActive = (): Refusal => new Refusal('not-found', 'This link is not active.');

export const unavailable = (): Refusal =>
  new Refusal('unavailable', 'The host cannot answer just now. Try again.', { 'retry-after': '5' });

export const noSuchRoute = (): Refusal => new Refusal('not-found', 'There is nothing at this address.');

export function wrongMethod(...allowed: string[]): Refusal {
  return new Refusal('method-not-allowed', `Use ${allowed.join(' or ')} here.`, { allow: allowed.join(', ') });
}

export function found<Value>(value?: Value): Value {
  if (value) return value;
  throw new Refusal('not-found', 'This host has no link with that id.');
}
