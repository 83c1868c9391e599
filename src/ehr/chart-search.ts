import { fromBase64 } from '../core/base/bytes.js';
import type { ShlError } from '../core/base/error.js';
import { firstObject, objectsOf, plain, stringOf, type JsonObject } from '../core/base/json.js';
import { bareType } from '../core/base/media-type.js';
import { asShlError } from '../core/base/problems.js';
import { referenceOf } from '../core/fhir/bundle-index.js';
import { codingsOf } from '../core/fhir/concepts.js';
import { isInError } from '../core/fhir/status.js';
import type { Chart } from './chart.js';

export interface ChartDocument {
  title: string;
  /** As written. */
  date: string;
}

export interface ChartSearch {
  /** Files that could hold a code, as far as they are listed yet. */
  total: number;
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

const SEARCHABLE = /^(application\/pdf|image\/(jpe?g|png))$/;

/** Looks for QR codes in a patient's documents, newest first. An abort ends it quietly, with what was found so far. */
export async function searchChart(chart: Chart, patientId: string, tools: SearchTools): Promise<void> {
  const { signal } = tools;
  const search: ChartSearch = { total: 0, done: 0, found: [], unread: [] };
  const files: (ChartDocument & { attachment: JsonObject })[] = [];
  try {
    for await (const document of chart.search('DocumentReference', { patient: patientId }, signal)) {
      // A server may ignore a parameter.
      const subject = referenceOf(document.subject);
      if (subject && !subject.split('/').includes(patientId)) continue;
      files.push(...filesOf(document));
      search.total = files.length;
      tools.onProgress(search);
    }
  } catch (error) {
    if (!signal.aborted) search.error = asShlError(error);
  }
  for (const { attachment, ...document } of files.sort((a, b) => b.date.localeCompare(a.date))) {
    try {
      const data = stringOf(attachment.data);
      const bytes = data ? fromBase64(data) : await chart.file(plain(attachment.url), signal);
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
  return objectsOf(document.content)
    .map(({ attachment }) => firstObject(attachment))
    .filter(({ contentType, data, url }) => (data ?? url) && SEARCHABLE.test(bareType(plain(contentType))))
    .map((attachment) => ({
      attachment,
      title: plain(document.description ?? attachment.title ?? type),
      date: plain(document.date),
    }));
}
