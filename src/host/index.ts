export type {
  AccessOutcome,
  AuditEntry,
  AuditPage,
  AuditQuery,
  HostedLink,
  LinkManager,
  LinkPage,
  LinkStatus,
} from '../core/link/hosting.js';
export { checkStore, type CheckOptions, type StoreFinding } from './check.js';
export { createHost } from './create-host.js';
export type { FaultContext } from './faults.js';
export type { Connection, Handler, Host } from './host.js';
export type { RateLimit } from './rate-limit.js';
export type { RelayOptions } from './relay.js';
export type { AccessEvent, HostOptions, Quota } from './settings.js';
export type { Store, Stored, StoreDefect } from './store.js';
export { directoryStore, type DirectoryStoreOptions } from './stores/directory.js';
export { memoryStore } from './stores/memory.js';
