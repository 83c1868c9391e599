/** Where a fault happened. It never holds a link's URL, a passcode or a recipient. */
export interface FaultContext {
  /** What the host was doing, such as `link`, `file`, `api`, `health` or `purge`. */
  task: string;
  /** The store's method and key, where the fault came from there. */
  operation?: string;
  key?: string;
  /** The id of the link that it concerns. */
  link?: string;
}

export type ReportFault = (error: unknown, task: string) => void;

/** A stored value that this host cannot use. */
export class UnreadableValue extends Error {
  constructor(
    readonly key: string,
    readonly problem: string,
  ) {
    super(`${key} ${problem}.`);
    locate(this, 'get', key);
  }
}

/** It is not what was written. */
export class DamagedValue extends UnreadableValue {
  override readonly name = 'DamagedValue';
  readonly code = 'damaged';
}

/** A later release wrote it, so it must be left as it is. */
export class LaterFormat extends UnreadableValue {
  override readonly name = 'LaterFormat';
  readonly code = 'later-format';
}

/** Kept beside the errors, so that `onError` gets a store's own error as it was thrown. */
const places = new WeakMap<object, { operation: string; key: string }>();

export function locate<Fault>(error: Fault, operation: string, key: string): Fault {
  if (error instanceof Object) places.set(error, { operation, key });
  return error;
}

export function faultReporter(onError: (error: unknown, context: FaultContext) => unknown): ReportFault {
  return (error, task) => {
    const place = error instanceof Object ? places.get(error) : undefined;
    const link = /^(?:links\/|files\/|audit\/|owners\/\w+\/|due\/\d+\/\d+-)([\da-f]{32})/.exec(place?.key ?? '')?.[1];
    // A logger that fails must not take the answer, or the process, with it.
    void new Promise((resolve) => resolve(onError(error, { task, ...place, link }))).catch(() => undefined);
  };
}

/** One line of JSON. */
export function faultLine(error: unknown, context: FaultContext): string {
  const { code, name, message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
  return JSON.stringify({ time: new Date(), level: 'error', ...context, code: code ?? name, message });
}

/** For work whose failure must not fail the request. Says whether it was done. */
export async function tidy(report: ReportFault, work: Promise<unknown>): Promise<boolean> {
  try {
    await work;
    return true;
  } catch (error) {
    report(error, 'cleanup');
    return false;
  }
}
