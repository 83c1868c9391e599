import { hostOver, type Host } from './host.js';
import type { HostOptions } from './settings.js';
import { directoryStore } from './stores/directory.js';

/**
 * A host for SMART Health Links. It sees only ciphertext, and keeps all its state in the store.
 * @example const host = createHost({ baseUrl: 'https://links.example.org', token: process.env.SHL_TOKEN });
 */
export function createHost(options: HostOptions): Host {
  return hostOver(() => directoryStore('shl-data'), options);
}
