import { CodeNames } from '../../core/codes/names.js';
import type { Terminology } from '../../core/codes/terminology.js';
import type { Entry, RecordView } from '../../core/display/model.js';
import { entriesIn } from '../../core/display/sections/groups.js';
import type { Choices, Chosen } from '../../views/context.js';
import type { Findings } from './findings.js';
import type { RecordStore } from './record-store.js';

/** What follows a record onto the screen: the names of its codes, and findings about them. No failure is an error. */
export class CodeNotes {
  readonly #names = new CodeNames();
  readonly nameOf = this.#names.nameOf;
  findings?: Findings;
  #work = Promise.resolve();

  constructor(private readonly store: RecordStore) {}

  /** Takes the codes that were shown before this chunk came. */
  catchUp(unnamed: [system: string, code: string][]): void {
    if (unnamed.filter((code) => this.nameOf(...code)).length) this.#renew();
  }

  async loadTables(): Promise<void> {
    if (await this.#names.loadTables()) this.#renew();
  }

  /** After every drawing, since another page of rows or an entry's details may show more codes. */
  follow(signal: AbortSignal): void {
    this.#work = this.#work.then(() => this.loadTables());
    this.#work.then(() => Promise.all([this.#askServer(signal), this.#check(signal)])).catch(() => undefined);
  }

  async #askServer(signal: AbortSignal): Promise<void> {
    const terminology = this.#names.hasQuestions && (await this.#terminology());
    if (!terminology || signal.aborted || !this.#names.hasQuestions) return;
    // Rows that are not drawn yet are read now, so that one batch serves the whole record.
    for (const view of this.store.describeAll()) for (const entry of entriesOf(view)) void entry.row;
    await this.loadTables();
    const { tag } = this.store.viewer.language;
    if (await this.#names.ask(terminology, { signal, language: tag.startsWith('en') ? undefined : tag })) this.#renew();
  }

  async #check(signal: AbortSignal): Promise<void> {
    const { viewer, views } = this.store;
    if (!viewer.findings) return;
    const [{ Findings }, terminology] = await Promise.all([import('./findings.js'), this.#terminology()]);
    if (await (this.findings ??= new Findings()).check([...views.keys()], { terminology, signal }))
      viewer.requestUpdate();
  }

  async #terminology(): Promise<Terminology | undefined> {
    const { terminology: url, fetch } = this.store.viewer.settings;
    return url ? (await import('./page-terminology.js')).pageTerminology(url, fetch) : undefined;
  }

  /** Names decide how entries are grouped, so the records are described again. What the person opened stays open. */
  #renew(): void {
    const { viewer, views, choices } = this.store;
    const before = [...views.values()];
    views.clear();
    const after = this.store.describeAll();
    if (choices.size) before.forEach((view, at) => carryChoices(view, after[at] ?? view, choices));
    viewer.requestUpdate();
  }
}

function entriesOf({ patient, sections }: RecordView): Entry[] {
  return [...(patient ? [patient.entry] : []), ...sections.flatMap(({ groups }) => entriesIn(groups))];
}

function carryChoices(before: RecordView, after: RecordView, choices: Map<Chosen, Choices>): void {
  const carry = (from: Chosen, to: Chosen | undefined): void => {
    const chosen = choices.get(from);
    if (chosen && to && choices.delete(from)) choices.set(to, chosen);
  };
  before.sections.forEach((section, at) => {
    const twin = after.sections[at];
    const groups = new Map(twin?.groups.map((group) => [group.entries[0]?.resource, group]));
    carry(section, twin);
    for (const group of section.groups) carry(group, groups.get(group.entries[0]?.resource));
  });
  const twins = new Map(entriesOf(after).map((entry) => [entry.resource, entry]));
  for (const { row, resource } of entriesOf(before)) {
    if (choices.has(row)) carry(row, twins.get(resource)?.row);
    row.attachments?.forEach((attachment, at) => carry(attachment, twins.get(resource)?.row.attachments?.[at]));
  }
}
