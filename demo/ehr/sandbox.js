import { reference } from '../records/fhir.js';
import { nurse, patients, seed } from './charts.js';
import { startEngine } from './engine.js';
import { authorizationServer } from './oauth.js';
import { capabilityStatement, RULES } from './rules.js';

const PAGE_SIZE = 2;
const user = reference(nurse).reference;

const answer = (body, status = 200, headers = {}) =>
  Response.json(body, { status, headers: { 'content-type': 'application/fhir+json', ...headers } });
const refusal = (status, issue) =>
  answer({ resourceType: 'OperationOutcome', issue: [{ severity: 'error', code: 'invalid', ...issue }] }, status);
const searchset = (resources) => ({
  resourceType: 'Bundle',
  type: 'searchset',
  entry: resources.map((resource) => ({ resource })),
});

/**
 * An EHR under `base`, for an app on `redirectOrigin`, that holds strictly to the rules of one dialect. Gives a handler,
 * the authorization server, the store, and every resource that was `created`, as it was sent. `acceptHeld` is the
 * clinician who accepts the entries that wait for one.
 */
export function sandboxEhr({ base, redirectOrigin, link, dialect = 'us-core', grant }) {
  const rules = RULES[dialect];
  const auth = authorizationServer({ base, redirectOrigin, clientId: 'demo', user, patients, grant, ...rules });
  const created = [];
  const held = new Set();
  let starting;
  const engine = () => (starting ??= startEngine(seed(link)));

  async function find(type, query) {
    const { resource, status } = await (await engine()).get(`/${type}?${query}&_count=1000`);
    if (status !== 200) return undefined;
    return (resource.entry ?? []).map((entry) => entry.resource).filter(({ id }) => !held.has(id));
  }

  async function search(type, query) {
    const names = [...query.keys()].filter((name) => name !== '_offset' && name !== '_revinclude').sort();
    const isTaken = rules.searches
      ? rules.searches[type]?.includes(names.join(' '))
      : type === 'Patient' || !rules.refusesSearchBy?.some((name) => query.has(name));
    const offset = Number(query.get('_offset'));
    const found = isTaken && (await find(type, new URLSearchParams(names.map((name) => [name, query.get(name)]))));
    if (!found) return refusal(400, { diagnostics: 'Unsupported search' });
    query.set('_offset', offset + PAGE_SIZE);
    const matches = found.slice(offset, offset + PAGE_SIZE);
    const targets = query.get('_revinclude') === 'Provenance:target' ? matches : [];
    const included = await Promise.all(targets.map(({ id }) => find('Provenance', `target=${type}/${id}`)));
    const page = searchset([...matches, ...included.flat()]);
    const next = { relation: 'next', url: `${base}/${type}?${query}` };
    return answer(found.length > offset + PAGE_SIZE ? { ...page, link: [next] } : page);
  }

  async function match({ parameter }) {
    const { resource: wanted } = parameter.find(({ name }) => name === 'resource');
    const onlyCertain = parameter.find(({ name }) => name === 'onlyCertainMatches')?.valueBoolean === true;
    if (rules.onlyCertainMatches && !onlyCertain) return refusal(400, { expression: ['onlyCertainMatches'] });
    const query = new URLSearchParams({ birthdate: wanted.birthDate, family: wanted.name[0].family });
    const found = await find('Patient', query);
    return onlyCertain && found.length > 1
      ? refusal(400, { diagnostics: 'No certain match' })
      : answer(searchset(found));
  }

  async function create(type, resource, condition) {
    const { repository, faultsOf } = await engine();
    if (!rules.creates[type]) return new Response(null, { status: 403 });
    const faults = faultsOf(resource);
    if (faults) return answer(faults, 400);
    const [field] = Object.entries(rules.creates[type]).find(([, holds]) => !holds(resource, { user })) ?? [];
    if (field) return refusal(422, { diagnostics: 'Not accepted', expression: [`${type}.${field}`] });
    const [existing] = rules.conditionalCreate && condition ? await find(type, condition) : [];
    if (existing) return answer(existing);
    if (rules.refusesKnownAllergy && type === 'AllergyIntolerance') {
      const known = await find(type, `patient=${resource.patient.reference}`);
      if (known.some(({ code }) => code.text === resource.code.text)) {
        return refusal(400, { details: { coding: [{ code: '59141' }], text: 'Duplicate record' } });
      }
    }
    const stored = await repository.createResource(rules.keep(resource));
    created.push({ ...resource, id: stored.id });
    if (rules.isHeld?.(stored)) held.add(stored.id);
    const headers = { location: `${type}/${stored.id}`, 'access-control-expose-headers': 'location' };
    return rules.answersWithoutBody ? new Response(null, { status: 201, headers }) : answer(stored, 201, headers);
  }

  async function fhir(request, path) {
    const [, type, id] = path.split('/');
    if (type === 'metadata') return answer(capabilityStatement(rules));
    const isCreate = request.method === 'POST' && !id;
    const denial = auth.denial(request, type, isCreate ? 'write' : 'read');
    if (denial) return new Response(null, { status: denial });
    if (isCreate) return create(type, await request.json(), request.headers.get('if-none-exist'));
    if (id === '$match' && rules.hasMatch) return match(await request.json());
    if (request.method !== 'GET') return new Response(null, { status: 405 });
    if (!id) return search(type, new URL(request.url).searchParams);
    if (held.has(id)) return refusal(404, { code: 'not-found' });
    const { resource, status } = await (await engine()).get(path);
    return answer(resource, status);
  }

  function handle(request) {
    if (!request.url.startsWith(`${base}/`)) return undefined;
    const [path] = request.url.slice(base.length).split('?');
    return auth.handle(request, path) ?? fhir(request, path);
  }
  return { handle, auth, created, acceptHeld: () => held.clear(), store: async () => (await engine()).repository };
}
