import { parseArgs, type ParseArgsConfig } from 'node:util';

/** The exit status: 0 for success, 1 for a failure or a finding of severity `error`. */
export type Status = 0 | 1;

/** What a file under `commands/` exports. */
export interface Command {
  usage: string;
  run(args: string[]): Promise<Status>;
}

/** A wrong call, which exits with status 2. */
export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<Flags extends Options> = ReturnType<typeof parseArgs<{ options: Flags; allowPositionals: true }>>;

export function parse<const Flags extends Options>(args: string[], options: Flags): Parsed<Flags> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/\. To specify a positional.*/s, '.'));
  }
}

export function single(positionals: string[], name: string): string {
  const [only] = positionals;
  if (only === undefined || positionals.length > 1) throw new UsageError(`Give exactly one ${name}.`);
  return only;
}

export function wholeNumber(flag: string, text: string | undefined, least = 1, most = 2 ** 31 - 1): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new UsageError(`--${flag} takes a whole number from ${least} to ${most}.`);
}
