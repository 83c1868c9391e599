/** A key as a scanner pressed it. */
export interface Keystroke {
  /** What the computer made of it. Empty for a dead key. */
  key: string;
  /** Where it is on the keyboard, as in `KeyboardEvent.code`. */
  code: string;
  shift: boolean;
}

/** Nothing for a key that types no character. */
export function keystrokeOf({ key, code, shiftKey, ctrlKey, altKey, metaKey }: KeyboardEvent): Keystroke | undefined {
  // Control with Alt is how Windows reports AltGr.
  if ((key.length > 1 && key !== 'Dead') || metaKey || (ctrlKey && !altKey)) return undefined;
  return { key: key === 'Dead' ? '' : key, code, shift: shiftKey };
}

const lettered = (letters: string): string[] => [...letters].map((letter) => `Key${letter}`);
const CODES = [
  ...['Backquote', ...[...'1234567890'].map((digit) => `Digit${digit}`), 'Minus', 'Equal'],
  ...[...lettered('QWERTYUIOP'), 'BracketLeft', 'BracketRight'],
  ...[...lettered('ASDFGHJKL'), 'Semicolon', 'Quote', 'Backslash'],
  ...[...lettered('ZXCVBNM'), 'Comma', 'Period', 'Slash'],
];

/** What each of those keys gives, and then what each gives with Shift. */
type Layout = string;
const US: Layout =
  "`1234567890-=qwertyuiop[]asdfghjkl;'\\zxcvbnm,./" + '~!@#$%^&*()_+QWERTYUIOP{}ASDFGHJKL:"|ZXCVBNM<>?';
const GERMAN: Layout =
  '^1234567890ß´qwertzuiopü+asdfghjklöä#yxcvbnm,.-' + '°!"§$%&/()=?`QWERTZUIOPÜ*ASDFGHJKLÖÄ\'YXCVBNM;:_';
const FRENCH: Layout =
  '²&é"\'(-è_çà)=azertyuiop^$qsdfghjklmù*wxcvbn,;:!' + '³1234567890°+AZERTYUIOP¨£QSDFGHJKLM%µWXCVBN?./§';
const LAYOUTS = [US, GERMAN, FRENCH];

/** What the keys mean in each layout that a scanner may be set to. The computer's layout and Caps Lock play no part. */
export function readingsOfKeys(keys: readonly Keystroke[]): string[] {
  return LAYOUTS.map((layout) =>
    keys
      .map(({ key, code, shift }) => {
        const at = CODES.indexOf(code);
        return at < 0 ? key : layout[shift ? at + CODES.length : at];
      })
      .join(''),
  );
}

/** The same from the text alone, for each pair of layouts, as where a remote desktop passes on no key positions. */
export function readingsOfText(text: string): string[] {
  return LAYOUTS.flatMap((scanner) =>
    LAYOUTS.filter((computer) => computer !== scanner).map((computer) =>
      [...text].map((character) => scanner[computer.indexOf(character)] ?? character).join(''),
    ),
  );
}
