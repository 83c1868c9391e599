import { UnsecuredJWT } from 'jose';
import { createHash, randomUUID } from 'node:crypto';

/** The launch token of a page that was opened with no chart. */
const NO_PATIENT = 'front-desk';

/**
 * A SMART authorization server: real redirects, single-use codes, PKCE, scopes and refresh. Everyone is signed in as
 * `user`. `grant` gives the scopes that are granted, from those that were asked for.
 */
export function authorizationServer(options) {
  const { base, clientId, redirectOrigin, user, patients, tokenSeconds, grant = (scope) => scope } = options;
  const codes = new Map();
  const tokens = new Map();
  const refreshTokens = new Map();
  const refuse = (error) => Response.json({ error }, { status: 400 });

  function authorize(url) {
    const query = Object.fromEntries(url.searchParams);
    const back = URL.canParse(query.redirect_uri) && new URL(query.redirect_uri);
    if (query.client_id !== clientId || back.origin !== redirectOrigin || query.aud?.replace(/\/$/, '') !== base)
      return refuse('unauthorized_client');
    if (query.code_challenge_method !== 'S256') return refuse('invalid_request');
    // The sandbox's launch token is simply the id of the open chart's patient.
    const wantsPatient = query.launch ? query.launch !== NO_PATIENT : query.scope.includes('launch/patient');
    if (wantsPatient && !patients.some(({ id }) => id === query.launch)) return patientPicker(url);
    const code = randomUUID();
    codes.set(code, { ...query, scope: grant(query.scope), patient: wantsPatient ? query.launch : undefined });
    back.search = new URLSearchParams({ code, state: query.state });
    return Response.redirect(back, 302);
  }

  function patientPicker(url) {
    const links = patients.map(
      ({ id, name: [{ given, family }] }) => `<li><a href="?${url.searchParams}&launch=${id}">${given} ${family}</a>`,
    );
    const page = `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
      <title>Sandbox EHR</title><link rel="stylesheet" href="/demo.css"><h1>Sandbox EHR: choose an invented patient</h1><ul>${links.join('')}</ul>`;
    return new Response(page, { headers: { 'content-type': 'text/html' } });
  }

  async function token(request) {
    const form = Object.fromEntries(new URLSearchParams(await request.text()));
    if (form.grant_type === 'refresh_token') {
      const session = refreshTokens.get(form.refresh_token);
      return session && form.client_id === clientId ? Response.json(issue(session)) : refuse('invalid_grant');
    }
    const asked = codes.get(form.code);
    codes.delete(form.code);
    const challenge = createHash('sha256')
      .update(form.code_verifier ?? '')
      .digest('base64url');
    if (asked?.code_challenge !== challenge || asked.redirect_uri !== form.redirect_uri) return refuse('invalid_grant');
    return Response.json(issue(asked));
  }

  function issue({ scope, patient }) {
    const [access_token, refresh_token] = [randomUUID(), scope.includes('online_access') ? randomUUID() : undefined];
    tokens.set(access_token, { scope, expiresAt: Date.now() + tokenSeconds * 1000 });
    if (refresh_token) refreshTokens.set(refresh_token, { scope, patient });
    return {
      access_token,
      refresh_token,
      id_token: new UnsecuredJWT({ fhirUser: `${base}/${user}` }).encode(),
      token_type: 'Bearer',
      expires_in: tokenSeconds,
      scope,
      patient,
      encounter: patient && `visit-of-${patient}`,
    };
  }

  /** The status that a request is refused with, if it is. */
  function denial({ headers }, type, access) {
    const { scope, expiresAt = 0 } = tokens.get(headers.get('authorization')?.replace('Bearer ', '')) ?? {};
    if (expiresAt < Date.now()) return 401;
    const covers = (each) =>
      /^\w+\/(\w+|\*)\.(\w+|\*)$/
        .exec(each)
        ?.slice(1)
        .every((part, at) => ['*', [type, access][at]].includes(part));
    return scope.split(' ').some(covers) ? undefined : 403;
  }

  return {
    tokens,
    refreshTokens,
    issue,
    denial,
    handle(request, path) {
      if (path === '/authorize') return authorize(new URL(request.url));
      if (path === '/token') return token(request);
      if (path !== '/.well-known/smart-configuration') return undefined;
      return Response.json({
        authorization_endpoint: `${base}/authorize`,
        token_endpoint: `${base}/token`,
        code_challenge_methods_supported: ['S256'],
      });
    },
  };
}
