import type { ShlError } from '../core/base/error.js';
import { firstObject, plain, type JsonObject } from '../core/base/json.js';
import { bareType } from '../core/base/media-type.js';
import { asShlError } from '../core/base/problems.js';
import { codingsOf } from '../core/fhir/concepts.js';
import { isInError } from '../core/fhir/status.js';
import { attachmentsOf } from './chart-lookup.js';
import type { FhirApi } from './fhir-api.js';

export interface ChartDocument {
  title: string;
  /** As written. */
  date: string;
}

export interface ChartSearch {
  /** Files that could hold a code, as far as they are listed yet. */
  total: number;
  /** Files that were searched, or named in `unread`. */
  done: number;
  /** Links and cards, each once. None of them has been opened. */
  found: (ChartDocument & { text: string })[];
  unread: (ChartDocument & { error: ShlError })[];
  /** Why the list of documents may be incomplete. */
  error?: ShlError;
}

export interface SearchTools {
  /** The links and cards among the QR codes of an image or PDF. */
  read(file: Blob, signal: AbortSignal): Promise<string[]>;
  onProgress(search: ChartSearch): void;
  signal: AbortSignal;
}

// Any other file may be a picture or a PDF under the wrong type, and is read to find out.
const HOLDS_NO_PICTURE = /^(text|audio|video)\/|^application\/(.*\+)?(json|xml|rtf)$/;

/** Looks for QR codes in a patient's documents, newest first. An abort ends it quietly, with what was found so far. */
export async function searchChart(api: FhirApi, patient: string, tools: SearchTools): Promise<void> {
  const { signal } = tools;
  const search: ChartSearch = { total: 0, done: 0, found: [], unread: [] };
  const files: (ChartDocument & { attachment: JsonObject })[] = [];
  try {
    for await (const document of api.searchChart(patient, 'DocumentReference', {}, signal)) {
      files.push(...filesOf(document));
      search.total = files.length;
      tools.onProgress(search);
    }
  } catch (error) {
    if (!signal.aborted) search.error = asShlError(error);
  }
  for (const { attachment, ...document } of files.sort((a, b) => b.date.localeCompare(a.date))) {
    try {
      const bytes = await api.bytesOf(attachment, signal);
      const texts = await tools.read(new Blob([(bytes ?? '') as BlobPart]), signal);
      for (const text of texts)
        if (!search.found.some((known) => known.text === text)) search.found.push({ ...document, text });
    } catch (error) {
      if (signal.aborted) return;
      search.unread.push({ ...document, error: asShlError(error) });
    }
    search.done++;
    tools.onProgress(search);
  }
  tools.onProgress(search);
}

function filesOf(document: JsonObject): (ChartDocument & { attachment: JsonObject })[] {
  if (isInError(document)) return [];
  const type = firstObject(document.type).text ?? codingsOf(document.type)[0]?.display;
  return attachmentsOf(document)
    .filter(({ contentType, data, url }) => (data ?? url) && !HOLDS_NO_PICTURE.test(bareType(plain(contentType))))
    .map((attachment) => ({
      attachment,
      title: plain(document.description ?? attachment.title ?? type),
      date: plain(document.date),
    }));
}
