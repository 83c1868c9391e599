import { html, nothing, type TemplateResult } from 'lit';
import { CDA, FHIR_XML, PDF, TIFF } from '../../core/base/media-type.js';
import { isText, safeFileName } from '../../core/display/documents/attachment.js';
import type { Attachment } from '../../core/display/model.js';
import { noteFormat, type NoteFormat } from '../../core/formats/note-format.js';
import type { ViewContext } from '../context.js';
import { lazy } from '../lazy.js';
import { blobUrl, SAFE_IMAGE } from './blob-url.js';
import { noteView } from './note-view.js';
import { cautions, loadingView } from './notices.js';
import { fileWords } from './words.js';

/** How a file can be shown. */
type Format = 'pages' | 'picture' | NoteFormat | 'damaged' | 'unshown';

const pagedChunk = lazy(() => import('./paged-view.js'));

const formats = new WeakMap<Attachment, Format>();

/** A file in the page where it can be shown safely, and always a way to save it. */
export function attachmentView(
  file: Attachment,
  { startsOpen, title }: { startsOpen: boolean; title: string },
  context: ViewContext,
): TemplateResult {
  const t = fileWords.in(context.language);
  const { problem, bytes } = file;
  const format = formats.get(file) ?? formatOf(file);
  formats.set(file, format);
  const contentType = trueType(file, format);
  const canShow = format !== 'unshown' && format !== 'damaged';
  const isRecord = format === 'cda' || format === 'fhir-xml';
  const { isOpen: isChosen = startsOpen || context.expanded, hasFailed } = context.choicesOf(file);
  const isOpen = isChosen || context.isForPaper;
  function save(): void {
    if (!context.permits('download')) return;
    const content = bytes?.();
    const name = contentType === file.contentType ? file.fileName : safeFileName(file.title, contentType);
    if (content) void import('../browser-actions.js').then(({ download }) => download(content, name));
    else context.choose(file, { hasFailed: true });
  }
  return html`<div class="attachment" part="attachment">
    <div class="cluster">
      <span>${title && html`<b><bdi>${title}</bdi></b>`} <span class="muted">${contentType}</span></span>
      ${isRecord ? html`<button class="controls" @click=${() => context.openAttached(file)}>${t('openRecord')}</button>` : nothing}
      ${canShow ? html`<button class="controls" aria-expanded=${isOpen} @click=${() => context.choose(file, { isOpen: !isOpen })}>${t(isOpen ? 'hide' : 'show')}</button>` : nothing}
      ${bytes && context.offers('save') ? html`<button class="controls" part="button" @click=${save}>${t('save')}</button>` : nothing}
    </div>
    ${cautions(problem, (hasFailed || format === 'damaged') && t('undecodable'))}
    ${canShow && isOpen ? contentView(file, format, context) : nothing}
    ${bytes && format === 'unshown' ? html`<p class="muted">${t('saveOnly')}</p>` : nothing}
  </div>`;
}

function formatOf({ contentType, bytes }: Attachment): Format {
  if (!bytes || /^(audio|video)\//.test(contentType)) return 'unshown';
  if (contentType === PDF || contentType === TIFF) return 'pages';
  if (SAFE_IMAGE.test(contentType)) return 'picture';
  const content = bytes();
  return content ? (noteFormat(content, contentType) ?? 'unshown') : 'damaged';
}

/** Senders label notes with anything, such as "ASCII Text". */
function trueType({ contentType }: Attachment, format: Format): string {
  if (format === 'cda' || format === 'fhir-xml') return format === 'cda' ? CDA : FHIR_XML;
  return (format === 'text' || format === 'html') && !isText(contentType) ? 'text/plain' : contentType;
}

function contentView(file: Attachment, format: 'pages' | 'picture' | NoteFormat, context: ViewContext): unknown {
  if (format === 'pages') return context.chunks.useLater(pagedChunk)?.pagedView(file, context) ?? loadingView(context);
  if (format === 'picture') return html`<img src=${blobUrl(file)} alt=${file.title} />`;
  return noteView(file, format, context);
}
