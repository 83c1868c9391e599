// Hashes run on the threads that also read files and make digests. Unbounded, a few passcodes would hold up every request.
import { builtIn, isNode } from '../core/base/node.js';
import { Refusal } from './refusal.js';

/** A hundred passcodes at the default cost. */
const MOST_QUEUED_ITERATIONS = 60_000_000;

const waiting: (() => void)[] = [];
let running = 0;
let queuedIterations = 0;

/** Leaves a core, and half of Node's pool of threads, to everything else. */
function mostAtOnce(): number {
  if (!isNode) return 1;
  const threads = Number(process.env.UV_THREADPOOL_SIZE) || 4;
  return Math.max(1, Math.min(builtIn('node:os').availableParallelism() - 1, Math.floor(threads / 2)));
}

/** Runs a hash in its turn. The queue is the whole process's, as the threads are. */
export async function queueHash<Result>(iterations: number, hash: () => Promise<Result>): Promise<Result> {
  if (queuedIterations >= MOST_QUEUED_ITERATIONS) {
    throw new Refusal('rate-limited', 'Too many passcodes are being checked. Try again shortly.', {
      'retry-after': '5',
    });
  }
  queuedIterations += iterations;
  if (running < mostAtOnce()) running++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    return await hash();
  } finally {
    queuedIterations -= iterations;
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}
