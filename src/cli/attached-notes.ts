import { fromBase64 } from '../core/base/bytes.js';
import { isObject, stringOf } from '../core/base/json.js';
import { bareType, isLooseFile } from '../core/base/media-type.js';
import type { OpenResult } from '../core/base/types.js';
import { attachmentText } from '../core/formats/attachment-text.js';
import { oneLine } from './terminal.js';

interface Note {
  title?: string;
  contentType: string;
  bytes: Uint8Array;
}

/** The words of the text, RTF, HTML and CDA files in a result, each under a heading. */
export async function attachedNotes({ records, files }: OpenResult): Promise<string[]> {
  // What is in a rejected card is printed only under that card's mark.
  const unsigned = records.filter(({ signature }) => !signature);
  const notes: Note[] = [...unsigned.flatMap(({ fhir }) => [...notesIn(fhir)]), ...files.filter(isLooseFile)];
  const texts: string[] = [];
  for (const { title, contentType, bytes } of notes) {
    const text = await attachmentText(bytes, bareType(contentType), /charset="?([\w-]+)/i.exec(contentType)?.[1]);
    // Indented, so that no line of a note can pass for one of ours.
    if (text?.trim())
      texts.push(`${oneLine(`Attached: ${title ?? contentType}`)}\n${text.trim().replace(/^/gm, '  ')}`);
  }
  return texts;
}

function* notesIn(value: unknown): Generator<Note> {
  if (typeof value !== 'object' || !value) return;
  // A note that was withdrawn must not be read without its status.
  if (isObject(value) && [value.status, value.docStatus].includes('entered-in-error')) return;
  const contentType = isObject(value) && stringOf(value.contentType);
  const bytes = contentType && fromBase64(stringOf(value.data) ?? '');
  if (bytes) yield { title: stringOf(value.title), contentType, bytes };
  for (const each of Object.values(value)) yield* notesIn(each);
}
