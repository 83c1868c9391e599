import type { ReactiveController, ReactiveControllerHost } from 'lit';

const PINNED_TOP = '--shl-pinned-top';

/**
 * Keeps the wrong-patient warning in view, with the viewer's banner just below it. Above a viewer inside the host it
 * is sticky. Over a viewer elsewhere on the page it floats, once its own place has scrolled away.
 */
export class PinnedWarning implements ReactiveController {
  #warning?: HTMLElement;
  #viewer?: HTMLElement;
  /** What the page had set on the viewer itself. */
  #pageTop = '';
  #watching?: AbortController;

  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly findViewer: () => HTMLElement | undefined,
  ) {
    host.addController(this);
  }

  hostUpdated(): void {
    const warning = this.host.shadowRoot?.querySelector<HTMLElement>('.pinned') ?? undefined;
    const viewer = warning && this.findViewer();
    if (warning === this.#warning && viewer === this.#viewer) return;
    this.hostDisconnected();
    if (warning && viewer && this.host.isConnected) this.#watch(warning, viewer);
  }

  hostDisconnected(): void {
    this.#watching?.abort();
    this.#viewer?.style.setProperty(PINNED_TOP, this.#pageTop);
    this.#warning = this.#viewer = undefined;
  }

  #watch(warning: HTMLElement, viewer: HTMLElement): void {
    [this.#warning, this.#viewer, this.#pageTop] = [warning, viewer, viewer.style.getPropertyValue(PINNED_TOP)];
    const pageTop = getComputedStyle(viewer).getPropertyValue(PINNED_TOP).replace(/^0?$/, '0px');
    const isElsewhere = !this.host.contains(viewer) && !this.host.shadowRoot?.contains(viewer);
    const place = (): void => {
      if (isElsewhere) this.#float(warning, viewer);
      viewer.style.setProperty(PINNED_TOP, `calc(${pageTop} + ${warning.offsetHeight}px)`);
    };
    warning.style.setProperty('inset-block-start', pageTop);
    if (!globalThis.ResizeObserver) return; // jsdom lays nothing out.
    const { signal } = (this.#watching = new AbortController());
    const observer = new ResizeObserver(() => requestAnimationFrame(() => signal.aborted || place()));
    observer.observe(warning);
    signal.addEventListener('abort', () => observer.disconnect());
    if (isElsewhere) for (const type of ['scroll', 'resize']) addEventListener(type, place, { capture: true, signal });
  }

  #float(warning: HTMLElement, viewer: HTMLElement): void {
    const isInView = ({ top, bottom }: DOMRect): boolean => bottom > 0 && top < innerHeight;
    const box = viewer.getBoundingClientRect();
    const review = this.host.shadowRoot?.querySelector('.review [role=alert]')?.getBoundingClientRect();
    const floats = isInView(box) && !(review && isInView(review));
    warning.classList.add('floating');
    if (warning.togglePopover) {
      warning.popover = 'manual';
      warning.togglePopover(floats);
    } else warning.hidden = !floats;
    warning.style.setProperty('left', `${box.left}px`);
    warning.style.setProperty('width', `${box.width}px`);
  }
}
