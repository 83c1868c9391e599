import type { Host } from '../host.js';
import { exchange, type NodeRequest, type NodeResponse } from './exchange.js';

type Route = (
  request: { raw: NodeRequest; ip: string },
  reply: { raw: NodeResponse; hijack(): unknown },
) => Promise<void>;

interface FastifyScope {
  removeAllContentTypeParsers(): void;
  addContentTypeParser(
    type: string,
    parser: (request: unknown, body: unknown, done: (error: null) => void) => void,
  ): void;
  all(path: string, route: Route): unknown;
}

/**
 * The host's routes as a plugin. Its `prefix` is the path of the host's base URL.
 * @example await app.register(fastifyPlugin(host), { prefix: '/shl' });
 */
export function fastifyPlugin(host: Host): (scope: unknown) => Promise<void> {
  return (scope) => {
    const fastify = scope as FastifyScope;
    // In this plugin's scope alone, bodies are left for the host to read under its own limits.
    fastify.removeAllContentTypeParsers();
    fastify.addContentTypeParser('*', (_request, _body, done) => done(null));
    // As a pattern, `/health` gives way to the app's own route of that name instead of clashing with it.
    for (const path of ['/l/*', '/f/*', '/api/links', '/api/links/*', '/relay', '/:route(^health$)']) {
      fastify.all(path, (request, reply) => {
        reply.hijack();
        return exchange(host.fetch, request.raw, reply.raw, { address: request.ip });
      });
    }
    return Promise.resolve();
  };
}
