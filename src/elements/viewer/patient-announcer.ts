import { asPlainData, patientOf } from '../../core/clinical/record-lists.js';
import { KnownPerson, type PatientRecords } from '../../core/visit/people.js';
import type { ShlViewer } from './viewer.js';

/** Fires `shl-patient` when the person on screen is another, or has left. A further record of theirs is no news. */
export class PatientAnnouncer {
  #shown?: PatientRecords;
  #known?: KnownPerson;

  constructor(private readonly viewer: ShlViewer) {}

  announce(person: PatientRecords | undefined): void {
    if (person === this.#shown) return;
    const isSame = !!person && !!this.#known?.is(person);
    this.#shown = person;
    this.#known = person && new KnownPerson(person);
    if (isSame) return;
    const patient = person?.map(patientOf).find(Boolean);
    this.viewer.emit('shl-patient', asPlainData(patient ?? null));
  }
}
