import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { lookUp } from '../core/base/json.js';

const DIST = new URL('../../', import.meta.url);
/** No segment begins with a dot, so none leads out of the folder. */
const ASSET = /\/(shl\.js(?:\.map)?|chunks(?:\/\w[\w.-]*)+)$/;
const TYPES = { '.js': 'text/javascript', '.mjs': 'text/javascript', '.wasm': 'application/wasm' };
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "worker-src 'self' blob:",
  'connect-src *', // A scanned link may be on any host.
  'img-src blob: data:',
  'font-src blob: data:', // Those inside a PDF
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** Nothing is opened before the reader has given a name, since opening is what the sender's log records. */
const SCRIPT = `const form = document.querySelector('form');
const main = document.querySelector('main');
const field = form.elements.recipient;
form.addEventListener('submit', (event) => {
  event.preventDefault();
  const name = field.value.trim();
  if (!name) return field.focus();
  const elements = document.querySelector('template').content.cloneNode(true);
  elements.querySelector('shl-viewer').setAttribute('recipient', name);
  main.replaceChildren(elements);
  document.querySelector('bdi').textContent = name;
  form.hidden = true;
  document.querySelector('header').hidden = false;
  document.querySelector('header').focus();
});
document.querySelector('header button').addEventListener('click', () => {
  main.replaceChildren();
  form.hidden = false;
  document.querySelector('header').hidden = true;
  field.select();
});
form.querySelector('button').disabled = false;
`;

const STYLE = `body { max-width: 64rem; margin: 1rem auto; padding: 0 0.75rem; font: 1rem/1.4 system-ui, sans-serif; }
form:not([hidden]) { display: grid; gap: 0.5rem; max-width: 26rem; margin: 12vh auto; }
h1, p { margin: 0; }
input, button { min-width: 0; padding: 0.4rem 0.7rem; font: inherit; }
header { margin-bottom: 0.75rem; outline: none; overflow-wrap: anywhere; }
main { display: grid; grid-template-columns: minmax(0, 1fr); gap: 1rem; }
@media print { header { display: none; } }
`;

const OWN_FILES = { '/viewer.js': [SCRIPT, 'text/javascript'], '/viewer.css': [STYLE, 'text/css'] } as const;

/** Answers with the viewer page or one of its files, and with nothing for any other request. */
export async function viewerPage(request: Request, baseUrl: string, hasRelay: boolean): Promise<Response | undefined> {
  if (request.method !== 'GET' && request.method !== 'HEAD') return undefined;
  const { pathname } = new URL(request.url);
  const mount = new URL(baseUrl).pathname.replace(/\/$/, '');
  // A proxy in front may have taken the mount path off.
  const paths = pathname.startsWith(mount) ? [pathname.slice(mount.length), pathname] : [pathname];
  if (paths.some((path) => ['', '/', '/viewer'].includes(path))) {
    const body = page(mount.replaceAll('&', '&amp;'), hasRelay);
    return file(body, 'text/html; charset=utf-8', { 'content-security-policy': POLICY });
  }
  const own = paths.map((path) => lookUp<readonly [string, string]>(OWN_FILES, path)).find(Boolean);
  if (own) return file(...own);
  const name = ASSET.exec(pathname)?.[1];
  const bytes = name && (await readFile(new URL(name, DIST)).catch(() => undefined));
  if (!bytes) return undefined;
  // Only the files straight in `chunks` have a name that changes with their content.
  const caching = /^chunks\/[^/]+$/.test(name) ? { 'cache-control': 'max-age=31536000, immutable' } : undefined;
  return file(bytes, lookUp(TYPES, extname(name)) ?? 'application/octet-stream', caching);
}

function file(body: BodyInit, type: string, headers?: Record<string, string>): Response {
  const always = { 'x-content-type-options': 'nosniff', 'referrer-policy': 'no-referrer', 'cache-control': 'no-cache' };
  return new Response(body, { headers: { ...always, 'content-type': type, ...headers } });
}

function page(mount: string, hasRelay: boolean): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark">
<title>SMART Health Link viewer</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${mount}/viewer.css">
<script type="module" src="${mount}/viewer.js"></script>
<script type="module" src="${mount}/shl.js"></script>
<header tabindex="-1" hidden>Reading as <b><bdi></bdi></b> <button>Change</button></header>
<form>
<h1>Who is reading?</h1>
<label for="recipient">Your name or organization</label>
<input id="recipient" name="recipient" autocomplete="name" maxlength="256" aria-describedby="why" required autofocus>
<p id="why">The person who shared the record will see this name.</p>
<button disabled>Continue</button>
</form>
<main></main>
<template>
<shl-scanner for="record"></shl-scanner>
<shl-viewer id="record" from-hash${hasRelay ? ` relay="${mount}/relay"` : ''}></shl-viewer>
</template>
</html>`;
}
