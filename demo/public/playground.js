import { accentWarning } from './contrast.js';
import { linkNamed, listSamples } from './sample-list.js';

const MARKUP = {
  reader: ['<shl-scanner for="record"></shl-scanner>', '<shl-viewer id="record"></shl-viewer>'],
  viewer: ['<shl-viewer from-hash></shl-viewer>'],
  kiosk: ['<shl-kiosk></shl-kiosk>'],
};

const [form, snippet, copied, provider] = ['form', '#snippet', '#copied', 'shl-provider'].map((selector) =>
  document.querySelector(selector),
);
const [scanner, viewer, kiosk] = provider.children;
const target = () => (kiosk.isConnected ? kiosk : viewer);

/** The snippet runs on another origin, where a relative address would mean something else. */
function absolute(addresses) {
  const resolve = (address) => Object.assign(document.createElement('a'), { href: address }).href;
  return addresses.trim().replace(/\S+/g, resolve);
}

function configure(element, settings) {
  for (const [name, value] of Object.entries(settings)) {
    if (name.startsWith('--')) element.style.setProperty(name, value);
    else if (value) element.setAttribute(name, value);
    else element.removeAttribute(name);
  }
}

/** It is written as the markup of an element, so the browser escapes what was typed. */
function snippetFor(element, settings) {
  const written = document.createElement('shl-provider');
  configure(written, settings);
  written.innerHTML = `\n  ${MARKUP[element].join('\n  ')}\n`;
  return `<script type="module" src="${location.origin}/shl.js"></script>\n${written.outerHTML}`;
}

/** The viewer is only ever hidden, so it keeps its record. The others leave, or they would go on taking scans. */
function showOnly(element) {
  viewer.hidden = element === 'kiosk';
  if (element !== 'reader') scanner.remove();
  else if (!scanner.isConnected) viewer.before(scanner);
  if (element !== 'kiosk') kiosk.remove();
  else if (!kiosk.isConnected) viewer.after(kiosk);
}

function backgroundIn(scheme) {
  viewer.style.setProperty('--shl-color-scheme', scheme);
  const { backgroundColor } = getComputedStyle(viewer.shadowRoot.querySelector('[part~=frame]'));
  viewer.style.removeProperty('--shl-color-scheme');
  return backgroundColor;
}

function draw() {
  const { element, ...settings } = Object.fromEntries(new FormData(form));
  settings.trust = absolute(settings.trust);
  configure(provider, settings);
  showOnly(element);
  snippet.textContent = snippetFor(element, settings);
  copied.textContent = '';
}

function checkAccent() {
  const { '--shl-accent': accent, '--shl-color-scheme': fixed } = Object.fromEntries(new FormData(form));
  const backgrounds = (fixed ? [fixed] : ['light', 'dark']).map((scheme) => [scheme, backgroundIn(scheme)]);
  document.querySelector('#contrast').textContent = accentWarning(accent.trim(), Object.fromEntries(backgrounds));
}

/** A verdict depends on who is trusted, and opening a stored result checks its cards again. */
async function checkCardsAgain() {
  const { result } = viewer;
  if (!result?.records.some(({ signature }) => signature)) return;
  const { serializeResult } = await import('/core.js');
  if (viewer.result === result) await viewer.open(serializeResult(result));
}

async function copy() {
  try {
    await navigator.clipboard.writeText(snippet.textContent);
    copied.textContent = 'Copied';
  } catch {
    getSelection().selectAllChildren(snippet);
    copied.textContent = 'The browser did not allow copying. The snippet is selected for you.';
  }
}

form.addEventListener('input', ({ target: { value } }) => {
  draw();
  // Half of a colour's name is no colour, which can wait until the field is left.
  if (!value || CSS.supports('color', value)) checkAccent();
});
form.addEventListener('change', checkAccent);
form.elements.trust.addEventListener('change', checkCardsAgain);
document.querySelector('#copy').onclick = copy;
draw();

await listSamples({
  open: (link) => target().open(link),
  scrollIntoView: (options) => target().scrollIntoView(options),
});
await viewer.updateComplete;
checkAccent();
const sample = await linkNamed('Patient summary');
if (viewer.state === 'idle') await viewer.open(sample);
