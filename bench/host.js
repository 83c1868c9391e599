// Manifest requests a second over loopback, beside a bare node:http server that sends the same bytes.
// Then: how long a plain request takes while other clients open passcode links.
// Usage: node bench/host.js [links to store, default 100000]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { Agent, createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { createHost, directoryStore, memoryStore } from 'shl-elements/host';
import { nodeListener } from 'shl-elements/host/node';
import { createStaticLink } from 'shl-elements/share';
import { patient } from '../demo/records/fhir.js';
import { median, ms, ratio } from './support/measure.js';

const CONNECTIONS = 32;
const ROUNDS = 5;
const WARM_UP = 3000;
const ROUND_MS = 1500;
const FEW = 1000;
const PASSCODE_CLIENTS = 12;
const TIMED_MS = 4000;
const options = { baseUrl: 'https://links.example.org', rateLimit: false, purgeInterval: false };
const parallel = (work) => Promise.all(Array.from({ length: CONNECTIONS }, work));

/** Stores links, and gives the paths of a thousand from all over the store. */
async function fill(store, count, passcode) {
  const { jwe } = await createStaticLink(patient, { baseUrl: options.baseUrl });
  const { links } = createHost({ ...options, store });
  const files = [{ name: 'file-1', contentType: 'application/fhir+json', jwe }];
  const paths = [];
  let left = count;
  await parallel(async () => {
    while (left-- > 0) paths.push(new URL((await links.create({ files, passcode })).url).pathname);
  });
  return paths.filter((_, at) => at % Math.ceil(count / FEW) === 0);
}

async function serve({ body, folder, count }) {
  const bare = (incoming, outgoing) =>
    incoming.resume().on('end', () => outgoing.writeHead(200, { 'content-type': 'application/json' }).end(body));
  const store = folder ? directoryStore(folder) : memoryStore();
  const paths = body ? ['/'] : await fill(folder ? directoryStore(folder, { flush: false }) : store, count);
  const guarded = folder && count === FEW ? await fill(store, PASSCODE_CLIENTS, 'heron') : [];
  const server = createServer(body ? bare : nodeListener(createHost({ ...options, store }))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  process.on('message', () => process.send(process.cpuUsage())).on('disconnect', () => process.exit());
  process.send({ port: server.address().port, paths, guarded });
}

async function start(name, settings) {
  const child = fork(import.meta.filename, ['serve', JSON.stringify(settings)]);
  const [{ port, paths, guarded }] = await once(child, 'message');
  const agent = new Agent({ keepAlive: true });
  let at = 0;
  async function ask(path = paths[at++ % paths.length], passcode = undefined) {
    const call = request({ host: '127.0.0.1', port, agent, method: 'POST', path });
    const [response] = await once(call.end(JSON.stringify({ recipient: 'Front desk', passcode })), 'response');
    if (response.statusCode !== 200) throw new Error(`${name} answered ${response.statusCode}`);
    return text(response);
  }
  return { name, child, agent, ask, guarded, rounds: [] };
}

async function measure({ child, agent, ask }) {
  const cpu = async () => {
    child.send('cpu');
    const [{ user, system }] = await once(child, 'message');
    return user + system;
  };
  const [before, began] = [await cpu(), performance.now()];
  let answered = 0;
  await parallel(async () => {
    for (; performance.now() - began < ROUND_MS; answered++) await ask();
  });
  agent.destroy();
  return { rate: (1000 * answered) / (performance.now() - began), cost: ((await cpu()) - before) / answered };
}

/** The median milliseconds of one plain request after another, beside a client for each of the `guarded` links. */
async function latency({ ask }, guarded) {
  const end = performance.now() + TIMED_MS;
  const clients = guarded.map(async (path) => {
    while (performance.now() < end) await ask(path, 'heron');
  });
  const times = [];
  for (let began; (began = performance.now()) < end; times.push(performance.now() - began)) await ask();
  await Promise.all(clients);
  return median(times);
}

async function compare(many) {
  const root = mkdtempSync(join(tmpdir(), 'shl-bench-'));
  const servers = [];
  try {
    for (const kind of ['memory', 'directory']) {
      for (const count of [FEW, many]) {
        const folder = kind === 'directory' ? join(root, `${servers.length}`) : undefined;
        servers.push(await start(`${kind}, ${count} links`, { folder, count }));
      }
    }
    servers.unshift(await start('bare node:http', { body: await servers[0].ask() }));
    for (const { ask, agent } of servers) {
      let left = WARM_UP;
      await parallel(async () => {
        while (left-- > 0) await ask();
      });
      agent.destroy();
    }
    // Rounds alternate, so that a busy spell on the machine falls on every server alike.
    for (let round = 0; round < ROUNDS; round++)
      for (const server of servers) server.rounds.push(await measure(server));
    const typical = ({ rounds }, field) => Math.round(median(rounds.map((round) => round[field])));
    const row = (server) => ({
      'requests/s': typical(server, 'rate'),
      'server CPU µs each': typical(server, 'cost'),
      'of bare': ratio(typical(server, 'cost'), typical(servers[0], 'cost')),
    });
    console.table(Object.fromEntries(servers.map((server) => [server.name, row(server)])));

    const server = servers.find(({ guarded }) => guarded.length);
    const [alone, beside] = [await latency(server, []), await latency(server, server.guarded)];
    console.log(`A plain request: ${ms(alone)} alone, ${ms(beside)} beside passcodes (${ratio(beside, alone)})`);
  } finally {
    for (const { child } of servers) child.kill();
    rmSync(root, { recursive: true, force: true });
  }
}

if (process.argv[2] === 'serve') await serve(JSON.parse(process.argv[3]));
else await compare(Number(process.argv[2] ?? 100_000));
