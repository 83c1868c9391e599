import DOMPurify from 'dompurify';
import { BOLD, ordinaryMarkup, STRUCK } from '../core/display/format/narrative.js';

const ALLOWED_TAGS = `#text div span p br hr b strong i em u s del strike ins sub sup small code pre blockquote ul ol li
  dl dt dd table caption thead tbody tfoot tr th td h1 h2 h3 h4 h5 h6 img`.split(/\s+/);
const ALLOWED_ATTR = ['colspan', 'rowspan', 'start', 'dir', 'alt', 'src', 'class', 'data-style'];
const INLINE_IMAGE = /^data:image\/(png|jpeg|gif|webp);base64,/i;

/** Keeps structure and emphasis, and drops links, forms, styles and remote images. `undefined` where it cannot work. */
export function sanitize(xhtml: string): Node | undefined {
  try {
    if (!DOMPurify.isSupported) return undefined;
    const options = {
      ALLOWED_TAGS,
      ALLOWED_ATTR,
      ADD_URI_SAFE_ATTR: ['data-style'],
      ALLOW_DATA_ATTR: false,
      ALLOW_ARIA_ATTR: false,
    };
    const fragment = DOMPurify.sanitize(asHtml(xhtml), { ...options, RETURN_DOM_FRAGMENT: true });
    // In a DOM that it does not support, such as happy-dom, DOMPurify lets things through without a word.
    if ([...(fragment?.querySelectorAll('*') ?? [])].some(({ localName }) => !ALLOWED_TAGS.includes(localName)))
      return undefined;
    fragment?.querySelectorAll('[src], img, [class], [data-style], h1, h2, h3, h4, h5, h6').forEach(makeHarmless);
    // Where Trusted Types refuse DOMPurify's policy, it gives nothing back.
    return fragment?.hasChildNodes() ? fragment : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Not a defence, which is DOMPurify's job. The HTML parser would take XHTML's `<title/>` to swallow what follows it,
 * and a strict page reports every style that is parsed, even one that is then removed.
 */
function asHtml(xhtml: string): string {
  return ordinaryMarkup(xhtml)
    .replace(/<style\b[^<>]*(?<!\/)>[^]*?(<\/style>|$)/gi, '')
    .replace(/<[a-z][^<>]*>/gi, (tag) =>
      tag.replace(/\sstyle(?=\s*=)/gi, ' data-style').replace(/^<(?!br\b)(\w+)\b([^]*)\/>$/i, '<$1$2></$1>'),
    );
}

function makeHarmless(element: Element): void {
  const looks = `${element.className} ${element.getAttribute('data-style')}`;
  element.removeAttribute('class');
  element.removeAttribute('data-style');
  // Struck-out and bold text mean something, so those two looks survive.
  if (STRUCK.test(looks)) element.classList.add('struck');
  if (BOLD.test(looks)) element.classList.add('bold');
  const isImage = element.localName === 'img';
  if (isImage && INLINE_IMAGE.test(element.getAttribute('src') ?? '')) {
    element.setAttribute('alt', element.getAttribute('alt') ?? '');
    return;
  }
  element.removeAttribute('src');
  if (isImage) element.replaceWith(`[${element.getAttribute('alt') || '…'}]`);
  // The sender's headings are not part of the page's outline.
  else if (/^h\d$/.test(element.localName)) element.setAttribute('role', 'presentation');
}
