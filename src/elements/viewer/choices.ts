import type { Entry, RecordView } from '../../core/display/model.js';
import { entriesIn } from '../../core/display/sections/groups.js';
import type { Choices, Chosen } from '../../views/context.js';

export function entriesOf({ patient, sections }: RecordView): Entry[] {
  return [...(patient ? [patient.entry] : []), ...sections.flatMap(({ groups }) => entriesIn(groups))];
}

/** Moves what a person has opened, sorted or unfolded to the same parts of a view that was worded anew. */
export function carryChoices(before: RecordView, after: RecordView, choices: Map<Chosen, Choices>): void {
  const carry = (from: Chosen, to: Chosen | undefined): void => {
    const chosen = choices.get(from);
    if (chosen && to && choices.delete(from)) choices.set(to, chosen);
  };
  carry(before, after);
  before.sections.forEach((section, at) => {
    const twin = [after.sections[at], ...after.sections].find((each) => each?.title === section.title);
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
