import { fromUtf8 } from '../core/base/bytes.js';
import { stringOf, type JsonObject } from '../core/base/json.js';
import { FHIR_JSON } from '../core/base/media-type.js';
import { digestId, type AccessOutcome } from '../core/link/hosting.js';
import type { AuditLog } from './audit-log.js';
import { Gate } from './gate.js';
import { ciphertext, json, jsonBody, type Reply } from './http.js';
import { inBatches } from './layout.js';
import { instant, servesFiles, statusOf, type LinkRecord } from './link-record.js';
import type { Records } from './records.js';
import { invalid, notActive, wrongMethod } from './refusal.js';
import type { Settings } from './settings.js';
import { issueTicket, redeemTicket } from './tickets.js';

interface Asked {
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
  readonly #gate: Gate;

  constructor(
    private readonly records: Records,
    private readonly log: AuditLog,
    private readonly settings: Settings,
  ) {
    this.#gate = new Gate(records, settings);
  }

  async link(request: Request, url: URL, urlSecret: string, address?: string): Promise<Reply> {
    const id = await digestId(urlSecret);
    const link = await this.records.get(id);
    if (!link) throw notActive();
    const method = link.direct ? 'GET' : 'POST';
    if (request.method !== method) {
      throw statusOf(link, this.settings.now()) === 'active' ? wrongMethod(method) : notActive();
    }
    const asked = askedIn(
      link.direct ? { recipient: url.searchParams.get('recipient') } : await jsonBody(request, MAX_REQUEST_BYTES),
    );
    const verdict = await this.#gate.admit(link, { id, urlSecret, passcode: asked.passcode });
    if (!verdict) throw notActive();
    const { outcome } = verdict;
    const reply = outcome === 'opened' ? await this.#content(id, verdict.link, asked) : undefined;

    const entry = { time: instant(this.settings.now()), recipient: asked.recipient, outcome };
    await this.settings.onAccess?.({
      id,
      ...entry,
      address,
      userAgent: request.headers.get('user-agent') ?? undefined,
    });
    await this.log.add(id, entry);
    return reply ?? denial(outcome, verdict.link);
  }

  async file(request: Request, ticket: string): Promise<Reply> {
    if (request.method !== 'GET') throw wrongMethod('GET');
    const bytes = await redeemTicket(ticket, this.records, this.settings.now());
    if (!bytes) throw notActive();
    return ciphertext(bytes);
  }

  async #content(id: string, link: LinkRecord, asked: Asked): Promise<Reply> {
    const headers = link.longTerm ? { 'retry-after': `${this.settings.pollInterval}` } : undefined;
    if (link.direct) {
      const bytes = await this.records.ciphertext(id, link.files[0]?.blob ?? '');
      if (bytes) return ciphertext(bytes, headers);
    } else {
      const files = await this.#manifestFiles(id, link, asked.embeddedLengthMax);
      if (files.every(Boolean)) return json({ files }, 200, headers);
    }
    // A file has gone since the record was read: it was replaced, or the link has ended.
    const latest = await this.records.get(id);
    if (!latest || !servesFiles(latest, this.settings.now())) throw notActive();
    if (JSON.stringify(latest.files) === JSON.stringify(link.files)) throw new Error(`Link ${id} has lost a file.`);
    return this.#content(id, latest, asked);
  }

  #manifestFiles(id: string, link: LinkRecord, embeddedLengthMax: number): Promise<(object | undefined)[]> {
    const { baseUrl, now, locationLifetime } = this.settings;
    let room = MAX_EMBEDDED;
    return inBatches(link.files, async ({ contentType, blob, length, updatedAt }) => {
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
      const bytes = await this.records.ciphertext(id, blob);
      return bytes && { ...file, embedded: fromUtf8(bytes) };
    });
  }
}

function askedIn(fields: JsonObject): Asked {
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
