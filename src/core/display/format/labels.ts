/** `onsetDateTime` becomes "Onset". */
export function elementLabel(key: string): string {
  const bare = key.replace(/^_|(?<=[a-z])(CodeableConcept|DateTime|Boolean|String|Integer|Decimal|Coding)$/g, '');
  const spaced = bare
    .replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/[-_]/g, ' ');
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

export function extensionLabel(url: string): string {
  return elementLabel(url.replace(/.*[/#]/, ''));
}
