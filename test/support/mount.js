import { fixture } from '@open-wc/testing';
import '../../dist/shl.js';
import { deepAll, deepText } from './deep-dom.js';

export { deepAll, deepText };

/** An element inside a provider that is given `settings`. */
export async function mount(markup, settings = {}) {
  const provider = Object.assign(await fixture('<shl-provider></shl-provider>'), settings);
  provider.innerHTML = markup;
  await provider.firstElementChild.updateComplete;
  return provider.firstElementChild;
}

/** A viewer that has opened `input`. */
export async function viewing(input, settings, attributes = '') {
  const viewer = await mount(`<shl-viewer ${attributes}></shl-viewer>`, settings);
  await viewer.open(input);
  return viewer;
}

export function buttonIn(root, label) {
  return deepAll(root, 'button').find((button) => (button.ariaLabel ?? deepText(button)).includes(label));
}

/** The details of the events of one name that reach `target`, as they come. */
export function heard(target, name) {
  const details = [];
  target.addEventListener(name, (event) => details.push(event.detail));
  return details;
}

export async function until(condition, what = String(condition)) {
  for (const deadline = Date.now() + 20_000; !condition(); await new Promise((resolve) => setTimeout(resolve, 10))) {
    if (Date.now() > deadline) throw new Error(`Timed out waiting for ${what}`);
  }
}

export const untilText = (root, text) =>
  until(() => deepText(root).includes(text), { toString: () => `“${text}” in: ${deepText(root)}` });
