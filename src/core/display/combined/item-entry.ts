// One item as one row: its name once, and a line for each side where its records say different things.
import { lookUp, type JsonObject } from '../../base/json.js';
import { someCaution } from '../../clinical/cautions.js';
import { isDangerous } from '../../clinical/entries/allergy.js';
import { stanceOf } from '../../clinical/items/comparing.js';
import { tellingCodes } from '../../clinical/items/telling-codes.js';
import { linesOfToday } from '../../clinical/items/today.js';
import type { ClinicalItem, ClinicalList, ItemDecision, ListEntry } from '../../clinical/model.js';
import { LOINC } from '../../clinical/series.js';
import { isProhibition, mayHold } from '../../clinical/standing.js';
import type { Item } from '../../fhir/bundle-index.js';
import { startOf } from '../../fhir/choices.js';
import { timeOf } from '../../fhir/dates.js';
import { documentDescribers } from '../documents/index.js';
import { ClinicalViewEntry } from '../entry.js';
import type { Formatter } from '../format/formatter.js';
import type { Field, Flag, Row } from '../model.js';
import { clinicalParts, clinicalRow, completeRow } from '../rows/clinical-row.js';
import type { RowParts } from '../rows/row-context.js';
import { lineText, sidesOf } from './sides.js';
import { recordsOf, type Sources } from './sources.js';
import { combinedWords } from './words.js';

/** The rows of a list. Each result or alert has its own, as has an order not to give a drug, or an entry to check. */
export function entriesOfList({ entries, items }: ClinicalList<ListEntry>, sources: Sources): ItemEntry[] {
  const standsAlone = (line: ListEntry): boolean =>
    !/^(allergy|medication|problem)$/.test(line.kind) ||
    (!line.cautions.includes('sources-disagree') &&
      (isProhibition(line) || (mayHold(line) && someCaution(line.cautions, 'needsCheck'))));
  return items.flatMap((item) => {
    const lines = item.entries.map((at) => entries[at] as ListEntry);
    if (lines.length === 1) return new ItemEntry(item, lines, sources);
    const together = lines.filter((line) => !standsAlone(line));
    const alone = lines
      .filter(standsAlone)
      .map(
        (line) =>
          new ItemEntry(
            { ...item, differs: line.cautions.includes('sources-disagree') ? item.differs : [] },
            [line],
            sources,
          ),
      );
    return together.length ? [new ItemEntry(item, together, sources), ...alone] : alone;
  });
}

export class ItemEntry extends ClinicalViewEntry {
  /** The line that decides where the row stands. */
  readonly clinical: ListEntry;
  readonly items: Item[];
  readonly resource?: JsonObject;
  readonly format: Formatter;
  /** The lines that bear on today. The others are history. */
  readonly #sides: ListEntry[];

  constructor(
    private readonly item: ClinicalItem,
    private readonly lines: ListEntry[],
    private readonly sources: Sources,
  ) {
    super();
    this.format = sources.format;
    this.#sides = linesOfToday(lines);
    const [first] = this.#sides as [ListEntry];
    const lead = this.#sides.find((line) => line.kind === 'allergy' && mayHold(line) && isDangerous(line)) ?? first;
    const isInDispute = item.differs.length > 0 && !lead.cautions.includes('sources-disagree');
    this.clinical = isInDispute ? { ...lead, cautions: [...lead.cautions, 'sources-disagree'] } : lead;
    this.items = lines.flatMap((line) => sources.itemsOf(line));
    this.resource = this.items[0]?.resource;
    this.time = timeOf(startOf(lead.when) ?? lead.recorded);
    this.seriesKey = seriesKeyOf(lead);
  }

