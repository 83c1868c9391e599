import type { ByteStream } from '../base/bytes.js';
import type { Meter } from '../base/limits.js';

export type HeaderReader = Pick<Headers, 'get'>;

export interface Outgoing extends RequestInit {
  method: string;
  headers?: Record<string, string>;
  body?: string;
  signal?: AbortSignal;
}

export interface Incoming extends Partial<Pick<Response, 'redirected' | 'url'>> {
  status: number;
  headers: HeaderReader;
  body: ByteStream | null;
  /** Counts the bytes of a compressed answer before they are inflated, where those can be seen. */
  countEncoded?(count: Meter): void;
}

/** As much of `fetch` as a request needs. */
export type Transport = (url: string, outgoing: Outgoing) => Promise<Incoming>;
