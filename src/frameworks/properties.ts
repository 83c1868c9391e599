import type { LitElement } from 'lit';
import type {} from '../index.js';

/** Our tags. Those of another package that begin the same way are left to it. */
export type ShlTag =
  `shl-${'autofill' | 'ehr' | 'kiosk' | 'passcode-prompt' | 'provider' | 'qr' | 'reconcile' | 'scanner' | 'share' | 'viewer'}`;

// Assignability ignores `readonly`, but the identity of these two function types does not.
type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type IsWritable<T, Key extends keyof T> = IsSame<Pick<T, Key>, { -readonly [Same in keyof Pick<T, Key>]: T[Same] }>;
type IsSettable<T, Key extends keyof T> = Key extends keyof LitElement
  ? false
  : T[Key] extends (...parameters: never[]) => unknown
    ? false
    : IsWritable<T, Key>;

/** What a template may bind on an element: its own properties, but for methods and read-only state. */
export type Settable<T> = { [Key in keyof T as IsSettable<T, Key> extends true ? Key : never]?: T[Key] | undefined };
