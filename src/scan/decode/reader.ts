import { qrEngine, type Engine } from './engine.js';
import { toGray, type Gray, type Rgba } from './gray.js';
import { looksFor, MAX_FILTERED_PIXELS, Search, type Look } from './search.js';

const PLAIN: Look = { halvings: 0, whole: true };
/** The milliseconds after which a camera frame gets no further look, since a newer frame is worth more. */
const FRAME_BUDGET = 30;
/** Only a still image gets the slow ways of restoring a code, for the same reason. */
const STILL_EFFORT = 8;

/** Reads QR codes from pixels, wherever it runs: in a worker, in a page or in Node. */
export class Reader {
  #engine: Engine = qrEngine;
  #pdf417?: (image: Gray) => Promise<string[]>;
  #turn = 0;

  /** `pause` is awaited between the looks at a still image, to let a page breathe. */
  constructor(private readonly pause?: () => Promise<void>) {}

  /** Changes from `qr` to ZXing, which reads more. */
  async useZxing(wasm: ArrayBuffer): Promise<void> {
    const { zxingEngine, pdf417Texts } = await import('./zxing-engine.js');
    this.#engine = await zxingEngine(wasm);
    this.#pdf417 = pdf417Texts;
  }

  /** The codes of the kind on a driver's licence, which only ZXing reads. */
  async pdf417(pixels: Rgba): Promise<string[]> {
    return (await this.#pdf417?.(toGray(pixels))) ?? [];
  }

  /** Every code in a still image. Once one is read, the search goes on only while there is a sign of another. */
  async still(pixels: Rgba): Promise<string[]> {
    const picture = toGray(pixels);
    const search = new Search(picture, this.#engine, STILL_EFFORT);
    const { quick, further } = looksFor(picture);
    for (const look of [PLAIN, ...quick, ...further]) {
      const hasFound = search.texts.length > 0;
      if (further.includes(look) && hasFound && !search.hasSuspects) break;
      // The last resorts are slow, and a long PDF is mostly large pages with no sign of a code.
      const isHopeful = search.hasSuspects || picture.data.length <= MAX_FILTERED_PIXELS;
      if (look.whole && look.filter && (hasFound || !isHopeful)) break;
      if (look.byShape && further.includes(look) && !isHopeful) continue;
      await search.look(look);
      await this.pause?.();
    }
    return search.texts;
  }

  /** The codes in a camera frame, which gets the plain look, the likeliest other, and the rest in turn. */
  async frame(pixels: Rgba): Promise<string[]> {
    const deadline = performance.now() + FRAME_BUDGET;
    const picture = toGray(pixels);
    const search = new Search(picture, this.#engine);
    const { quick, further } = looksFor(picture);
    const [likeliest, ...others] = [...quick, ...further].filter(({ whole, halvings }) => !whole || halvings > 0);
    await search.look(PLAIN);
    // Also after a success: a poster's code that reads easily must not hide the patient's beside it.
    if (likeliest) await search.look(likeliest);
    for (let tried = 0; tried < others.length && !search.texts.length; tried++) {
      if (tried && performance.now() > deadline) break;
      await search.look(others[this.#turn++ % others.length]!);
    }
    return search.texts;
  }
}
