export * from '../core/card/issue/index.js';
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
export type { AttachedFile } from './attachment.js';
export type { LinkContent, NamedContent, Shareable } from './content.js';
export { createLink, createStaticLink, updateLink, type CreatedLink, type StaticLink } from './create-link.js';
export type { LinkOptions } from './prepare-link.js';
export type { ContentOptions } from './encrypt.js';
export type { Expiry, ExpiryPreset } from './expiry.js';
export { manageLinks, type ServerOptions } from './remote-links.js';
export { SummaryBuilder, type SummaryOptions, type SummaryProfile } from './summary/builder.js';
export type * from './summary/inputs.js';
export type { NoneKnownTopic } from './summary/none-known.js';
export type { Target } from './target.js';
