/** A handheld scanner that is held on a code types it again and again. Repeats this many milliseconds apart are one scan. */
const TYPED_WINDOW = 2000;
/** A code that a running camera has not seen for this many milliseconds has been taken away. */
const CAMERA_WINDOW = 3000;

/** Tells a code that has stayed in front of a scanner from one that is shown again. It keeps no code's text. */
export class RepeatFilter {
  #lastTyped?: { fingerprint: number; time: number };
  /** When each code that was delivered was last seen. */
  readonly #delivered = new Map<number, number>();

  /** Notes that a code was typed, and says whether it was also typed just before. */
  isTypedAgain(text: string): boolean {
    const last = this.#lastTyped;
    const typed = (this.#lastTyped = { fingerprint: fingerprintOf(text), time: performance.now() });
    return last?.fingerprint === typed.fingerprint && typed.time - last.time < TYPED_WINDOW;
  }

  noteDelivered(text: string): void {
    this.#delivered.clear();
    for (const line of text.split('\n')) this.#delivered.set(fingerprintOf(line), performance.now());
  }

  /** Whether the code that was delivered last has been in view ever since, as far as a camera on since `since` knows. */
  isStillInView(text: string, since: number): boolean {
    const fingerprint = fingerprintOf(text);
    const lastSeen = this.#delivered.get(fingerprint);
    const now = performance.now();
    if (lastSeen === undefined || now - Math.max(lastSeen, since) > CAMERA_WINDOW) return false;
    this.#delivered.set(fingerprint, now);
    return true;
  }

  clear(): void {
    this.#lastTyped = undefined;
    this.#delivered.clear();
  }
}

/** 32 bits, from which a link's key cannot be had back. */
function fingerprintOf(text: string): number {
  let hash = 0;
  for (const character of text.trim()) hash = (Math.imul(hash, 16_777_619) + character.charCodeAt(0)) | 0;
  return hash;
}
