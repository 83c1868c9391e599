import { concat, utf8 } from '../../core/base/bytes.js';
import type { JsonObject } from '../../core/base/json.js';
import { FHIR_JSON, PDF } from '../../core/base/media-type.js';
import { joined } from '../../core/base/text.js';
import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import type { Language } from '../../core/base/words.js';
import { describeSignature } from '../../core/card/verdict.js';
import { describeRecord } from '../../core/display/describe.js';
import type { RecordView } from '../../core/display/model.js';
import { entryFilings, type EntryFiling } from '../../ehr/entries.js';
import { documentReference, type DocumentContent, type Filing } from '../../ehr/filing.js';
import { matchPatients, type Match } from '../../ehr/match.js';
import type { SaveOutcome } from '../../ehr/save.js';
import { fhirBytes } from '../../export/fhir.js';
import { ehrWords } from '../../locales/en/ehr.js';

/** One record, or the loose PDFs of a link, which are matched and confirmed together. */
export interface Lot {
  title: string;
  match: Match;
  isRejected: boolean;
  documents: Filing[];
  entries: EntryFiling[];
  isConfirmed: boolean;
}

/** What can be saved of one result to one chart, and what the person has chosen. */
export class Review {
  readonly lots: Lot[];
  readonly chosen: Set<Filing>;
  isOpen = false;
  /** While saving. */
  progress?: { done: number; total: number };
  outcomes?: SaveOutcome[];

  constructor(
    readonly result: OpenResult,
    chartPatient: JsonObject,
    private readonly language: Language,
    private readonly pdfOf: (record: HealthRecord) => Promise<Blob>,
  ) {
    this.lots = [
      ...result.records.map((record) => this.#recordLot(record, chartPatient)),
      ...this.#looseLots(chartPatient),
    ];
    this.chosen = new Set(this.lots.flatMap(({ documents }) => documents));
  }

  get filings(): Filing[] {
    return this.lots.flatMap((lot) => this.#chosenOf(lot));
  }

  get lacksConfirmation(): boolean {
    return this.lots.some((lot) => lot.match.agreement !== 'same' && !lot.isConfirmed && this.#chosenOf(lot).length);
  }

  #chosenOf({ documents, entries }: Lot): Filing[] {
    return [...documents, ...entries].filter((filing) => this.chosen.has(filing));
  }

  #recordLot(record: HealthRecord, chartPatient: JsonObject): Lot {
    const t = ehrWords.in(this.language);
    const view = describeRecord(record, { language: this.language });
    const verdict = describeSignature(record, { language: this.language });
    const title = joined([verdict?.isRejected && verdict.label, view.title], ': ');
    const original = fhirBytes(record);
    const rendered: Filing = {
      name: t('pdf', { title }),
      // Each rendering differs in its date, so the record stands for it.
      source: () => concat([utf8(PDF), original]),
      resource: async (to) => {
        const bytes = new Uint8Array(await (await this.pdfOf(record)).arrayBuffer());
        return documentReference({ title: rendered.name, type: 'summary', contentType: PDF, bytes }, to);
      },
    };
    const match = matchPatients(view.patient?.entry.resource, chartPatient);
    // The PDF and the original hold everything, also what is about someone else.
    if (match.agreement === 'same' && view.sections.some(({ about }) => about)) match.agreement = 'different';
    const isRejected = !!verdict?.isRejected;
    return {
      title,
      match,
      isRejected,
      documents: [
        rendered,
        fileFiling({ title: t('original', { title }), type: 'summary', contentType: FHIR_JSON, bytes: original }),
        ...(isRejected ? [] : pdfsOf(view)),
      ],
      entries: isRejected ? [] : entryFilings(view),
      isConfirmed: false,
    };
  }

  /** They name no patient, so they always need a confirmation. */
  #looseLots(chartPatient: JsonObject): Lot[] {
    const t = ehrWords.in(this.language);
    const documents = this.result.files
      .filter(({ contentType }) => contentType === PDF)
      .map((file, at) => fileFiling({ ...file, title: t('sharedFile', { number: at + 1 }), type: 'summary' }));
    const match = matchPatients(undefined, chartPatient);
    return documents.length
      ? [{ title: t('documents'), match, isRejected: false, documents, entries: [], isConfirmed: false }]
      : [];
  }
}

function fileFiling(content: DocumentContent): Filing {
  return { name: content.title, source: () => content.bytes, resource: (to) => documentReference(content, to) };
}

/** The PDFs that the patient shared as such. Any other is inside the original. */
function pdfsOf({ sections, kind }: RecordView): Filing[] {
  const shared = sections.filter(
    ({ about, topic }) => !about && kind === 'patient-shared' && /^(story|rendered|documents)$/.test(topic),
  );
  return shared.flatMap(({ topic, groups }) =>
    // A group with a title holds what was entered in error.
    groups
      .flatMap(({ title, entries }) => (title ? [] : entries))
      .flatMap(({ row }) => row.attachments ?? [])
      .flatMap(({ title, contentType, bytes: read }) => {
        const bytes = contentType === PDF ? read?.() : undefined;
        return bytes ? fileFiling({ title, contentType, bytes, type: topic === 'story' ? 'story' : 'summary' }) : [];
      }),
  );
}
