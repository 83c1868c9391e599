import { html, nothing, type TemplateResult } from 'lit';
import type { OpenedFile, OpenResult } from '../../core/base/types.js';
import { safeFileName } from '../../core/display/documents/attachment.js';
import type { Attachment, Row } from '../../core/display/model.js';
import type { ViewContext } from '../context.js';
import { pagedTableView } from '../table.js';
import { attachmentView } from './attachment.js';
import { fileWords } from './words.js';

/** A row's tables and files. */
export function enclosuresView(
  { name, tables = [], attachments = [], card }: Row,
  isOneOfFew: boolean,
  context: ViewContext,
): TemplateResult {
  return html`${tables.map((table) => pagedTableView(table, context))}
  ${attachments.map((file) => attachmentView(file, { startsOpen: isOneOfFew && !card, title: file.title === name ? '' : file.title }, context))}`;
}

const attachments = new WeakMap<OpenedFile, Attachment>();

/** The files of a result that are neither records nor cards. */
export function filesView(files: OpenedFile[], { link, records }: OpenResult, context: ViewContext): TemplateResult {
  const t = fileWords.in(context.language);
  const fileView = (file: OpenedFile, at: number): TemplateResult => {
    const { contentType, bytes } = file;
    const title = t('file', { number: at + 1 });
    const attachment = attachments.get(file) ?? {
      title,
      contentType,
      fileName: safeFileName(title, contentType),
      bytes: () => bytes,
    };
    attachments.set(file, attachment);
    return attachmentView(attachment, { startsOpen: files.length <= 3, title }, context);
  };
  const isBesideCards = records.some(({ signature }) => signature);
  return html`<section part="section">
    <h3>${t(link ? 'files' : 'documents')} <span class="count">${files.length}</span></h3>
    ${isBesideCards ? html`<p class="muted">${t('unsigned')}</p>` : nothing} ${files.map(fileView)}
  </section>`;
}
