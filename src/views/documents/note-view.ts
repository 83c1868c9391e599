import { html } from 'lit';
import { explain, type ShlError } from '../../core/base/error.js';
import { limitsFrom } from '../../core/base/limits.js';
import { asShlError } from '../../core/base/problems.js';
import type { Attachment } from '../../core/display/model.js';
import { decodeNote, decodeXml, type DecodedText } from '../../core/formats/charset.js';
import type { NoteFormat } from '../../core/formats/note-format.js';
import type { ViewContext } from '../context.js';
import { lazy } from '../lazy.js';
import { narrativeView } from '../narrative.js';
import { cautions, loadingView } from './notices.js';
import { fileWords } from './words.js';

const rtfChunk = lazy(() => import('../../core/formats/rtf/convert.js'));
const cdaChunk = lazy(() => import('../../core/formats/cda/convert.js'));

const LONGEST_TEXT = 500_000;

/** A file's words, in the language of the labels that were put among them. */
const notes = new WeakMap<Attachment, { tag: string; note: DecodedText | ShlError }>();

/** The words of a text, HTML, RTF or CDA file. Markup goes through the same allow-list as a record's narrative. */
export function noteView(file: Attachment, format: NoteFormat, context: ViewContext): unknown {
  const { language } = context;
  const t = fileWords.in(language);
  const read = readerOf(format, file, context);
  if (!read) return loadingView(context);
  const known = notes.get(file);
  const note = known?.tag === language.tag ? known.note : attempt(() => read(file.bytes?.() ?? new Uint8Array()));
  notes.set(file, { tag: language.tag, note });
  if ('code' in note) return cautions(explain(note, language));
  const text = note.text.slice(0, LONGEST_TEXT);
  const isPlain = format === 'text' || format === 'fhir-xml';
  return html`${cautions(note.isDoubtful && t('unknownEncoding'), text.length < note.text.length && t('shortened'))}
  ${
    isPlain
      ? html`<pre dir="auto" tabindex="0" role="group" aria-label=${file.title}>${text}</pre>`
      : narrativeView({ xhtml: text }, context)
  }`;
}

/** Gives `undefined` while a format's code loads. */
function readerOf(
  format: NoteFormat,
  { charset }: Attachment,
  { chunks, language }: ViewContext,
): ((bytes: Uint8Array) => DecodedText) | undefined {
  if (format === 'rtf') {
    const t = fileWords.in(language);
    const labels = { hidden: t('hiddenText'), deleted: t('deletedText'), picture: t('picture') };
    const rtf = chunks.use(rtfChunk);
    return rtf && ((bytes) => ({ text: rtf.rtfToHtml(bytes, labels), isDoubtful: false }));
  }
  if (format !== 'cda') return (bytes) => decodeNote(bytes, charset);
  const cda = chunks.use(cdaChunk);
  return (
    cda &&
    ((bytes) => {
      const xml = decodeXml(bytes);
      const { text, isDoubtful } = xml.isDoubtful ? decodeNote(bytes, charset) : xml;
      return { text: cda.cdaToHtml(text, limitsFrom({})), isDoubtful };
    })
  );
}

function attempt(read: () => DecodedText): DecodedText | ShlError {
  try {
    return read();
  } catch (error) {
    return asShlError(error);
  }
}
