import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { open, parseLink } from 'shl-elements/core';
import { createHost, memoryStore } from 'shl-elements/host';
import { createLink, manageLinks } from 'shl-elements/share';
import { patient } from '../../demo/records/fhir.js';
import { SHL } from './cli.js';

export const TOKEN = 'test-token';
export const BASE = 'https://links.example.org';

/** A host that is called in this process, with a clock that the test moves. */
export function testHost(options) {
  const clock = { time: Date.now() };
  const now = () => clock.time;
  const settings = { baseUrl: BASE, store: memoryStore(), token: TOKEN, passcodeIterations: 1000, ...options };
  const host = createHost({ purgeInterval: false, now, ...settings });
  const fetch = (url, init) => host.fetch(new Request(url, init), { address: '192.0.2.7' });
  const asUser = (owner) => ({
    server: settings.baseUrl,
    token: TOKEN,
    fetch: (url, init) => fetch(url, { ...init, headers: { ...init.headers, 'shl-owner': owner } }),
  });
  return {
    host,
    asUser,
    as: (owner) => manageLinks(asUser(owner)),
    clock,
    fetch,
    store: settings.store,
    open: (link, more) => open(link, { fetch, now, ...more }),
    ask: (url, fields) => fetch(url, manifestRequest(fields)),
    async share(terms, content = patient) {
      const created = await createLink(content, { host, now, ...terms });
      return { ...created, url: parseLink(created.link).url };
    },
  };
}

export function manifestRequest(fields) {
  const body = JSON.stringify({ recipient: 'Front desk', ...fields });
  return { method: 'POST', headers: { 'content-type': 'application/json' }, body };
}

export const times = (count, action) => Promise.all(Array.from({ length: count }, (_, at) => action(at)));

/** How many of the responses have each status. */
export function tally(responses) {
  const counts = {};
  for (const { status } of responses) counts[status] = (counts[status] ?? 0) + 1;
  return counts;
}

export async function keysIn(store, folder) {
  const keys = [];
  for await (const key of store.list(folder)) keys.push(key);
  return keys;
}

/** The names and contents of every file under a folder. */
export function everythingIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .map((path) => `${path}\n${readFileSync(path)}`)
    .join('\n');
}

/** A `node:http` server on loopback, closed when the test ends. */
export async function listening(t, listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.after(() => server.close().closeAllConnections());
  return { server, origin: `http://127.0.0.1:${server.address().port}` };
}

/** Starts a program that is killed when the test ends, and waits for output that matches `ready`. */
export async function started(t, [program, ...args], ready, env, cwd) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  t.after(() => child.kill('SIGKILL'));
  let output = '';
  const match = await new Promise((resolve, reject) => {
    const hear = (text) => ready.test((output += text)) && resolve(ready.exec(output));
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', hear);
    child.on('error', reject).on('close', () => reject(new Error(`${program} ended: ${output}`)));
  });
  return { child, match, output: () => output };
}

export async function shlServe(t, data, { args = [], token = TOKEN, under = [] } = {}) {
  const command = [...under, process.execPath, SHL, 'serve', '--port', '0', '--data', data, ...args];
  const running = await started(t, command, /Serving on (\S+)\n/, { SHL_TOKEN: token });
  return { ...running, server: running.match[1] };
}
