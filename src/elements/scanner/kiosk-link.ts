import type { ShlError } from '../../core/base/error.js';
import type { Language } from '../../core/base/words.js';

/** What a scanner inside a kiosk knows of it. Strangers can see that screen, so choices then name no content. */
export interface KioskLink {
  idleSeconds: number;
  /** Whether the screen asks for a code. If not, the scanner shows no controls, but still answers a handheld scan. */
  isInviting: boolean;
  /** Whether the code that was just read is wanted again, as after it failed to open. */
  wantsRepeat: boolean;
  /** Whether a visit takes several codes. */
  isMultiple: boolean;
  /** Words an error for a patient. */
  explain: (error: ShlError, language: Language) => string;
  /** These have been read, and may never be delivered: the parts of a card, or the codes to choose from. */
  onHeld: (texts: string[]) => void;
  /** These came with the code that was just chosen, and were not. */
  onPassedOver: (texts: string[]) => void;
  /** A file could not be read. */
  onUnread: (file: Blob, error: ShlError) => void;
  /** Set where a picture with no code in it is wanted, as a photo of an insurance card. */
  onPicture?: (picture: Blob) => void;
  /** Someone has scanned something that opens nothing yet. */
  onStray: () => void;
}
