import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { lookUp } from '../core/base/json.js';

const DIST = new URL('../../', import.meta.url);
const ASSET = /\/(shl\.js|chunks\/\w[\w.-]*)$/;
const TYPES = { '.js': 'text/javascript', '.mjs': 'text/javascript', '.wasm': 'application/wasm' };
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  'connect-src *', // A scanned link may be on any host.
  'img-src blob: data:',
  "frame-ancestors 'none'",
].join('; ');

/** Answers with the viewer page or one of its scripts, and with nothing for any other request. */
export async function viewerPage(request: Request, baseUrl: string, hasRelay: boolean): Promise<Response | undefined> {
  if (request.method !== 'GET' && request.method !== 'HEAD') return undefined;
  const { pathname } = new URL(request.url);
  const mount = new URL(baseUrl).pathname.replace(/\/$/, '');
  const headers = { 'x-content-type-options': 'nosniff', 'referrer-policy': 'no-referrer' };
  if (['', mount].some((start) => [start, `${start}/`, `${start}/viewer`].includes(pathname))) {
    const type = { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': POLICY };
    return new Response(page(mount.replaceAll('&', '&amp;'), hasRelay), { headers: { ...headers, ...type } });
  }
  const name = ASSET.exec(pathname)?.[1];
  const bytes = name && (await readFile(new URL(name, DIST)).catch(() => undefined));
  if (!bytes) return undefined;
  return new Response(bytes, {
    headers: {
      ...headers,
      'content-type': lookUp(TYPES, extname(name)) ?? 'application/octet-stream',
      'cache-control': name === 'shl.js' ? 'no-cache' : 'max-age=31536000, immutable',
    },
  });
}

function page(mount: string, hasRelay: boolean): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark">
<title>SMART Health Link viewer</title>
<link rel="icon" href="data:,">
<script type="module" src="${mount}/shl.js"></script>
<main>
<shl-scanner for="record"></shl-scanner><br>
<shl-viewer id="record" from-hash${hasRelay ? ` relay="${mount}/relay"` : ''}></shl-viewer>
</main>
</html>`;
}
