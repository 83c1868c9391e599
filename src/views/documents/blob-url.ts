import { AsyncDirective, directive } from 'lit/async-directive.js';
import type { Attachment } from '../../core/display/model.js';

/** Pictures that cannot hold a script. The type comes from the file's leading bytes. */
export const SAFE_IMAGE = /^image\/(png|jpeg|gif|webp)$/;

class BlobUrl extends AsyncDirective {
  #image?: Attachment;
  #url = '';

  render(image: Attachment): string {
    if (image !== this.#image || !this.#url) {
      this.disconnected();
      this.#image = image;
      this.#url = urlOf(image);
    }
    return this.#url;
  }

  protected override disconnected(): void {
    if (this.#url) URL.revokeObjectURL(this.#url);
    this.#url = '';
  }

  protected override reconnected(): void {
    if (this.#image) this.setValue(this.render(this.#image));
  }
}

function urlOf({ bytes, contentType }: Attachment): string {
  const blob = new Blob([bytes?.() ?? ''], { type: contentType });
  try {
    return URL.createObjectURL(blob);
  } catch {
    return ''; // jsdom has no URLs for blobs, and the rest of the record must still be drawn.
  }
}

/** The URL of an image, which lasts only as long as the image is on the page. */
export const blobUrl = directive(BlobUrl);
