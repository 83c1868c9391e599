import { serializeResult } from '/core.js';

// A retry hands over the same result, which must not be stored twice.
const ids = new WeakMap();

/** Has the backend verify and keep a result. Resolves to its address, and to what the backend found in it. */
export async function store(result) {
  if (!ids.has(result)) ids.set(result, crypto.randomUUID());
  const address = `/results/${ids.get(result)}`;
  const response = await fetch(address, { method: 'PUT', body: serializeResult(result), redirect: 'error' });
  if (!response.ok) throw new Error(`The backend answered ${response.status}.`);
  const { records } = await response.json();
  const kinds = records.map(({ kind, signature }) => (signature ? `${kind} (card: ${signature})` : kind));
  return { address, found: kinds.join(', ') || 'Files only' };
}

/** A stored result, for a viewer's `open`. */
export async function retrieve(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`The backend answered ${response.status}.`);
  return response.text();
}
