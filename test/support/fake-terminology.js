// Terminology services that follow the published shapes. Each is a `Request` → `Response` handler, in Node or a browser.
const outcome = (code, diagnostics) => ({
  resourceType: 'OperationOutcome',
  issue: [{ severity: 'error', code, diagnostics }],
});
const part = (name, value) => ({ name, [typeof value === 'boolean' ? 'valueBoolean' : 'valueString']: value });

/**
 * `systems` maps a URI to its codes, each `{ display, designations, ...properties }`. Like HAPI, it says the same of a
 * code that it lacks and of a system that it lacks. `requests` records the calls, and `asked` each code. Of the
 * systems in `stubs` it holds a CodeSystem with no concepts.
 */
export function fakeFhirServer(systems, { batches = true, lookup = true, stubs = [] } = {}) {
  const server = { requests: [], asked: [] };

  function get(path) {
    const { pathname, searchParams: query } = new URL(path, 'http://server/');
    const [system, code] = [query.get(pathname.endsWith('$lookup') ? 'system' : 'url'), query.get('code')];
    if (pathname.endsWith('/CodeSystem')) {
      const content = stubs.includes(system) ? 'not-present' : systems[system] && 'complete';
      const entry = content ? [{ resource: { resourceType: 'CodeSystem', url: system, content } }] : [];
      const entries = query.get('_summary') === 'count' ? {} : { entry };
      return [200, { resourceType: 'Bundle', type: 'searchset', total: entry.length, ...entries }];
    }
    if (pathname.endsWith('$lookup') && !lookup) return [400, outcome('not-supported', 'Unknown operation')];
    server.asked.push(code);
    const { display, designations = [], ...properties } = systems[system]?.[code] ?? {};
    const parameters = (parameter) => [200, { resourceType: 'Parameters', parameter }];
    if (!pathname.endsWith('$lookup'))
      return parameters([part('result', !!display), ...(display ? [part('display', display)] : [])]);
    if (!display) return [404, outcome('not-found', `Unable to find code[${code}] in system[${system}]`)];
    return parameters([
      part('display', display),
      ...designations.map((value) => ({ name: 'designation', part: [part('value', value)] })),
      ...Object.entries(properties).map(([name, value]) => ({
        name: 'property',
        part: [{ name: 'code', valueCode: name }, part('value', value)],
      })),
    ]);
  }

  server.handle = async (request) => {
    server.requests.push(request.method);
    if (request.method === 'GET') {
      const [status, body] = get(request.url);
      return Response.json(body, { status });
    }
    if (!batches) return new Response(null, { status: 405 });
    const entry = (await request.json()).entry.map(({ request: { url } }) => {
      const [status, body] = get(url);
      return status === 200
        ? { resource: body, response: { status: '200 OK' } }
        : { response: { status: `${status}`, outcome: body } };
    });
    return Response.json({ resourceType: 'Bundle', type: 'batch-response', entry });
  };
  server.fetch = (url, init) => server.handle(new Request(url, init));
  return server;
}

/** `kinds` maps `ndc`, `icd10` and so on to their codes' data. It takes the key `secret`, or a token for that secret. */
export function fakeFhirfly(kinds) {
  const service = { batches: [], tokens: 0 };
  service.handle = async (request) => {
    const { pathname, searchParams } = new URL(request.url);
    const refusal = Response.json({ message: 'Unauthorized' }, { status: 401 });
    if (pathname === '/oauth2/token') {
      const isRight = new URLSearchParams(await request.text()).get('client_secret') === 'secret';
      return isRight ? Response.json({ access_token: `token${++service.tokens}`, expires_in: 3600 }) : refusal;
    }
    const { headers } = request;
    if (headers.get('x-api-key') !== 'secret' && headers.get('authorization') !== `Bearer token${service.tokens}`)
      return refusal;
    const [, kind] = /^\/v1\/(\w+)\/_batch$/.exec(pathname);
    const { codes } = await request.json();
    const isShaped = searchParams.get('shape') === (kind === 'snomed' ? null : 'standard');
    if (!isShaped || !codes.length || codes.length > (kind === 'ndc' ? 500 : 100))
      return new Response(null, { status: 400 });
    service.batches.push([kind, codes.length]);
    const results = codes.map((input) => ({
      input,
      status: kinds[kind]?.[input] ? 'ok' : 'not_found',
      data: kinds[kind]?.[input],
    }));
    return Response.json({ count: results.length, results });
  };
  return service;
}
