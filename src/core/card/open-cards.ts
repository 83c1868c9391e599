import { utf8 } from '../base/bytes.js';
import { parseJson } from '../base/json.js';
import { meter, type Budget, type Meter } from '../base/limits.js';
import { asShlError, failure } from '../base/problems.js';
import type { OpenOptions, OpenResult } from '../base/types.js';
import { healthRecord } from '../fhir/health-record.js';
import { jwsOf, signatureOf } from './card-text.js';
import { decodeCard, type DecodedCard } from './decode.js';
import { Documents } from './documents.js';
import { cardFailure } from './problems.js';
import { verifyCard } from './verify.js';

/** What the cards of one call of `open` share, whichever files they are in. */
interface Run {
  documents: Documents;
  inflated: Meter;
  cards: number;
}

const runs = new WeakMap<Budget, Run>();

/** One part for each card: its record, or its problem. `revoked` has the signatures of those that are known to be. */
export function openCards(
  { credentials, revoked = [] }: { credentials: unknown[]; revoked?: readonly unknown[] },
  options: OpenOptions,
  budget: Budget,
): Promise<Partial<OpenResult>[]> {
  const { maxFiles, maxTotalBytes } = budget.limits;
  const run = runs.get(budget) ?? { documents: new Documents(options), inflated: meter(maxTotalBytes), cards: 0 };
  runs.set(budget, run);
  if (!credentials.length) throw cardFailure('invalid-content.empty');
  run.cards += credentials.length;
  if (run.cards > maxFiles) throw failure('too-large.files', { limit: maxFiles });
  return Promise.all(
    credentials.map((credential) =>
      openCard(credential, revoked, options, run).catch((error: unknown) => ({ problems: [asShlError(error)] })),
    ),
  );
}

async function openCard(
  credential: unknown,
  revoked: readonly unknown[],
  options: OpenOptions,
  run: Run,
): Promise<Partial<OpenResult>> {
  const card = await decodeCard(jwsOf(credential), options, run.inflated);
  const { signature, warnings } = await verifyCard(card, options, run.documents);
  if (signature.status !== 'invalid' && revoked.includes(signatureOf(card.jws))) {
    signature.status = 'revoked';
    delete signature.reason;
  }
  return { records: [Object.assign(healthRecord(card.bundle, utf8(bundleAsWritten(card))), { signature })], warnings };
}

/** The bundle's own text within the payload, which keeps `1.50` from becoming `1.5`. */
function bundleAsWritten({ text, bundle }: DecodedCard): string {
  const rewritten = JSON.stringify(bundle);
  const written = objectAt(text, text.indexOf('{', text.indexOf('"fhirBundle"')));
  // The search can be misled, as by a name that is written twice, so what it found must be the bundle that was read.
  return written && JSON.stringify(parseJson(written, Infinity)) === rewritten ? written : rewritten;
}

/** The text of the JSON object that opens at `start`. */
function objectAt(json: string, start: number): string | undefined {
  const rest = json.slice(start);
  let depth = 0;
  let isQuoted = false;
  for (const { 0: token, index } of rest.matchAll(/\\.|["{}]/g)) {
    if (token === '"') isQuoted = !isQuoted;
    if (token === '"' || isQuoted) continue;
    depth += token === '{' ? 1 : -1;
    if (depth === 0) return rest.slice(0, index + 1);
  }
  return undefined;
}
