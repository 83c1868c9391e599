// A section's own text, which is the authority on what the section says.
import { lookUp } from '../../base/json.js';
import { escapeXml, type XmlElement } from '../xml/element.js';
import { attribute, type Maybe } from './tree.js';

const HTML_NAMES = 'br sub sup table thead tbody tfoot tr th td p div b i u em strong del s strike ul ol li pre';
/** Some senders write HTML's own elements. Any other element gives only its text. */
const TAGS: Record<string, string> = {
  ...Object.fromEntries(HTML_NAMES.split(' ').map((name) => [name, name])),
  paragraph: 'p',
  item: 'li',
};
const STYLES: [RegExp, string][] = [
  [/\bbold\b/i, 'b'],
  [/\b(italics|emphasis)\b/i, 'i'],
  [/\bunderline\b/i, 'u'],
];
const STRUCK = new Set(['del', 's', 'strike']);
const UNSHOWN = /^(script|style|col|colgroup)$/;
const HOLDS_NO_TEXT = /^(table|thead|tbody|tfoot|tr|list)$/;
const ESCAPED_TAGS = /(?: ?<\/?(?:paragraph|content|list|item|br|p|div|span|b|i)(?: [\w:]+=[^<>]*| ?\/)?>)+ ?/gi;
const BLOCKS = /^(br|td|th|tr|paragraph|p|div|item|li|caption|footnote)$/;

export function isDeleted(element: XmlElement): boolean {
  const { revised, styleCode } = element.attributes;
  return revised === 'delete' || STRUCK.has(element.name) || (!!styleCode && /strike/i.test(styleCode));
}

/** Narrative as XHTML, built from a list of allowed elements. */
export function xhtmlOf(parent: Maybe): string {
  const parts = parent?.content.map((node) => (typeof node === 'string' ? escapeXml(node) : markupOf(node, parent)));
  return parts?.join('') ?? '';
}

function markupOf(element: XmlElement, parent: XmlElement): string {
  const { name, attributes } = element;
  if (UNSHOWN.test(name)) return '';
  if (name === 'br') return '<br/>';
  if (name === 'footnoteRef') return '<sup>*</sup>';
  if (name === 'list') return listMarkup(element);
  const inner = styled(element, parent, xhtmlOf(element));
  if (name === 'footnote') return ` <small>[* ${inner}]</small>`;
  if (name === 'renderMultiMedia') return `[${inner.trim() ? inner : '…'}]`;
  if (name === 'caption') return parent.name === 'table' ? `<caption>${inner}</caption>` : `<b>${inner}</b><br/>`;
  const tag = lookUp(TAGS, name) ?? 'span';
  const spans = ['colspan', 'rowspan'].filter((key) => /^\d{1,3}$/.test(attributes[key] ?? ''));
  return `<${tag}${spans.map((key) => ` ${key}="${attributes[key]}"`).join('')}>${inner}</${tag}>`;
}

/** A row cannot hold a `b` or a `del`, so its cells take on its looks. */
function styled(element: XmlElement, parent: XmlElement, inner: string): string {
  const hasLooks = ({ attributes }: XmlElement): boolean => !!(attributes.styleCode ?? attributes.revised);
  if (!(hasLooks(element) || hasLooks(parent)) || HOLDS_NO_TEXT.test(element.name)) return inner;
  const sources = HOLDS_NO_TEXT.test(parent.name) ? [element, parent] : [element];
  const styleCode = sources.map(({ attributes }) => attributes.styleCode).join(' ');
  const tags = STYLES.filter(([style]) => style.test(styleCode)).map(([, tag]) => tag);
  if (sources.some(isDeleted) && !STRUCK.has(element.name)) tags.push('del');
  return tags.reduce((markup, tag) => `<${tag}>${markup}</${tag}>`, inner);
}

function listMarkup(list: XmlElement): string {
  const tag = attribute(list, 'listType') === 'ordered' ? 'ol' : 'ul';
  const captions = list.children.filter(({ name }) => name === 'caption');
  const items = list.content.filter((node) => typeof node === 'string' || node.name !== 'caption');
  return `${xhtmlOf({ ...list, content: captions })}<${tag}>${xhtmlOf({ ...list, content: items })}</${tag}>`;
}

/** The words of a piece of narrative on one line, without what is deleted. */
export function wordsOf(element: Maybe): string {
  return element ? rawWords(element).replace(/\s+/g, ' ').trim() : '';
}

/** The same, where a sender has escaped its markup by mistake. */
export function unescapedWordsOf(element: Maybe): string {
  const words = wordsOf(element);
  return words.includes('<') ? words.replace(ESCAPED_TAGS, ' ').trim() : words;
}

/** The same, with a line for each block. */
export function brokenWordsOf(element: XmlElement): string {
  return rawWords(element, '\0').replace(ESCAPED_TAGS, ' ').replace(/\s+/g, ' ').replaceAll('\0', '\n').trim();
}

function rawWords(element: XmlElement, gap = ' '): string {
  if (isDeleted(element) || UNSHOWN.test(element.name)) return '';
  const inner = element.content.map((node) => (typeof node === 'string' ? node : rawWords(node, gap))).join('');
  // Ten to the ninth must not read as 109.
  if (element.name === 'sup') return `^${inner}`;
  return BLOCKS.test(element.name) ? gap + inner + gap : inner;
}
