// pdf-lib inflates a stream whole, however large it gets. So each one that it will inflate is measured first.
import {
  decodePDFRawStream,
  PDFArray,
  PDFName,
  PDFParser,
  PDFRawStream,
  type PDFObject,
  type PDFPage,
  type PDFRef,
} from '@cantoo/pdf-lib';
import { concat } from '../../core/base/bytes.js';
import { inflateSlices } from '../../core/base/inflate-slices.js';

/** Of a file's text, drawings and index together. Pictures and fonts are copied as they are, and do not count. */
const MOST_BYTES = 64 * 2 ** 20;
const SLICE_BYTES = 2 ** 16;

export class InflationMeter {
  #bytes = 0;

  get isExceeded(): boolean {
    return this.#bytes > MOST_BYTES;
  }

  /** The streams that loading a file inflates. */
  async countIndex(file: Uint8Array): Promise<void> {
    const parser = new WatchedParser(file, (stream) => {
      const type = String(stream.dict.lookup(PDFName.of('Type')));
      if (type === '/ObjStm' || type === '/XRef') this.#count(stream);
      if (this.isExceeded) throw new RangeError('The index is too large');
    });
    // Loading finds the same damage, and says what it is.
    await parser.parseDocument().catch(() => undefined);
  }

  countContents({ node, doc }: PDFPage): void {
    for (const stream of listed(node.Contents()).map((each) => doc.context.lookup(each))) {
      if (stream instanceof PDFRawStream) this.#count(stream);
    }
  }

  #count({ dict, contents }: PDFRawStream): void {
    const [filters = [], parameters = []] = ['Filter', 'DecodeParms'].map((key) =>
      listed(dict.lookup(PDFName.of(key))),
    );
    // Many pages may share one stream, and each gets a copy.
    if (!filters.length) this.#bytes += contents.length;
    let data = contents;
    for (const [at, filter] of filters.entries()) {
      const layer = dict.context.obj({ Filter: filter, DecodeParms: parameters[at] });
      data = this.#counted(slicesOf(PDFRawStream.of(layer, data)));
    }
  }

  #counted(slices: Iterable<Uint8Array>): Uint8Array {
    const kept: Uint8Array[] = [];
    try {
      for (const slice of slices) {
        this.#bytes += slice.length;
        if (this.isExceeded) return new Uint8Array();
        kept.push(slice);
      }
    } catch {
      // Whether a damaged stream can still be read is for pdf-lib to say.
    }
    return concat(kept);
  }
}

/** Shows each stream to a listener before anything is done with it. */
class WatchedParser extends PDFParser {
  constructor(
    file: Uint8Array,
    private readonly onStream: (stream: PDFRawStream) => void,
  ) {
    super(file, Infinity, true);
  }

  override parseObject(ref?: PDFRef): PDFObject {
    const object = super.parseObject(ref);
    if (object instanceof PDFRawStream) this.onStream(object);
    return object;
  }
}

/** For a stream with one filter. pdf-lib's own inflater cannot stop within a block, which may be of any size. */
function* slicesOf(stream: PDFRawStream): Generator<Uint8Array> {
  if (stream.dict.lookup(PDFName.of('Filter')) === PDFName.of('FlateDecode')) {
    // Past the zlib header, on which the two inflaters are not equally strict.
    yield* inflateSlices(stream.contents.subarray(2));
    return;
  }
  const decoder = decodePDFRawStream(stream);
  for (let slice; (slice = decoder.getBytes(SLICE_BYTES)).length;) yield new Uint8Array(slice);
}

function listed(value?: PDFObject): PDFObject[] {
  return value instanceof PDFArray ? value.asArray() : value ? [value] : [];
}
