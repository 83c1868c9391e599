import type { JsonObject } from '../../core/base/json.js';
import type { Language } from '../../core/base/words.js';
import { describeRecord } from '../../core/display/describe.js';
import type { Entry } from '../../core/display/model.js';
import { topicWords } from '../../core/display/sections/headings.js';
import { typeOf } from '../../core/fhir/concepts.js';
import { healthRecord } from '../../core/fhir/health-record.js';
import { namesOfEntry } from '../../share/selection/elements.js';
import type { OutlineNode } from '../../share/selection/outline.js';
import type { Choice } from '../../share/selection/selection.js';
import { topicOfChoice } from './record-choices.js';

/** Names choices and entries as the viewer does. These words are only shown: nothing is decided by them. */
export class EntryLabels {
  #described?: Map<unknown, Entry>;

  constructor(
    private readonly sources: JsonObject[],
    readonly language: Language,
  ) {}

  ofChoice({ key, title }: Pick<Choice, 'key' | 'title'>): string {
    return title ?? topicWords.in(this.language)(topicOfChoice(key));
  }

  ofEntry({ item: { resource } }: OutlineNode): { name: string; detail: string } {
    const row = (this.#described ??= this.#describe()).get(resource)?.row;
    const details = [...(row?.flags ?? []).map(({ text }) => text), row?.date];
    return {
      name: row?.name ?? namesOfEntry(resource)[0] ?? typeOf(resource),
      detail: details.filter(Boolean).join(' · '),
    };
  }

  #describe(): Map<unknown, Entry> {
    const { language } = this;
    const sections = this.sources.flatMap((fhir) => describeRecord(healthRecord(fhir), { language }).sections);
    const entries = sections.flatMap(({ groups }) => groups).flatMap((group) => group.entries);
    return new Map(entries.flatMap((entry) => [entry, ...entry.members]).map((entry) => [entry.resource, entry]));
  }
}
