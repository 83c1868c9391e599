import { isOpened, type OpenedInput, type Visit } from '../../core/visit/visit.js';

// Where the host names no interval. Each request may count as an access, so it is a long one.
const DEFAULT_SECONDS = 900;
const MAX_SECONDS = 86_400;
const FOR_GOOD = ['not-found', 'expired'];

/** Refreshes each long-term link no sooner than its host allows. One with a passcode is only refreshed when asked. */
export class Refresher {
  readonly #waits = new Map<OpenedInput, { timer: ReturnType<typeof setTimeout>; isOver: boolean }>();

  constructor(
    private readonly visit: Visit,
    private readonly redraw: () => void,
  ) {}

  get links(): OpenedInput[] {
    return this.visit.inputs.filter(isOpened).filter(({ result }) => result.link?.flags.includes('L'));
  }

  /** What a person's Refresh does. It is missing while every host must be left alone. */
  get refresh(): (() => void) | undefined {
    const free = this.links.filter((link) => !link.isRefreshing && (!link.retryAfter || this.#waits.get(link)?.isOver));
    return free.length ? () => free.forEach(({ id }) => void this.visit.refresh(id)) : undefined;
  }

  /** Call whenever the visit may have changed. */
  schedule(): void {
    const { links } = this;
    this.stop(links);
    for (const link of links) {
      if (link.isRefreshing || this.#waits.has(link)) continue;
      const onTime = (): void => {
        wait.isOver = true;
        if (isDue(link)) void this.visit.refresh(link.id);
        else this.redraw();
      };
      const wait = {
        timer: setTimeout(onTime, Math.min(link.retryAfter || DEFAULT_SECONDS, MAX_SECONDS) * 1000),
        isOver: false,
      };
      this.#waits.set(link, wait);
    }
  }

  stop(except: OpenedInput[] = []): void {
    for (const [link, { timer }] of this.#waits) {
      if (except.includes(link)) continue;
      clearTimeout(timer);
      this.#waits.delete(link);
    }
  }
}

function isDue({ retryAfter = 0, stale, result }: OpenedInput): boolean {
  const isSettled = (result.updates?.status ?? 'can-change') !== 'can-change' || FOR_GOOD.includes(stale?.code ?? '');
  return retryAfter <= MAX_SECONDS && !isSettled && !result.link?.flags.includes('P');
}
