import { failure } from '../../core/base/problems.js';
import type { OpenInput } from '../../core/base/types.js';
import type { VisitSource } from '../../core/visit/visit.js';

/** A link, card, file or record, or your own request for one, such as `fetch('/check-ins/7')`. */
export type ViewerInput = OpenInput | Response | PromiseLike<OpenInput | Response>;

/** A request is an input from the start, so that a slow answer can never replace a later patient. */
export function sourceOf(input: ViewerInput): VisitSource {
  const isAwaited = typeof (input as Partial<PromiseLike<unknown>> | null)?.then === 'function';
  if (!isAwaited && !(input instanceof Response)) return input as OpenInput;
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
