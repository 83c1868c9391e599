/** Copies text, also where an iframe denies the clipboard API. Resolves to whether it worked. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    let copied = false;
    const supply = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
      copied = true;
    };
    document.addEventListener('copy', supply, { capture: true });
    // The only way left under a permissions policy.
    document.execCommand?.('copy');
    document.removeEventListener('copy', supply, { capture: true });
    return copied;
  }
}

const DOWNLOAD_GRACE_MS = 30_000;

/** Saves a file. It goes as plain bytes, so that no browser shows a sender's HTML or SVG as a page of ours. */
export function download(content: Blob | Uint8Array, fileName: string): void {
  const url = URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href: url, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_GRACE_MS);
}
