import { loaded } from '../core/base/problems.js';
import { parseUrl } from '../core/link/policy.js';
import type { SmartClient } from './fhir-api.js';
import { ehrFailure } from './problems.js';
import { handBack, SignInWindow } from './sign-in-window.js';

export interface Registration {
  clientId?: string;
  scope?: string;
  /** The FHIR base URLs that may launch the page, or be signed in to. */
  issuers: string[];
  redirectUri?: string;
}

const DEFAULT_SCOPE = [
  'openid fhirUser online_access user/Practitioner.read user/Organization.read',
  'patient/Patient.read patient/Encounter.read patient/Binary.read patient/Medication.read',
  ...[
    'DocumentReference',
    'Provenance',
    'Condition',
    'AllergyIntolerance',
    'Immunization',
    'MedicationRequest',
    'MedicationStatement',
  ].map((type) => `patient/${type}.read patient/${type}.write`),
].join(' ');

/**
 * Takes the next step of a SMART launch, going by the page's address. Resolves to a client once signed in, to
 * `leaving` while the page goes to the EHR's sign-in, and to nothing where no launch is under way.
 */
export async function continueLaunch(registration: Registration): Promise<SmartClient | 'leaving' | undefined> {
  const query = new URLSearchParams(location.search);
  // fhirclient would take `fhirServiceUrl` as a server that needs no sign-in.
  const issuer = query.get('iss') ?? query.get('fhirServiceUrl');
  const isReturning = query.has('state') && (query.has('code') || query.has('error'));
  if (isReturning && handBack(query)) return 'leaving';
  if (issuer && !isReturning) return signIn(issuer, registration).then(() => 'leaving');
  if (!isReturning && !hasSession()) return undefined;
  const smart = await smartApi();
  const client = (await smart.ready().catch(() => {
    if (isReturning) throw ehrFailure('launch-failed');
  })) as SmartClient | undefined;
  if (client) checkIssuer(client.state.serverUrl, registration);
  return client;
}

/** Sends the page to the EHR's sign-in, with PKCE. */
export async function signIn(iss: string, registration: Registration): Promise<void> {
  await authorize(iss, registration);
}

/** Signs in from a second window, so that this one keeps its record. Resolves to nothing where the user closes it. */
export async function signInAgain(iss: string, registration: Registration): Promise<SmartClient | undefined> {
  const popup = new SignInWindow();
  const { stateKey } = popup;
  // An EHR's launch can be used only once, so this is a standalone one.
  const scope = registration.scope?.replace(/(?<!\S)launch(?!\S)/, 'launch/patient');
  try {
    const code = await popup.codeFrom(
      String(await authorize(iss, { ...registration, scope }, { stateKey, noRedirect: true })),
    );
    if (!code) return undefined;
    return (await (await smartApi()).ready({ code, stateKey }).catch((cause: unknown) => {
      throw ehrFailure('launch-failed', undefined, { cause });
    })) as SmartClient;
  } finally {
    popup.close();
  }
}

async function authorize(iss: string, registration: Registration, more?: object): Promise<unknown> {
  const { clientId, scope, redirectUri = location.origin + location.pathname } = registration;
  const query = new URLSearchParams(location.search);
  // What the address says wins inside fhirclient, so all of it must be allowed.
  for (const issuer of [iss, ...query.getAll('iss'), ...query.getAll('fhirServiceUrl')])
    checkIssuer(issuer, registration);
  if (!clientId) throw ehrFailure('launch-failed.setup');
  const context = query.has('launch') ? 'launch' : 'launch/patient';
  const smart = await smartApi();
  const options = {
    iss,
    clientId,
    redirectUri,
    scope: scope ?? `${context} ${DEFAULT_SCOPE}`,
    pkceMode: 'required',
    completeInTarget: true,
    ...more,
  };
  return smart.authorize(options).catch((cause: Error) => {
    throw ehrFailure(/PKCE/.test(cause.message) ? 'launch-failed.pkce' : 'launch-failed', undefined, { cause });
  });
}

function checkIssuer(issuer: string, { issuers }: Registration): void {
  const normal = (url: string, base?: string): string | undefined => parseUrl(url, base)?.href.replace(/\/+$/, '');
  const asked = normal(issuer);
  if (!asked || !issuers.some((allowed) => normal(allowed, location.href) === asked)) {
    throw ehrFailure('issuer-not-allowed', { host: parseUrl(issuer)?.host ?? '?' });
  }
}

/** fhirclient keeps its session for the tab, so that a reload stays signed in. */
function hasSession(): boolean {
  try {
    return 'SMART_KEY' in sessionStorage;
  } catch {
    return false; // A sandboxed frame has no storage.
  }
}

async function smartApi(): Promise<ReturnType<import('fhirclient:browser').BrowserAdapter['getSmartApi']>> {
  const { BrowserAdapter } = await loaded(import('fhirclient:browser'));
  return new BrowserAdapter({ refreshTokenWithClientId: true }).getSmartApi();
}
