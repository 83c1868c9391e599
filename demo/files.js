import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.pdf': 'application/pdf',
};

/** A part of the demo that serves a folder. `/share` finds `share.html`. */
export const files = (folder, headers) => () => async (request) => {
  const { pathname } = new URL(request.url);
  const path = pathname.endsWith('/') ? `${pathname}index.html` : extname(pathname) ? pathname : `${pathname}.html`;
  const bytes = await readFile(new URL(`${folder}${path}`, import.meta.url)).catch(() => undefined);
  return (
    bytes &&
    new Response(bytes, { headers: { ...headers, 'content-type': TYPES[extname(path)] ?? 'application/octet-stream' } })
  );
};
