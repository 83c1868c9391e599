import { failure } from '../../core/base/problems.js';
import type { OpenInput } from '../../core/base/types.js';
import type { Review } from '../../core/clinical/review/model.js';
import type { VisitSource } from '../../core/visit/visit.js';

/** A link, card, file or record, or your own request for one, such as `fetch('/check-ins/7')`. */
export type ViewerInput = OpenInput | Response | PromiseLike<OpenInput | Response>;

/** A stored review, or your own request for one. An answer of 204 or 404 says that there is none. */
export type ReviewInput = Review | Response | PromiseLike<Review | Response | null | undefined>;

export function isRequest(given: unknown): given is Response | PromiseLike<unknown> {
  return given instanceof Response || typeof (given as Partial<PromiseLike<unknown>> | null)?.then === 'function';
}

/** A request is an input from the start, so that a slow answer can never replace a later patient. */
export function sourceOf(input: ViewerInput): VisitSource {
  if (!isRequest(input)) return input;
  const content = Promise.resolve(input).then(contentOf, (cause: unknown) => {
    throw failure('not-found.request', undefined, { cause });
  });
  content.catch(() => undefined); // It is reported when it is opened.
  return () => content;
}

async function contentOf(answer: OpenInput | Response): Promise<OpenInput> {
  if (!(answer instanceof Response)) return answer;
  const isSignIn = /^text\/html/i.test(answer.headers.get('content-type') ?? '');
  const bytes = answer.ok && !isSignIn && (await answer.arrayBuffer().catch(() => undefined));
  if (!bytes) throw failure('not-found.request');
  return bytes;
}

/** Whether it is whole, and about this patient, is checked where it is used. */
export async function reviewOf(request: ReviewInput): Promise<Review | undefined> {
  const answer = await request;
  if (!(answer instanceof Response)) return answer ?? undefined;
  if (answer.status === 204 || answer.status === 404) return undefined;
  if (!answer.ok) throw failure('not-found.request');
  return ((await answer.json()) as Review | null) ?? undefined;
}
