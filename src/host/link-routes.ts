import { decode } from '../core/base/encoding.js';
import { stringOf, type JsonObject } from '../core/base/json.js';
import { FHIR_JSON } from '../core/base/media-type.js';
import { digestId, type AccessOutcome, type AuditEntry } from '../core/link/hosting.js';
import type { AuditLog } from './audit-log.js';
import type { Gate } from './gate.js';
import { ciphertext, json, jsonBody, type PlainRequest, type Reply } from './http.js';
import { inBatches } from './layout.js';
import { instant, servesFiles, statusOf, type LinkRecord } from './link-record.js';
import type { Records } from './records.js';
import { invalid, notActive, wrongMethod } from './refusal.js';
import type { Settings } from './settings.js';
import { issueTicket, redeemTicket } from './tickets.js';

interface ManifestRequest {
  recipient: string;
  passcode?: string;
  embeddedLengthMax: number;
}

const MAX_REQUEST_BYTES = 16_384;
/** As much of a recipient's name as is kept, in whole code points. */
const RECIPIENT = /^.{1,256}/su;
/** What one manifest embeds in all. Beyond it files go by location, which keeps a manifest within AWS Lambda's limit. */
const MAX_EMBEDDED = 4 * 2 ** 20;

/** What recipients call: manifests, direct files and locations. */
export class LinkRoutes {
  constructor(
    private readonly records: Records,
    private readonly gate: Gate,
    private readonly log: AuditLog,
    private readonly settings: Settings,
  ) {}

  async link(request: PlainRequest, urlSecret: string): Promise<Reply> {
    const id = await digestId(urlSecret);
    await this.gate.settleRefunds(id);
    const link = await this.records.get(id);
    if (!link) throw notActive();
    const method = link.direct ? 'GET' : 'POST';
    if (request.method !== method) {
      throw statusOf(link, this.settings.now()) === 'active' ? wrongMethod(method) : notActive();
    }
    const asked = manifestRequest(
      link.direct
        ? { recipient: new URLSearchParams(request.search).get('recipient') }
        : await jsonBody(request.body, MAX_REQUEST_BYTES),
    );
    const admission = await this.gate.admit(link, { id, urlSecret, passcode: asked.passcode });
    if (!admission) throw notActive();
    const { outcome } = admission;
    try {
      const reply = outcome === 'opened' ? await this.#content(id, admission.link, asked) : undefined;
      await this.#log(id, { time: instant(this.settings.now()), recipient: asked.recipient, outcome }, request);
      return reply ?? denial(outcome, admission.link);
    } catch (error) {
      // Nobody got the record, so a one-time link must still have its one time.
      if (admission.counted) await this.gate.refund(id, admission.counted);
      throw error;
    }
  }

  async file(request: PlainRequest, ticket: string): Promise<Reply> {
    if (request.method !== 'GET') throw wrongMethod('GET');
    const bytes = await redeemTicket(ticket, this.records, this.settings.now());
    if (!bytes) throw notActive();
    return ciphertext(bytes);
  }

  async #log(id: string, entry: AuditEntry, request: PlainRequest): Promise<void> {
    await this.settings.onAccess?.({ id, ...entry, address: request.address, userAgent: request.header('user-agent') });
    await this.log.add(id, entry);
  }

  async #content(id: string, link: LinkRecord, asked: ManifestRequest): Promise<Reply> {
    const { now, pollInterval } = this.settings;
    const headers = link.longTerm ? { 'retry-after': `${pollInterval}` } : undefined;
    if (link.direct) {
      const [file] = link.files;
      const bytes = file && (await this.records.ciphertext(id, file, now()));
      if (bytes) return ciphertext(bytes, headers);
    } else {
      const files = await this.#manifestFiles(id, link, asked.embeddedLengthMax);
      if (files.every(Boolean)) return json({ files }, 200, headers);
    }
    // A file has gone since the record was read: it was replaced, or the link has ended.
    const latest = await this.records.get(id);
    if (!latest?.files.length || !servesFiles(latest, now())) throw notActive();
    return this.#content(id, latest, asked);
  }

  #manifestFiles(id: string, link: LinkRecord, embeddedLengthMax: number): Promise<(object | undefined)[]> {
    const { baseUrl, now, locationLifetime } = this.settings;
    let room = MAX_EMBEDDED;
    return inBatches(link.files, async (stored) => {
      const { contentType, blob, length, updatedAt } = stored;
      const file = {
        contentType,
        lastUpdated: instant(updatedAt),
        status: link.longTerm ? 'can-change' : 'finalized',
        fhirVersion: contentType === FHIR_JSON ? '4.0.1' : undefined,
      };
      if (length > Math.min(room, embeddedLengthMax)) {
        return {
          ...file,
          location: `${baseUrl}/f/${await issueTicket(id, link, blob, now() + locationLifetime * 1000)}`,
        };
      }
      room -= length;
      const bytes = await this.records.ciphertext(id, stored, now());
      return bytes && { ...file, embedded: decode(bytes) };
    });
  }
}

function manifestRequest(fields: JsonObject): ManifestRequest {
  const recipient = RECIPIENT.exec(stringOf(fields.recipient) ?? '')?.[0];
  const passcode = fields.passcode ?? undefined;
  const embeddedLengthMax = fields.embeddedLengthMax ?? Infinity;
  if (!recipient) throw invalid('Say who is asking, in “recipient”.');
  if (passcode !== undefined && typeof passcode !== 'string') throw invalid('“passcode” must be a string.');
  if (typeof embeddedLengthMax !== 'number' || embeddedLengthMax < 0) {
    throw invalid('“embeddedLengthMax” must be a number, and not negative.');
  }
  return { recipient, passcode, embeddedLengthMax };
}

function denial(outcome: AccessOutcome, { remainingAttempts }: LinkRecord): Reply {
  if (outcome === 'wrong-passcode' || outcome === 'passcode-required') return json({ remainingAttempts }, 401);
  throw notActive();
}
