import type { ShlError } from '../../core/base/error.js';
import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import type { ClinicalEntry } from '../../core/clinical/model.js';
import type { SaveOutcome } from '../../ehr/save.js';
import type { Action } from '../../views/context.js';

export interface ScanDetail {
  /** Empty where there are `files`. */
  text: string;
  source: 'camera' | 'keyboard' | 'file';
  /** Files to open as they are, such as CDA, a zip, or a PDF with no code. */
  files?: Blob[];
}

export interface ShareDetail {
  /** It holds the decryption key. */
  link: string;
  id: string;
}

export interface SavedDetail {
  /** The chart's patient, such as `Patient/12`. */
  patient: string;
  outcomes: SaveOutcome[];
}

export interface ActionDetail {
  action: Action;
  /** The record in view. In a combined view, the first of them. */
  record?: HealthRecord;
  /** The topic of the section, where the action is about one. */
  section?: string;
}

export interface FilledField {
  /** What the field asks for, such as `patient.birthDate` or `allergies`. */
  field: string;
  /** For a radio group, its first button. */
  element: HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;
}

/** Why a field, or one entry of a list, was left out. Releases may add more. */
export type SkipReason =
  | 'sources-disagree'
  | 'unclear'
  | 'not-current'
  | 'incomplete'
  | 'unknown'
  | 'not-shared'
  | 'several-people'
  | 'several-coverages'
  | 'rejected-card'
  | 'partial-date'
  | 'does-not-fit'
  | 'occupied'
  | 'edited'
  | 'unknown-field';

export interface FillDetail {
  /** Every field that now holds a value from the record. */
  filled: FilledField[];
  /** With an `entry`, only that entry was left out of a list. */
  skipped: (FilledField & { reason: SkipReason; entry?: ClinicalEntry })[];
  /** The fields whose values were just taken back. */
  cleared: FilledField[];
}

/** The `detail` of each event, by name. */
export interface ShlEventDetails {
  'shl-open': OpenResult;
  'shl-error': ShlError;
  'shl-clear': null;
  'shl-action': ActionDetail;
  'shl-fill': FillDetail;
  'shl-scan': ScanDetail;
  'shl-passcode': { passcode: string };
  'shl-cancel': null;
  'shl-share': ShareDetail;
  'shl-checkin': OpenResult;
  'shl-saved': SavedDetail;
}

export interface CheckinEvent extends CustomEvent<OpenResult> {
  /** Call it before any `await`; a late call throws. The kiosk shows a failure where `save` rejects or gives a failed `Response`. */
  waitUntil(save: Promise<unknown>): void;
}

export type ShlEvents = {
  [Name in keyof ShlEventDetails]: Name extends 'shl-checkin' ? CheckinEvent : CustomEvent<ShlEventDetails[Name]>;
};

declare global {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Merges our events into the platform's map.
  interface GlobalEventHandlersEventMap extends ShlEvents {}
}
