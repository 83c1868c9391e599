// Signs of a link or card in text, which cost no parsing and no download.

/** Whether a text starts as a card's QR code or JWS does. */
export function isCardText(text: string): boolean {
  return /^[\s["]*(shc:\/|SHC:\/|eyJ[\w\s-]+\.[\w\s-])/.test(text);
}

export function mentionsCard(text: string): boolean {
  return isCardText(text) || /shc(:|%3A)(\/|%2F)|("|%22|%2522)verifiableCredential/i.test(text);
}

/** Whether typed text is a link or card, also as another keyboard layout garbles it or where its start was lost. */
export function isScannedCode(text: string): boolean {
  // The second is `"key"` at each place in which base64 may have it, and the third a card's digits.
  return /sh(link|c)(:|Ö|M!).{40}|(mtleS|Jr[YZ]Xk|a2V5I)[\w-]{50}|\d{200}/i.test(text);
}

export function isCardPart(input: unknown): input is string {
  return typeof input === 'string' && /^(?!\s*[<{[])[^]*shc:\/\d+\/\d+\//i.test(input);
}

/** The QR codes of a card that comes in several become one input, in the place of the first. */
export function joinCardParts<Input>(inputs: Input[]): (Input | string)[] {
  const first = inputs.findIndex(isCardPart);
  const joined = inputs.filter(isCardPart).join('\n');
  return inputs.flatMap((input, at): (Input | string)[] =>
    at === first ? [joined] : isCardPart(input) ? [] : [input],
  );
}
