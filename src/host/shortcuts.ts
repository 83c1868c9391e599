import type { PlainRequest, Reply } from './http.js';

/** Answers a request for a link or a file, and gives nothing for any other path. */
type Shortcut = (pathname: string, request: PlainRequest) => Promise<Reply> | undefined;

/**
 * By a host's `fetch`: a way in that needs no `Request` or `Response`, which in Node cost more than all the rest of an
 * answer. A `fetch` that someone has wrapped is not found here, so their wrapper always runs.
 */
export const shortcuts = new WeakMap<object, Shortcut>();