  protected describe(): Row {
    const { item, lines, format, sources } = this;
    const sides = this.#sides;
    const row = sides.length > 1 ? this.#rowOfSides() : this.#rowOf(sides[0] as ListEntry);
    const count = sides.length === 1 ? recordsOf(sides).length : 0;
    const held: Flag[] = count > 1 ? [{ code: 'sources', text: sources.countOf(count), tone: 'quiet' }] : [];
    // An ending is said in brief among the sides, and in full here.
    const isHistory = (line: ListEntry): boolean =>
      !sides.includes(line) ||
      (sides.length > 1 &&
        item.differs.includes('standing') &&
        line.kind === 'medication' &&
        stanceOf(line) === 'ended');
    const history = lines
      .filter(isHistory)
      .map((line) => this.#fieldOf('otherLine', [line], lineText(line, format, { title: row.name, saysStatus: true })));
    return {
      ...row,
      flags: [...itemFlags(item, format), ...row.flags.filter(({ code }) => code !== 'sources-disagree'), ...held],
      notes: [...row.notes, ...history, ...(item.decision ? [decisionField(item.decision, format)] : [])],
      sources: sides.length > 1 ? undefined : sources.namesOf(recordsOf(sides)),
    };
  }

  #rowOf(line: ListEntry): Row {
    const {
      format,
      items: [item],
    } = this;
    const standard = (): RowParts => clinicalParts(line, format) ?? {};
    const extension = lookUp(documentDescribers.rows, 'Coverage');
    const parts = item && line.kind === 'coverage' ? extension?.({ item, entry: line, format }, standard) : undefined;
    return completeRow(parts ?? standard(), line, format);
  }

  #rowOfSides(): Row {
    const rows = this.#sides.map((line) => clinicalRow(line, this.format));
    const isShared = (flag: Flag): boolean => rows.every(({ flags }) => flags.some(({ text }) => text === flag.text));
    const flags = rows[0]?.flags.filter(isShared) ?? [];
    const [date, otherDate] = new Set(rows.map((row) => row.date));
    const { title, sides } = sidesOf(this.item, this.#sides, this.format, { said: flags, endsInBrief: true });
    const notes = sides.map(({ lines, text }) => this.#fieldOf('side', lines, text));
    return { name: title, flags, date: otherDate === undefined ? date : undefined, notes };
  }

  #fieldOf(key: string, lines: ListEntry[], text: string): Field {
    return {
      key,
      label: this.sources.summaryOf(recordsOf(lines)) || combinedWords.in(this.format.language)('lastReview'),
      text,
    };
  }
}

export function itemFlags({ differs, review, entries }: ClinicalItem, format: Formatter): Flag[] {
  const t = combinedWords.in(format.language);
  // A lone entry differs from a "none known", and not from another status.
  const flags = differs.map((each): Flag => ({
    code: 'sources-disagree',
    text: t(`differs.${entries.length > 1 ? each : 'value'}`),
    tone: 'alert',
  }));
  return review === 'new' || review === 'changed'
    ? [...flags, { code: `review-${review}`, text: t(`review.${review}`), tone: 'caution' }]
    : flags;
}

export function decisionField({ action, by, at, note }: ItemDecision, format: Formatter): Field {
  const text = format.join([by, format.date(at), action === 'keep' && note]);
  return { key: 'decision', label: combinedWords.in(format.language)(`decided.${action}`), text };
}

/** Equal for the values of one test. */
function seriesKeyOf(line: ListEntry): string | undefined {
  if (line.kind !== 'result' || line.value?.type === 'absent' || !(line.value ?? line.components[0])) return undefined;
  const [code] = tellingCodes(line).sort((a, b) => Number(b.system === LOINC) - Number(a.system === LOINC));
  const unit = line.value?.type === 'quantity' ? (line.value.unitCode ?? line.value.unit) : '';
  const circumstances = [line.specimen, line.site, line.method].map((each) => each?.codes[0]?.code ?? each?.text);
  if (!code) return line.name && unit ? JSON.stringify([line.name, unit, circumstances]) : undefined;
  // A sender's own code may be one that many tests share.
  return JSON.stringify([code.system, code.code, code.system === LOINC ? '' : line.name, unit, circumstances]);
}
