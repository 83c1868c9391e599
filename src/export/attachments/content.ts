import type { Drawing } from '../page/sheet.js';

/** What an attached file shows. */
export interface Content {
  pages?: Drawing[];
  text?: string;
  /** It has comments, fields or layers that may not look as they do in the file. */
  isPartial?: boolean;
}

/** Why a file cannot be appended. */
export type Refusal = 'encrypted' | 'damaged' | 'xfa' | 'type' | 'size';
