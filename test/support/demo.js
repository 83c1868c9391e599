import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { started } from './host.js';

/** The demo's server, with a folder of its own unless it is given one. */
export async function startDemo(t, folder = mkdtempSync(join(tmpdir(), 'shl-demo-'))) {
  const env = { PORT: '0', DATA: folder };
  const { child, match } = await started(t, [process.execPath, 'demo/server.js'], /http\S+(?=\n)/, env);
  return { demo: match[0], folder, child };
}
