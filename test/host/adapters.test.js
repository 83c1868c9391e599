import express from 'express';
import Fastify from 'fastify';
import assert from 'node:assert/strict';
import { connect } from 'node:net';
import { test } from 'node:test';
import { open, parseLink } from 'shl-elements/core';
import { expressMiddleware } from 'shl-elements/host/express';
import { fastifyPlugin } from 'shl-elements/host/fastify';
import { lambdaHandler } from 'shl-elements/host/lambda';
import { nodeListener } from 'shl-elements/host/node';
import { createLink, manageLinks } from 'shl-elements/share';
import { patient } from '../../demo/records/fhir.js';
import { listening, manifestRequest, testHost, TOKEN } from '../support/host.js';

const viaLambda =
  (eventOf) =>
  (host) =>
  async (address, { method = 'GET', headers, body } = {}) => {
    const result = await lambdaHandler(host)(eventOf(new URL(address), method, headers, body));
    return new Response(result.body || null, { status: result.statusCode, headers: result.headers });
  };

/** Each one attaches a host to the server, or returns a `fetch` that reaches it another way. */
const ADAPTERS = {
  'node:http': (host, server) => void server.on('request', nodeListener(host)),
  Express: (host, server) => void server.on('request', express().use(expressMiddleware(host))),
  'Express, mounted after a body parser': (host, server) =>
    void server.on(
      'request',
      express()
        .use(express.json({ limit: '9mb' }))
        .use('/shl', expressMiddleware(host)),
    ),
  async Fastify(host, server) {
    const app = Fastify({ serverFactory: (listener) => server.on('request', listener) });
    await app.register(fastifyPlugin(host), { prefix: '/shl' });
    await app.ready();
  },
  'Lambda, payload format 2.0': viaLambda((url, method, headers, body) => ({
    version: '2.0',
    rawPath: `/prod${url.pathname}`,
    rawQueryString: url.search.slice(1),
    headers,
    body: body && Buffer.from(body).toString('base64'),
    isBase64Encoded: !!body,
    requestContext: { stage: 'prod', http: { method, sourceIp: '127.0.0.1' } },
  })),
  'Lambda, payload format 1.0': viaLambda((url, httpMethod, headers = null, body = null) => ({
    path: url.pathname,
    httpMethod,
    queryStringParameters: url.search ? Object.fromEntries(url.searchParams) : null,
    headers,
    body,
    isBase64Encoded: false,
    requestContext: { stage: 'prod', identity: { sourceIp: '127.0.0.1' } },
  })),
};

for (const [name, attach] of Object.entries(ADAPTERS)) {
  test(`a link’s whole life through ${name}`, async (t) => {
    const { server, origin } = await listening(t);
    const events = [];
    const { host } = testHost({ baseUrl: `${origin}/shl`, onAccess: (event) => events.push(event) });
    const fetch = (await attach(host, server)) ?? globalThis.fetch;
    const target = { server: `${origin}/shl`, token: TOKEN, fetch };
    const reading = { fetch, allowLocal: true, recipient: 'Clínica & Co + 1' };
    const large = { ...patient, id: 'x'.repeat(1_100_000) };

    const { id, link } = await createLink(large, { ...target, passcode: 'heron' });
    const { url } = parseLink(link);
    const preflight = await fetch(url, {
      method: 'OPTIONS',
      headers: { origin, 'access-control-request-method': 'POST' },
    });
    assert.equal(preflight.status, 204);
    assert.match(preflight.headers.get('access-control-allow-headers'), /content-type/);
    await assert.rejects(open(link, { ...reading, passcode: 'egret' }), { remainingAttempts: 9 });
    assert.deepEqual((await open(link, { ...reading, passcode: 'heron' })).records[0].fhir, large);
    const direct = await createLink(patient, { ...target, direct: true });
    assert.deepEqual((await open(direct.link, reading)).records[0].fhir, patient);
    assert.deepEqual([events[2].recipient, events[2].address], [reading.recipient, '127.0.0.1']);
    assert.equal((await fetch(url, manifestRequest({ recipient: 'x'.repeat(500_000) }))).status, 413);

    await manageLinks(target).delete(id);
    const { status, headers } = await fetch(url, manifestRequest());
    const names = ['access-control-allow-origin', 'access-control-expose-headers', 'cache-control'];
    assert.deepEqual([status, ...names.map((name) => headers.get(name))], [404, '*', 'Retry-After', 'no-store']);
  });
}

/** Sends a body until the server hangs up, and resolves to the status that it answered with. */
function sendEndlessly(url, authorization = '') {
  const { port, pathname } = new URL(url);
  const headers = `host: x\r\nauthorization: ${authorization}\r\ncontent-type: application/json\r\ntransfer-encoding: chunked`;
  const chunk = Buffer.from(`10000\r\n${' '.repeat(0x10000)}\r\n`);
  const socket = connect(port, '127.0.0.1');
  const send = () => socket.write(chunk, (error) => error || setImmediate(send));
  socket.write(`POST ${pathname} HTTP/1.1\r\n${headers}\r\n\r\n`, send);
  let answer = '';
  socket.on('data', (text) => (answer += text)).on('error', () => undefined);
  return new Promise((resolve) => socket.on('close', () => resolve(Number(answer.split(' ')[1]))));
}

for (const name of ['node:http', 'Express', 'Fastify']) {
  test(`a body without end is refused and cut off through ${name}`, { timeout: 30_000 }, async (t) => {
    const { server, origin } = await listening(t);
    const base = `${origin}/shl`;
    const { host, share } = testHost({ baseUrl: base, relay: true, maxLinkBytes: 100_000 });
    await ADAPTERS[name](host, server);
    assert.equal(await sendEndlessly((await share()).url), 413);
    assert.equal(await sendEndlessly(`${base}/relay`), 413);
    assert.equal(await sendEndlessly(`${base}/api/links`, `Bearer ${TOKEN}`), 413);
    assert.equal(await sendEndlessly(`${base}/api/links`), 401);
  });
}

test('Express and Fastify keep their own routes and body parsing', async (t) => {
  const { host } = testHost();
  const app = express().use(expressMiddleware(host), express.json());
  const { origin } = await listening(
    t,
    app.post('/api/echo', (request, response) => response.json(request.body)),
  );
  assert.deepEqual(await (await fetch(`${origin}/api/echo`, manifestRequest())).json(), { recipient: 'Front desk' });
  const fastify = Fastify()
    .register(fastifyPlugin(host))
    .post('/api/echo', async ({ body }) => body);
  assert.deepEqual((await fastify.inject({ url: '/api/echo', ...manifestRequest() })).json(), {
    recipient: 'Front desk',
  });
});
