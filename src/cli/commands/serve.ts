import { access, constants, mkdir } from 'node:fs/promises';
import { ShlError } from '../../core/base/error.js';
import { newSecret } from '../../host/secrets.js';
import { directoryStore } from '../../host/stores/directory.js';
import { parse, UsageError, wholeNumber, type Status } from '../command.js';
import { environmentToken } from '../hosting.js';
import { listen, logFault } from '../listen.js';
import { print, tell } from '../terminal.js';

export const usage = `shl serve --data DIR [options]

Hosts links until it is stopped, with a viewer page at /. Whoever creates or revokes links needs the
management token, which is the environment variable SHL_TOKEN. Without it, a token is made for this
run and printed.

Each fault is logged as one line of JSON on standard error. GET /health says whether the folder can
be read and written.

  --data DIR         where the encrypted files and logs are kept; several processes may share it
  --port N           the port to listen on; 0 takes any free one (default: 8080)
  --host ADDRESS     the address to listen on (default: 127.0.0.1)
  --base-url URL     the public address that links begin with
  --max-attempts N   wrong passcodes allowed over a link's life (default: 10)
  --rate-limit N     requests a second from one address, after a burst of ten times that;
                     0 turns the limit off (default: 100)
  --proxies N        how many proxies of yours in front add to X-Forwarded-For (default: 0)
  --quota-links N    active links for each user that an shl-owner header names (default: 1000)
  --quota-mb N       megabytes in each such user's active links (default: 1024)
  --relay            serve /relay, which fetches from link hosts that send no CORS headers

Exit status: 0 once stopped, 1 if it cannot start, 2 for a wrong call.`;

export async function run(args: string[]): Promise<Status> {
  const { values, positionals } = parse(args, {
    data: { type: 'string' },
    port: { type: 'string' },
    host: { type: 'string', default: '127.0.0.1' },
    'base-url': { type: 'string' },
    'max-attempts': { type: 'string' },
    'rate-limit': { type: 'string' },
    proxies: { type: 'string' },
    'quota-links': { type: 'string' },
    'quota-mb': { type: 'string' },
    relay: { type: 'boolean' },
  });
  if (!values.data || positionals.length) throw new UsageError('Give a folder with --data, and no other argument.');
  const port = wholeNumber('port', values.port, 0, 65_535) ?? 8080;
  const perSecond = wholeNumber('rate-limit', values['rate-limit'], 0);
  const megabytes = wholeNumber('quota-mb', values['quota-mb']);
  const options = {
    store: directoryStore(values.data),
    token: environmentToken() ?? newSecret(),
    baseUrl: values['base-url'],
    maxAttempts: wholeNumber('max-attempts', values['max-attempts']),
    rateLimit: perSecond === undefined ? undefined : perSecond > 0 && { burst: 10 * perSecond, perSecond },
    proxies: wholeNumber('proxies', values.proxies, 0),
    quota: { links: wholeNumber('quota-links', values['quota-links']), bytes: megabytes && megabytes * 2 ** 20 },
    relay: values.relay,
  };
  await makeDataFolder(values.data);
  const { host, origin, baseUrl } = await listen(port, values.host || '127.0.0.1', options);
  if (baseUrl !== origin) tell(`Links begin with ${baseUrl}`);
  if (!baseUrl.startsWith('https:'))
    tell('Other devices open only HTTPS links. Give a public address with --base-url.');
  if (!environmentToken())
    tell('SHL_TOKEN is not set. To manage links during this run:', `  export SHL_TOKEN=${options.token}`);
  print(`Serving on ${origin}`);
  await host.purge().catch((error: unknown) => logFault(error, { task: 'purge' }));
  return 0;
}

async function makeDataFolder(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await access(folder, constants.W_OK);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new ShlError('unavailable', `${folder} is not a folder that can be written to (${code}).`, { cause });
  }
}
