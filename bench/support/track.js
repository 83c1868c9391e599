import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { startStage } from '../../test/support/browser.js';
import { base64url, encrypt, linkText } from '../../test/support/fake-link.js';
import { distFile, filesIn, serve } from '../../test/support/server.js';

export const SLOW_PHONE = { cpu: 4, network: { download: 1_600_000 / 8, upload: 750_000 / 8, latency: 150 } };

// A new window loads parts of Chromium's own interface, which would compete with the page for the processor.
const SETTLING_MS = 1500;

// Resolves just after the next frame has been painted.
const PAINTED = `const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))));`;

/** Script that runs `body` on a page that has been open for a while, and gives the time that it took. */
const afterPause = (body) =>
  `new Promise((done) => setTimeout(done, 3000)).then(async () => { const start = performance.now(); return (await (async () => ${body})()) - start; })`;

const viewerPage = (
  origin,
) => `<script type="module" src="${origin}/shl.js"></script><shl-viewer from-hash></shl-viewer>
  <script>${PAINTED} var finished = new Promise((done) => addEventListener('shl-open', done)).then(painted);</script>`;

// The link comes from a scanner's field, as a handheld scanner types it.
const deskPage = (origin) => `<script type="module" src="${origin}/shl.js"></script>
  <shl-scanner for="v"></shl-scanner><shl-viewer id="v"></shl-viewer>
  <script>${PAINTED} var finished = ${afterPause(`{
    const field = document.querySelector('shl-scanner').shadowRoot.querySelector('[type=text]');
    field.value = location.hash.slice(1);
    field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true, composed: true }));
    await new Promise((done) => addEventListener('shl-open', done));
    return painted();
  }`)};</script>`;

// The least that any reader could do: fetch, decrypt, parse, and write one line.
const floorPage = (run) => `<p></p><script>${PAINTED}
  const bytes = (text) => Uint8Array.fromBase64(text, { alphabet: 'base64url' });
  var finished = ${run(`{
    const link = JSON.parse(new TextDecoder().decode(bytes(location.hash.slice('#shlink:/'.length))));
    const [header, , iv, text, tag] = (await (await fetch(link.url + '?recipient=floor')).text()).split('.');
    const key = await crypto.subtle.importKey('raw', bytes(link.key), 'AES-GCM', false, ['decrypt']);
    const [body, end] = [bytes(text), bytes(tag)];
    const sealed = new Uint8Array(body.length + end.length);
    sealed.set(body);
    sealed.set(end, body.length);
    const plain = await crypto.subtle.decrypt({ name: 'AES-GCM', iv: bytes(iv), additionalData: new TextEncoder().encode(header) }, key, sealed);
    document.querySelector('p').textContent = JSON.parse(new TextDecoder().decode(plain)).resourceType;
    return painted();
  }`)};
</script>`;

/** A page, the package and a link's host on three origins, each sending gzip. `baseline` is another build's `dist`. */
export async function startTrack({ baseline } = {}) {
  const stage = await startStage({ launch: { protocolTimeout: 900_000 } });
  const bodies = new Map();
  const gzipped = (content, type) => ({
    body: gzipSync(content),
    headers: { 'content-type': type, 'content-encoding': 'gzip' },
  });
  async function handle(request) {
    const { pathname } = new URL(request.url);
    if (!bodies.has(pathname)) {
      const inBaseline = /^\/baseline(\/.*)/.exec(pathname)?.[1];
      const file = await (inBaseline ? filesIn(baseline)({ url: cdn.origin + inBaseline }) : distFile(request));
      if (!file.ok) return file;
      bodies.set(pathname, gzipped(Buffer.from(await file.arrayBuffer()), file.headers.get('content-type')));
    }
    const { body, headers } = bodies.get(pathname);
    return new Response(body, { headers });
  }
  const [site, cdn, host] = await Promise.all([serve(handle), serve(handle), serve(handle)]);
  const page = (body) =>
    gzipped(`<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,">${body}`, 'text/html');
  bodies
    .set('/viewer', page(viewerPage(cdn.origin)))
    .set('/floor', page(floorPage((body) => `(async () => ${body})()`)));
  bodies.set('/desk', page(deskPage(cdn.origin))).set('/open-floor', page(floorPage(afterPause)));
  bodies.set('/baseline', page(viewerPage(`${cdn.origin}/baseline`)));

  async function publish(content) {
    const key = crypto.getRandomValues(new Uint8Array(32));
    const path = `/${crypto.randomUUID()}`;
    bodies.set(path, gzipped(await encrypt(content, key), 'application/jose'));
    return linkText({ url: host.origin + path, key: base64url(key), flag: 'U' });
  }

  /** Loads one of those pages with a cold cache. Gives what `then` does, by default the time to the painted record. */
  async function run(name, link, { cpu, network, before } = {}, then = (_, time) => time) {
    const context = await stage.browser.createBrowserContext();
    const tab = await context.newPage();
    await tab.setViewport({ width: 1000, height: 800 });
    await setTimeout(SETTLING_MS);
    if (cpu) await tab.emulateCPUThrottling(cpu);
    if (network) await tab.emulateNetworkConditions(network);
    await before?.(tab);
    await tab.goto(`${site.origin}/${name}#${link}`, { timeout: 0 });
    const outcome = await then(tab, await tab.evaluate('finished'));
    await context.close();
    return outcome;
  }

  async function close() {
    await stage.close();
    for (const server of [site, cdn, host]) server.close();
  }
  return { publish, run, close };
}
