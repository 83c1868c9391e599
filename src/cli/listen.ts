import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ShlError } from '../core/base/error.js';
import { nodeListener } from '../host/adapters/node.js';
import { createHost } from '../host/create-host.js';
import { faultLine, type FaultContext } from '../host/faults.js';
import type { Handler, Host } from '../host/host.js';
import type { HostOptions } from '../host/settings.js';
import { tell } from './terminal.js';
import { viewerPage } from './viewer-page.js';

const SHUTDOWN_GRACE = 3000;

export function logFault(error: unknown, context: FaultContext): void {
  tell(faultLine(error, context));
}

/** Serves a host and the viewer page until the process is told to stop. */
export async function listen(
  port: number,
  address: string,
  options: Partial<HostOptions>,
): Promise<{ host: Host; origin: string; baseUrl: string }> {
  // The default backlog of 511 would drop connections from a burst that the rate limit allows.
  const server = createServer().listen({ port, host: address, backlog: 4096 });
  await once(server, 'listening').catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === 'EADDRINUSE' ? 'it is in use. Choose another with --port' : cause.code;
    throw new ShlError('unavailable', `Cannot listen on port ${port} of ${address}: ${reason}.`, { cause });
  });
  const name = ['0.0.0.0', '::'].includes(address) ? '127.0.0.1' : address.includes(':') ? `[${address}]` : address;
  const origin = `http://${name}:${(server.address() as AddressInfo).port}`;
  const baseUrl = options.baseUrl ?? origin;
  try {
    const host = createHost({ onError: logFault, ...options, baseUrl });
    const fetch: Handler = async (request, connection) =>
      (await viewerPage(request, baseUrl, !!options.relay)) ?? host.fetch(request, connection);
    const [toHost, toPage] = [nodeListener(host), nodeListener({ fetch })];
    server.on('request', (request, response) => {
      const listener = host.handles(request.url?.split('?')[0] ?? '') ? toHost : toPage;
      listener(request, response);
    });
    for (const signal of ['SIGINT', 'SIGTERM']) {
      process.once(signal, () => {
        server.close();
        setTimeout(() => server.closeAllConnections(), SHUTDOWN_GRACE).unref();
      });
    }
    return { host, origin, baseUrl };
  } catch (error) {
    server.close();
    throw error;
  }
}
