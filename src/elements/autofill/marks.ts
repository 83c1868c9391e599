import { css } from 'lit';
import type { Control } from './controls.js';

/** `lacking` is a list that could not be written. `stale` is a value that is older than the records that are open. */
export type Mark = 'complete' | 'incomplete' | 'lacking' | 'stale';

// In a layer, so that any rule of the page's wins.
const styles = css`
  @layer shl-autofill {
    [data-shl-filled] {
      box-shadow: -4px 0 0 var(--shl-accent, #2f7fd1);
    }
    [data-shl-filled='incomplete'],
    [data-shl-filled='lacking'],
    [data-shl-filled='stale'] {
      box-shadow: 0 0 0 3px #c77700;
    }
    @media (forced-colors: active) {
      [data-shl-filled]:not(:focus) {
        outline: 2px dashed;
      }
    }
  }
`;

export function mark({ elements }: Pick<Control, 'elements'>, kind: Mark | undefined): void {
  for (const element of elements) {
    if (element instanceof HTMLTextAreaElement) fitHeight(element, !!kind);
    const isShown = element.type !== 'radio' || (element as HTMLInputElement).checked;
    if (!kind || !isShown) element.removeAttribute('data-shl-filled');
    else if (element.getAttribute('data-shl-filled') !== kind) element.setAttribute('data-shl-filled', kind);
  }
}

/** The text for which a textarea was last measured, and the height that the page had given it. */
const fitted = new WeakMap<HTMLTextAreaElement, { text: string; height: string }>();
let sizes: ResizeObserver | undefined;

/** An allergy that has scrolled out of sight is missed, so a box grows to show its lines, until it is empty again. */
function fitHeight(box: HTMLTextAreaElement, isOurs: boolean): void {
  const { text, height = box.style.height } = fitted.get(box) ?? {};
  if (!box.value && fitted.delete(box)) box.style.height = height;
  if (!isOurs || !box.value || box.value === text || !globalThis.ResizeObserver) return;
  fitted.set(box, { text: box.value, height });
  // It may be on a tab that is shown later.
  (sizes ??= new ResizeObserver(grow)).observe(box);
}

/** All are measured before any is changed, since each change would have the page laid out again. */
function grow(entries: ResizeObserverEntry[], observer: ResizeObserver): void {
  const boxes = entries.map(({ target }) => target as HTMLTextAreaElement).filter((box) => box.clientHeight);
  for (const box of boxes) observer.unobserve(box);
  requestAnimationFrame(() => {
    const heights = boxes.map((box) => {
      const hidden = box.scrollHeight - box.clientHeight;
      return hidden > 0 ? `calc(${getComputedStyle(box).height} + ${hidden}px)` : box.style.height;
    });
    boxes.forEach((box, at) => (box.style.height = heights[at] ?? ''));
  });
}

export function isMarked({ elements }: Control): boolean {
  return elements.some(({ dataset }) => dataset.shlFilled);
}

/** The fields are the page's, so the sheet goes into the page's root. A content security policy allows a constructed one. */
export function adoptMarks(host: Element): void {
  const sheets = (host.getRootNode() as Partial<ShadowRoot>).adoptedStyleSheets;
  if (sheets && styles.styleSheet && !sheets.includes(styles.styleSheet)) sheets.push(styles.styleSheet);
}
