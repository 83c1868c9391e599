import { html, nothing, type TemplateResult } from 'lit';
import { decodeText } from '../../core/base/encoding.js';
import { PDF } from '../../core/base/media-type.js';
import type { Attachment } from '../../core/display/model.js';
import { isText } from '../../core/display/paperwork/attachment.js';
import type { ViewContext } from '../context.js';
import { lazy } from '../lazy.js';
import { narrativeView } from '../narrative.js';
import { noticeList } from '../parts.js';
import { blobUrl, SAFE_IMAGE } from './blob-url.js';
import { loadingView } from './loading.js';
import { fileWords } from './words.js';

const pdfChunk = lazy(() => import('./pdf-view.js'));

const LONGEST_TEXT = 500_000;

interface Decoded {
  text: string;
  isDoubtful: boolean;
}

const texts = new WeakMap<Attachment, Decoded | undefined>();

/** A file in the page where it can be shown safely, and always a way to save it. */
export function attachmentView(
  file: Attachment,
  { startsOpen, title }: { startsOpen: boolean; title: string },
  context: ViewContext,
): TemplateResult {
  const t = fileWords.in(context.language);
  const { contentType, problem, bytes } = file;
  const canShow = !!bytes && (contentType === PDF || SAFE_IMAGE.test(contentType) || isText(contentType));
  const { isOpen = startsOpen || context.expanded, hasFailed } = context.choicesOf(file);
  function save(): void {
    const content = bytes?.();
    if (content) void import('../browser-actions.js').then(({ download }) => download(content, file.fileName));
    else context.choose(file, { hasFailed: true });
  }
  return html`<div class="attachment" part="attachment">
    <div class="cluster">
      <span>${title && html`<b><bdi>${title}</bdi></b>`} <span class="muted">${contentType}</span></span>
      ${canShow ? html`<button class="controls" aria-expanded=${isOpen} @click=${() => context.choose(file, { isOpen: !isOpen })}>${t(isOpen ? 'hide' : 'show')}</button>` : nothing}
      ${bytes && html`<button class="controls" @click=${save}>${t('save')}</button>`}
    </div>
    ${cautions(problem, hasFailed && t('undecodable'))}
    ${canShow ? (isOpen ? contentView(file, context) : nothing) : bytes && html`<p class="muted">${t('saveOnly')}</p>`}
  </div>`;
}

function cautions(...messages: (string | false | undefined)[]): TemplateResult[] {
  return noticeList(messages.flatMap((text) => (text ? { text, tone: 'caution' } : [])));
}

function contentView(file: Attachment, context: ViewContext): unknown {
  const t = fileWords.in(context.language);
  if (file.contentType === PDF)
    return context.chunks.useLater(pdfChunk)?.pdfView(file, context) ?? loadingView(context);
  if (SAFE_IMAGE.test(file.contentType)) return html`<img src=${blobUrl(file)} alt=${file.title} />`;
  if (!texts.has(file)) texts.set(file, decode(file));
  const decoded = texts.get(file);
  if (!decoded) return cautions(t('undecodable'));
  const text = decoded.text.slice(0, LONGEST_TEXT);
  return html`${cautions(decoded.isDoubtful && t('unknownEncoding'), text.length < decoded.text.length && t('shortened'))}
  ${
    /html/.test(file.contentType)
      ? narrativeView({ xhtml: text }, context)
      : html`<pre dir="auto" tabindex="0" role="group" aria-label=${file.title}>${text}</pre>`
  }`;
}

function decode({ bytes, charset }: Attachment): Decoded | undefined {
  const content = bytes?.();
  if (!content) return undefined;
  try {
    if (charset) return { text: new TextDecoder(charset, { fatal: true }).decode(content), isDoubtful: false };
  } catch {
    // A charset that is unknown or untrue counts as none.
  }
  const text = decodeText(content);
  return { text: text ?? new TextDecoder('windows-1252').decode(content), isDoubtful: text === undefined };
}
