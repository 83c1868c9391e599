import { loaded } from '../../core/base/problems.js';
import { readDocument, type AttachedDocument } from '../../share/selection/documents.js';
import { wordsOf, type Word } from '../../share/selection/phrases.js';
import type { LeftOutTraces } from '../../share/selection/traces.js';

export interface DocumentFindings {
  /** The left-out entries that it names. */
  names: string[];
  /** False where part of it could not be searched. */
  isWhole: boolean;
}

const pdfText = async (bytes: Uint8Array): Promise<string[]> =>
  (await loaded(import('../../pdf/pdf-text.js'))).pdfText(bytes);

/** Reads documents one at a time, each when it is first asked about, and searches them for what is left out. */
export class DocumentSearch {
  readonly #texts = new Map<AttachedDocument, { words: Word[]; isWhole: boolean } | undefined>();
  readonly #findings = new WeakMap<LeftOutTraces, Map<AttachedDocument, DocumentFindings>>();
  #queue = Promise.resolve();

  constructor(private readonly onRead: () => void) {}

  /** Gives nothing until the document has been read. */
  findingsIn(document: AttachedDocument, traces: LeftOutTraces): DocumentFindings | undefined {
    if (!this.#texts.has(document)) this.#read(document);
    const text = this.#texts.get(document);
    if (!text) return undefined;
    const known = this.#findings.get(traces) ?? new Map<AttachedDocument, DocumentFindings>();
    const findings = known.get(document) ?? { names: traces.inText(text.words), isWhole: text.isWhole };
    this.#findings.set(traces, known.set(document, findings));
    return findings;
  }

  #read(document: AttachedDocument): void {
    this.#texts.set(document, undefined);
    this.#queue = this.#queue.then(async () => {
      const { text, isWhole } = await readDocument(document, pdfText);
      this.#texts.set(document, { words: wordsOf(text), isWhole });
      this.onRead();
    });
  }
}
