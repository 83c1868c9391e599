import type { ShlError } from '../../core/base/error.js';
import type { SkipReason } from '../../core/forms/answer.js';
import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import type { ClinicalEntry, ClinicalPatient } from '../../core/clinical/model.js';
import type { Review } from '../../core/clinical/review/model.js';
import type { SaveOutcome } from '../../ehr/save.js';
import type { Action } from '../../views/context.js';

/** The `detail` of `shl-scan`. */
export interface ScanDetail {
  /** The link, card or JSON that was read. It is empty where there are `files`. */
  text: string;
  /** How it came in. `keyboard` covers a handheld scanner and pasted text. */
  source: 'camera' | 'keyboard' | 'file';
  /** Files to open as they are, such as a CDA document, a zip, or a PDF with no QR code. */
  files?: Blob[];
}

/** The `detail` of `shl-share`. */
export interface ShareDetail {
  /** The new link. It holds the decryption key, so keep it out of logs. */
  link: string;
  /** The id by which the host knows the link. It cannot open the link. */
  id: string;
}

/** The `detail` of `shl-saved`. */
export interface SavedDetail {
  /** The patient whose chart was written to, such as `Patient/12`. */
  patient: string;
  /** What became of each document and entry. */
  outcomes: SaveOutcome[];
  /** The names of what a reviewer stopped, removed or changed, and the chart may still list as active. */
  stillActive: string[];
}

/** The `detail` of `shl-action`. */
export interface ActionDetail {
  /** What the person is about to do. */
  action: Action;
  /** The record in view. In a combined view, it is the first of the person's records. */
  record?: HealthRecord;
  /** The topic of the section, such as `allergies`, where the action is about one section. */
  section?: string;
}

/** A field of your form. */
export interface FilledField {
  /** What the field asks for, such as `patient.birthDate` or `allergies`. */
  field: string;
  /** The field itself. For a radio group, it is the first button. */
  element: HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;
}

export type { SkipReason };

/** The `detail` of `shl-fill`. */
export interface FillDetail {
  /** Every field that now holds a value from the record. */
  filled: FilledField[];
  /** The fields, and the entries of lists, that were left out. */
  skipped: (FilledField & {
    /** Why it was left out. */
    reason: SkipReason;
    /** The entry that was left out, where the rest of its list was filled in. */
    entry?: ClinicalEntry;
    /** With `unknown-field`, the known name that is nearest. */
    nearest?: string;
  })[];
  /** The fields that were just emptied again. */
  cleared: FilledField[];
  /** How many rows each list needs, for a page that draws its own. All are 0 while no record is open. */
  rows: Record<
    'allergies' | 'medications' | 'problems' | 'surgeries' | 'procedures' | 'immunizations' | 'familyHistory',
    number
  >;
}

/** The `detail` of each event, by name. */
export interface ShlEventDetails {
  'shl-open': OpenResult;
  'shl-error': ShlError;
  'shl-clear': null;
  'shl-patient': ClinicalPatient | null;
  'shl-action': ActionDetail;
  'shl-fill': FillDetail;
  'shl-review': Review;
  'shl-scan': ScanDetail;
  'shl-passcode': { passcode: string };
  'shl-cancel': null;
  'shl-share': ShareDetail;
  'shl-checkin': OpenResult;
  'shl-help': null;
  'shl-saved': SavedDetail;
}

/** The `shl-checkin` event. Its `detail` is the `OpenResult` of everything that the patient scanned. */
export interface CheckinEvent extends CustomEvent<OpenResult> {
  /** A UUID for this check-in. A retry has the same one, so store each id once. */
  readonly id: string;
  /** The photos of an insurance card as JPEG, front first, for a reader of your own. The result holds them too. */
  readonly cardPhotos: Blob[];
  /**
   * Makes the kiosk wait for your save, without which it never says "checked in". It shows a failure if `save` rejects,
   * or resolves to a `Response` that is not `ok`. Call this before any `await`, because a late call throws.
   */
  waitUntil(save: Promise<unknown>): void;
}

/** The `shl-review` event. Its `detail` is the whole `Review` so far. */
export interface ReviewEvent extends CustomEvent<Review> {
  /** Tells the reviewer if `save` rejects, or resolves to a `Response` that is not `ok`. Call this before any `await`. */
  waitUntil(save: Promise<unknown>): void;
}

interface SavingEvents {
  'shl-checkin': CheckinEvent;
  'shl-review': ReviewEvent;
}

export type ShlEvents = {
  [Name in keyof ShlEventDetails]: Name extends keyof SavingEvents
    ? SavingEvents[Name]
    : CustomEvent<ShlEventDetails[Name]>;
};

declare global {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Merges our events into the platform's map.
  interface GlobalEventHandlersEventMap extends ShlEvents {}
}
