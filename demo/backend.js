import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deserializeResult, reconcileRecords, serializeResult, ShlError } from 'shl-elements/core';

const ROUTE = /^\/visits\/([\da-f-]{36})$/;
const MAX_BYTES = 100 * 2 ** 20;
const PRIVATE = { 'cache-control': 'no-store' };

/**
 * A clinic's backend, which keeps each visit as a file in `folder`. A real one signs its callers in and uses a database.
 *
 * - `PUT /visits/ID` stores `{ result, review, form, typed }`. The page gives the id, so that a retry is stored once.
 * - `GET /visits/ID` gives the result, checked again, for a viewer.
 * - `GET /queue` gives the people who have come, with their visits, their latest review, how much of it is left,
 *   and what was typed for them.
 */
export async function backend({ origin, folder }) {
  const options = {
    trust: [`${origin}/issuers.json`],
    // The demo's issuers are on this machine, so it asks them and nobody else. A real backend sets neither of these.
    allowLocal: true,
    fetch: (url, init) => (new URL(url).origin === origin ? fetch(url, init) : Promise.reject(new Error('Not ours'))),
  };
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const visits = new Map();
  for (const name of (await readdir(folder)).filter((file) => file.endsWith('.json'))) {
    const visit = JSON.parse(await readFile(join(folder, name), 'utf8'));
    visits.set(visit.id, { ...visit, opened: await deserializeResult(visit.result, options) });
  }

  async function store(id, request) {
    const text = await textOf(request);
    if (text === undefined) return refusal(413, 'too-large', 'This visit is too large to store.');
    const { result, review, form, typed } = JSON.parse(text) ?? {};
    const opened = await deserializeResult(result, options);
    if (!opened.files.length) return refusal(422, 'invalid-content', 'This result holds no files.');
    // This throws for a review that is damaged, or is about somebody else.
    reconcileRecords(opened.records, { review });
    const digest = digestOf(text);
    if (visits.has(id) && visits.get(id).digest !== digest)
      return refusal(409, 'conflict', 'Another visit has this id.');
    // Serialized again, it remembers the cards that were found to be revoked here.
    const visit = { id, at: new Date().toISOString(), digest, result: serializeResult(opened), review, form, typed };
    const draft = join(folder, `${crypto.randomUUID()}.draft`);
    await writeFile(draft, JSON.stringify(visit), { flush: true });
    await rename(draft, join(folder, `${id}.json`));
    visits.set(id, { ...visit, opened });
    return Response.json({ id });
  }

  async function route(request) {
    const { pathname } = new URL(request.url);
    if (pathname === '/queue') return Response.json(queueOf([...visits.values()]), { headers: PRIVATE });
    const [, id] = ROUTE.exec(pathname) ?? [];
    if (!id) return undefined;
    if (request.method === 'PUT') return store(id, request);
    if (request.method !== 'GET') return new Response(null, { status: 405, headers: { allow: 'GET, PUT' } });
    if (!visits.has(id)) return refusal(404, 'not-found', 'No visit has this id.');
    const checked = await deserializeResult(visits.get(id).result, options);
    return new Response(serializeResult(checked), { headers: { 'content-type': 'application/json', ...PRIVATE } });
  }

  return (request) => route(request).catch(refusalFor);
}

function queueOf(visits) {
  visits.sort((a, b) => a.at.localeCompare(b.at));
  const owners = visits.flatMap((visit) => visit.opened.records.map(() => visit));
  const people = reconcileRecords(visits.flatMap(({ opened }) => opened.records)).map(({ patient, records }) =>
    entryOf(patient, [...new Set(records.map((at) => owners[at]))]),
  );
  const nameless = visits.filter((visit) => !owners.includes(visit)).map((visit) => entryOf(undefined, [visit]));
  return [...people, ...nameless].sort((a, b) => a.at.localeCompare(b.at));
}

function entryOf(patient, visits) {
  // What the desk stores holds what it had opened, which need not be opened twice.
  const needed = visits.filter((visit, at) => !visits.slice(at + 1).some((later) => holds(later, visit)));
  const review = visits.findLast(({ review }) => review)?.review;
  return {
    name: patient?.name,
    birthDate: patient?.birthDate,
    at: visits.at(-1).at,
    visits: needed.map(({ id }) => id),
    review,
    unreviewed: countUnreviewed(needed, review),
    isIncomplete: needed.some(({ opened }) => opened.problems.length > 0),
    typed: Object.assign({}, ...visits.map(({ typed }) => typed)),
  };
}

/** A later check-in reopens the items that it adds or changes. */
function countUnreviewed(visits, review) {
  const records = visits.flatMap(({ opened }) => opened.records);
  return reconcileRecords(records, { review })
    .flatMap(({ allergies, medications, problems }) => [...allergies.items, ...medications.items, ...problems.items])
    .filter((item) => item.review !== 'confirmed' || item.differs.length).length;
}

function holds(later, earlier) {
  const digests = new Set(later.opened.files.map(({ bytes }) => digestOf(bytes)));
  return earlier.opened.files.every(({ bytes }) => digests.has(digestOf(bytes)));
}

const digestOf = (data) => createHash('sha256').update(data).digest('hex');

/** Nothing for a body that is too large. */
async function textOf({ body }) {
  const chunks = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > MAX_BYTES) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function refusalFor(error) {
  if (error instanceof SyntaxError) return refusal(400, 'unrecognized-input', 'Send JSON.');
  if (error instanceof ShlError) return refusal(422, error.code, error.message);
  throw error;
}

const refusal = (status, code, message) => Response.json({ code, message }, { status });
