// A handheld scanner, for a Puppeteer page.
const swapped = (text) => text.replace(/[a-z]/gi, (l) => (l < 'a' ? l.toLowerCase() : l.toUpperCase()));
const through = (from, to) => (text) => text.replace(/./g, (character) => to[from.indexOf(character)] ?? character);
/** What a computer makes of a US scanner's keys. */
export const COMPUTERS = {
  US: (text) => text,
  'Caps Lock': swapped,
  German: through('yzYZ:/-_#', 'zyZYÖ-ß?§'),
  French: through('aqzwmAQZWM1234567890:/.-_#', 'qawz,QAWZ?&é"\'(-è_çàM!:)°3'),
};
const PUNCTUATION = { ':': 'Semicolon', '/': 'Slash', '.': 'Period', '-': 'Minus', _: 'Minus', '#': 'Digit3' };

/** Presses the keys that a US scanner presses for `text`, all at once. */
export async function scan(page, text, computer = COMPUTERS.US) {
  const session = await page.createCDPSession();
  const events = [...text].flatMap((meant) => {
    const key = computer(meant);
    const code =
      PUNCTUATION[meant] ?? (/\d/.test(meant) ? `Digit${meant}` : /\w/.test(meant) ? `Key${meant.toUpperCase()}` : '');
    if (meant === '\n')
      return [{ type: 'keyDown', key: 'Enter', code: 'Enter', text: '\r', windowsVirtualKeyCode: 13 }];
    if (meant === '\t') return [{ type: 'keyDown', key: 'Tab', code: 'Tab', windowsVirtualKeyCode: 9 }];
    if (meant === ' ')
      return ['keyDown', 'keyUp'].map((type) => ({ type, key, code: 'Space', text: key, windowsVirtualKeyCode: 32 }));
    return [{ type: 'keyDown', key, code, text: key, modifiers: /[A-Z:_#]/.test(meant) ? 8 : 0 }];
  });
  // With times of their own, so that their pace does not depend on how busy the machine is.
  const start = Date.now() / 1000;
  const press = (event, at) => session.send('Input.dispatchKeyEvent', { ...event, timestamp: start + at / 100_000 });
  await Promise.all(events.map(press));
}
