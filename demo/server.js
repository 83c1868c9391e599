import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { createHost, memoryStore } from 'shl-elements/host';
import { nodeListener } from 'shl-elements/host/node';
import { createLink } from 'shl-elements/share';
import { backend } from './backend.js';
import { ehr } from './ehr/part.js';
import { files } from './files.js';
import { issuers } from './issuer.js';
import { careSummary } from './records/care-summary.js';
import { summary } from './records/summary.js';
import { samples } from './samples.js';

/** A part takes `{ origin, host, folder }` and gives a handler, which answers a `Request` or returns nothing to pass it on. */
const PARTS = [
  json('/samples.json', sampleLinks),
  json('/summary.json', () => summary),
  xml('/care-summary.xml', careSummary),
  issuers,
  backend,
  ehr,
  files('public'),
  // As a CDN would, so that the Playground's snippet works in a page on any origin.
  files('../dist', { 'access-control-allow-origin': '*' }),
];

const server = createServer().listen(Number(process.env.PORT || 0), '127.0.0.1');
await once(server, 'listening');
const origin = `http://127.0.0.1:${server.address().port}`;
// A real app looks up the signed-in patient in `authorize`. Here, everyone on this machine is the same one.
const host = createHost({ baseUrl: `${origin}/shl`, store: memoryStore(), maxAttempts: 100, authorize: () => 'demo' });
const folder = process.env.DATA || fileURLToPath(new URL('../.cache/demo-visits', import.meta.url));
const handlers = await Promise.all(PARTS.map((part) => part({ origin, host, folder })));

async function handle(received, connection) {
  const { pathname, search } = new URL(received.url);
  if (pathname.startsWith('/shl/')) return host.fetch(received, connection);
  const request = new Request(origin + pathname + search, received);
  for (const handler of handlers) {
    const response = await handler(request);
    if (response) return response;
  }
  return new Response('Not found', { status: 404 });
}

function json(path, make) {
  return (demo) => {
    let value;
    return async ({ url }) => new URL(url).pathname === path && Response.json(await (value ??= make(demo)));
  };
}

function xml(path, text) {
  const headers = { 'content-type': 'application/xml' };
  return () => (request) => new URL(request.url).pathname === path && new Response(text, { headers });
}

function sampleLinks(demo) {
  return Promise.all(
    samples.map(async ({ content, hint, ...options }) => {
      const shared = typeof content === 'function' ? await content(demo) : content;
      const { link, label } = await createLink(shared, { host: demo.host, ...options });
      return { link, label, hint };
    }),
  );
}

server.on('request', nodeListener({ fetch: handle }));
console.log(`The demo is at ${origin}/`);
