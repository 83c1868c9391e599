import type { HealthRecord, Signature, SignatureStatus } from '../base/types.js';
import { ENGLISH, type Language } from '../base/words.js';
import { parseUrl } from '../link/policy.js';
import { verdictWords } from './words.js';

const DAY = 86_400_000;

/** What is known of a record's origin, in words. The screen, the terminal and the PDF all show this. */
export interface Verdict {
  /** Only a trusted card is `good`. */
  tone: 'good' | 'caution' | 'alert' | 'quiet';
  /** A word or two, for a list of records or a stamp on each part of one. */
  label: string;
  headline: string;
  explanation: string;
  facts: { label: string; text: string }[];
  /** The card is invalid or revoked, and its content must be marked wherever it is shown. */
  isRejected: boolean;
}

export interface VerdictOptions {
  language?: Language;
  /** The clock, for the age of a snapshot. Default: `Date.now`. */
  now?: () => number;
  /** The records that came with this one. Beside a card, an unsigned record says that it is unsigned. */
  among?: readonly Pick<HealthRecord, 'signature'>[];
}

const TONES: Record<SignatureStatus, Verdict['tone']> = {
  trusted: 'good',
  'unknown-issuer': 'caution',
  unchecked: 'caution',
  expired: 'caution',
  invalid: 'alert',
  revoked: 'alert',
};

/** Every verdict on a record: that on its signature, then that on its app. Most records have neither. */
export function verdictsOf(record: HealthRecord, options: VerdictOptions = {}): Verdict[] {
  return [describeSignature(record, options), describeAttestation(record, options)].filter((verdict) => !!verdict);
}

export function describeSignature(
  { signature }: Pick<HealthRecord, 'signature'>,
  { language = ENGLISH, now = Date.now, among = [] }: VerdictOptions = {},
): Verdict | undefined {
  const t = verdictWords.in(language);
  if (!signature) return among.some((other) => other.signature) ? remark(t('unsigned'), t('why.unsigned')) : undefined;
  const { status, reason, issuedAt, expiresAt, snapshot } = signature;
  const day = (date?: Date): string | undefined => date && dayText(date, language);
  const issuer = signature.issuerName ?? addressOf(signature.issuer);
  const copiedAt = snapshot?.retrievedAt;
  const sentences = [
    status === 'trusted' && `${t('why.trusted')} ${t('why.holder')}`,
    status === 'revoked' && t('why.revoked', { issuer }),
    status === 'expired' && t('why.expired', { date: day(expiresAt) }),
    reason ? t(`why.${reason}`, { issuer, date: day(issuedAt) }) : status === 'expired' && t('why.signed', { issuer }),
    snapshot &&
      status !== 'revoked' &&
      (copiedAt
        ? t('snapshot', { date: day(copiedAt), count: Math.max(0, Math.floor((now() - copiedAt.getTime()) / DAY)) })
        : t('snapshot.undated')),
  ];
  const facts = [
    { label: t(isSigned(signature) ? 'issuer' : 'claimedIssuer'), text: asciiUrl(signature.issuer) },
    { label: t('issued'), text: day(issuedAt) },
    { label: t('expires'), text: day(expiresAt) },
  ];
  return {
    tone: TONES[status],
    label: t(`label.${status}`),
    headline: t(status, { issuer }),
    explanation: sentences.filter(Boolean).join(' '),
    facts: facts.filter((fact): fact is Verdict['facts'][number] => !!fact.text),
    isRejected: TONES[status] === 'alert',
  };
}

export function dayText(date: Date, { tag }: Language): string {
  return date.toLocaleDateString(tag, { dateStyle: 'medium', calendar: 'gregory' });
}

function describeAttestation(
  { attestation }: HealthRecord,
  { language = ENGLISH }: VerdictOptions,
): Verdict | undefined {
  if (!attestation) return undefined;
  const t = verdictWords.in(language);
  return attestation.status === 'verified'
    ? remark(t('madeWith', { app: attestation.name ?? addressOf(attestation.app) }), t('why.madeWith'))
    : remark(t('unconfirmedApp'), t('why.unconfirmedApp'));
}

function remark(headline: string, explanation: string): Verdict {
  return { tone: 'quiet', label: headline, headline, explanation, facts: [], isRejected: false };
}

function isSigned({ status, reason }: Signature): boolean {
  return status !== 'invalid' && reason !== 'keys-unavailable' && reason !== 'insecure-page';
}

/** Whoever makes a card chooses its address. Only the host, in ASCII, goes into a sentence of ours. */
function addressOf(url: string): string {
  return parseUrl(url)?.host ?? '';
}

function asciiUrl(url: string): string | undefined {
  return parseUrl(url)?.href.replace(/\/$/, '');
}

export function verdictText({ headline, explanation, facts }: Verdict): string {
  const lines = [headline, explanation, ...facts.map(({ label, text }) => `${label}: ${text}`)];
  return lines.map((line) => line.replace(/\s+/g, ' ')).join('\n  ');
}
