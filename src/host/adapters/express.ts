import { isBytes } from '../../core/base/binary.js';
import type { Host } from '../host.js';
import { exchange, type NodeRequest, type NodeResponse } from './exchange.js';

interface ExpressRequest extends NodeRequest {
  originalUrl: string;
  ip?: string;
  body?: unknown;
}

type Middleware = (request: ExpressRequest, response: NodeResponse, next: (error?: unknown) => void) => void;

/**
 * Answers the host's routes, and passes on every other. Put it before body parsers, whose size limits would apply.
 * @example app.use(expressMiddleware(host));
 */
export function expressMiddleware(host: Host): Middleware {
  return (request, response, next) => {
    const { originalUrl, ip: address } = request;
    // Express takes the path that a middleware is mounted at off `url`.
    const url = [originalUrl, request.url].find((each) => host.handles(each?.split('?')[0] ?? ''));
    if (!url) return next();
    const body = request.readableEnded ? unparsed(request.body) : undefined;
    exchange(host.fetch, request, response, { url, address, body }).catch(next);
  };
}

/** The body again, where a parser has read it already. */
function unparsed(body: unknown): string | Uint8Array {
  return typeof body === 'string' || isBytes(body) ? body : JSON.stringify(body ?? null);
}
